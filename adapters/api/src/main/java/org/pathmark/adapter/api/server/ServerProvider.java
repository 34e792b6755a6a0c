package org.pathmark.adapter.api.server;

import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;

/** Makes servers of one kind. It is registered as a service of the type {@link EngineProvider}. */
public interface ServerProvider extends EngineProvider {
  /**
   * A server that has not started yet.
   *
   * @throws org.pathmark.generator.InputException if the settings do not fit this kind of engine
   */
  Server server(EngineSettings settings);

  /** Whether its servers run a user's own texts in its language. */
  default boolean takesTexts() {
    return false;
  }

  @Override
  default Engine create(EngineSettings settings) {
    return server(settings).asEngine();
  }
}
