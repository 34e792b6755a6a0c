package org.pathmark.adapter.api;

import java.time.Duration;
import java.util.Optional;

/** A translated query. It stays valid when its engine reconnects or restarts. */
public interface PreparedQuery {
  /** What is sent to the engine. */
  String text();

  /**
   * Sends the query exactly once and waits. The caller times this call, so on the way to an answer
   * it does nothing else.
   */
  Outcome execute(Duration timeout);

  /** The engine's plan for the query, without running it, where the engine shows one. */
  default Optional<String> explain() throws EngineException {
    return Optional.empty();
  }
}
