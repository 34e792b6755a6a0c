package org.pathmark.harness.internal.traffic;

import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;

/** Adds the engine {@code changing}, which is a {@link ChangingServer}. */
public class ChangingServerProvider implements ServerProvider {
  @Override
  public String name() {
    return "changing";
  }

  @Override
  public String language() {
    return "toy";
  }

  @Override
  public Server server(EngineSettings settings) {
    return new ChangingServer(settings.options());
  }
}
