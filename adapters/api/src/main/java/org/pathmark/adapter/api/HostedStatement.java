package org.pathmark.adapter.api;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/** A text that a {@link HostedConnection} has prepared. */
@FunctionalInterface
public interface HostedStatement {
  /**
   * Runs the text. Once it is cancelled, what it returns or throws is ignored, and the sink may
   * throw.
   *
   * @param parameters in the order of {@link Translation.Text#parameters}
   * @param rows takes the rows of a text that returns them
   * @return the count of a text that counts. For any other it is ignored, and the rows are counted
   */
  BigInteger execute(Map<String, Object> parameters, RowSink rows) throws Exception;

  /** The engine's plan, where it shows one without running the text. */
  default Optional<String> explain(Map<String, Object> parameters) throws Exception {
    return Optional.empty();
  }

  /** Runs the text, as {@link Statement#work} does. It may be cancelled like {@link #execute}. */
  default Map<String, Long> work(Map<String, Object> parameters) throws Exception {
    return Map.of();
  }

  /** Frees what the engine holds for the text. */
  default void close() throws Exception {}
}
