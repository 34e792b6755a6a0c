package org.pathmark.harness.run;

import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;

/**
 * Adds the engine {@code fake} as an outside jar would. Its URLs lead nowhere and are not opened.
 */
public class FakeProvider implements EngineProvider {
  @Override
  public String name() {
    return "fake";
  }

  @Override
  public String language() {
    return "fake";
  }

  @Override
  public boolean acceptsUrl(String url) {
    return url.startsWith("fake:");
  }

  @Override
  public Engine create(EngineSettings settings) {
    if (settings.options().containsKey("unknown")) {
      throw new InputException("fake has no setting named unknown");
    }
    return new FakeEngine(settings);
  }
}
