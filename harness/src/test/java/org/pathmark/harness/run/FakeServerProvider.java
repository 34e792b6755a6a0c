package org.pathmark.harness.run;

import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;

/** Adds the engine {@code toy}, which is a {@link FakeServer}. */
public class FakeServerProvider implements ServerProvider {
  @Override
  public String name() {
    return "toy";
  }

  @Override
  public String language() {
    return "toy";
  }

  @Override
  public Server server(EngineSettings settings) {
    return new FakeServer(settings);
  }
}
