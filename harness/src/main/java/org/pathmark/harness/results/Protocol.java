package org.pathmark.harness.results;

import java.time.Duration;
import java.util.Objects;

/**
 * How queries are timed (section 7.1 of the paper).
 *
 * @param timeoutMs the limit on one execution
 * @param cold what happens before each cold run
 * @param repetitions the warm runs after each cold one
 * @param rounds how often all queries of a graph are timed, each time on a new engine process
 * @param interleave whether the engines run side by side and take each query in random order
 * @param skipAfterTimeout whether a query that timed out is left out on larger graphs
 * @param warmUpMs the most time that one engine process gets to settle before warm runs are timed;
 *     with 0, each query's warm runs follow its cold run at once, as in the paper
 * @param returns whether queries count their answers or return them
 */
public record Protocol(
    long timeoutMs,
    Cold cold,
    int repetitions,
    int rounds,
    boolean interleave,
    boolean skipAfterTimeout,
    long warmUpMs,
    Returns returns) {
  /** The paper's protocol, with a limit of one minute. */
  public static final Protocol DEFAULT = new Protocol(60_000, Cold.RESTART, 5, 1, false, true);

  /** How the database is closed and reopened between queries. */
  public enum Cold {
    /** A new engine process. */
    RESTART,
    /** A new connection, with the caches cleared that a client can clear. */
    RECONNECT;

    /** The name as files and reports spell it. */
    public String label() {
      return Csv.label(this);
    }
  }

  /** What an engine sends back. */
  public enum Returns {
    /** The number of distinct answers. */
    COUNT,
    /** The distinct answers. */
    ROWS
  }

  public Protocol {
    // The first two releases wrote no such key.
    returns = Objects.requireNonNullElse(returns, Returns.COUNT);
    if (timeoutMs < 1 || timeoutMs > Duration.ofDays(7).toMillis()) {
      throw new IllegalArgumentException("the timeout must be from 1 ms to 7 days");
    }
    if (warmUpMs < 0 || warmUpMs > Duration.ofDays(7).toMillis()) {
      throw new IllegalArgumentException("the warm-up must be from 0 to 7 days");
    }
    if (repetitions < 1 || repetitions > 10_000 || rounds < 1 || rounds > 10_000) {
      throw new IllegalArgumentException("repetitions and rounds must be from 1 to 10000");
    }
  }

  /** A protocol in which queries count their answers. */
  public Protocol(
      long timeoutMs,
      Cold cold,
      int repetitions,
      int rounds,
      boolean interleave,
      boolean skipAfterTimeout,
      long warmUpMs) {
    this(
        timeoutMs,
        cold,
        repetitions,
        rounds,
        interleave,
        skipAfterTimeout,
        warmUpMs,
        Returns.COUNT);
  }

  /** The same without a warm-up. */
  public Protocol(
      long timeoutMs,
      Cold cold,
      int repetitions,
      int rounds,
      boolean interleave,
      boolean skipAfterTimeout) {
    this(timeoutMs, cold, repetitions, rounds, interleave, skipAfterTimeout, 0);
  }

  /** Whether engines are warmed up between the cold runs and the warm ones. */
  public boolean warmsUp() {
    return warmUpMs > 0;
  }

  /** The limit on one execution. */
  public Duration timeout() {
    return Duration.ofMillis(timeoutMs);
  }

  /** This protocol with another limit and cold mode. */
  public Protocol with(Duration timeout, Cold cold) {
    return new Protocol(
        timeout.toMillis(),
        cold,
        repetitions,
        rounds,
        interleave,
        skipAfterTimeout,
        warmUpMs,
        returns);
  }
}
