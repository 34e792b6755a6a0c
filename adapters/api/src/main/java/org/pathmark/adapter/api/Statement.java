package org.pathmark.adapter.api;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** A text that a {@link Connection} has prepared. It ends with that connection. */
public interface Statement extends AutoCloseable {
  /**
   * Executes the text exactly once and waits. The caller times this call, so on the way to an
   * answer it does nothing else.
   *
   * <p>A text that counts gives the sink nothing, and its answer is its count. Any other hands over
   * its rows as they arrive, without holding them all, and its answer is their number.
   *
   * @param parameters a value for each parameter of the text, by name. A node is its id, as a Long
   */
  Outcome execute(Map<String, Object> parameters, Duration timeout, RowSink rows);

  /** The engine's plan for these parameters, without running it, where the engine shows one. */
  default Optional<String> explain(Map<String, Object> parameters) throws EngineException {
    return Optional.empty();
  }

  /**
   * Executes the text once more, untimed, and gives the engine's own counts of what it did, such as
   * the pages that it read. They must not depend on the machine's speed or on what is cached.
   *
   * @return each count under a name of lower-case letters and underscores, in a fixed order. There
   *     is none if the engine keeps none, and then nothing is executed
   * @throws EngineException if the execution fails or outlasts the timeout
   */
  default Map<String, Long> work(Map<String, Object> parameters, Duration timeout)
      throws EngineException {
    return Map.of();
  }

  /** Frees what the engine holds for the text. */
  @Override
  default void close() {}
}
