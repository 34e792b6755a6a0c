package org.pathmark.adapter.api;

import java.math.BigInteger;

/** How one execution of a query ended. */
public sealed interface Outcome {
  /** The engine finished and gave this count. A partial count is never an answer. */
  record Answer(BigInteger count) implements Outcome {}

  /**
   * The time ran out.
   *
   * @param stopped whether the engine confirmed that the work has ended; if not, the caller
   *     restarts it before timing anything else
   */
  record Timeout(boolean stopped) implements Outcome {}

  /** The engine refused the query, ran out of memory or crashed. The caller restarts it. */
  record Failure(String message) implements Outcome {}

  /** The engine cannot express the query, so nothing was sent. */
  record Unsupported(String reason) implements Outcome {}
}
