package org.pathmark.harness.internal.traffic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.internal.traffic.results.Verdict;

/**
 * Finds the highest rate that holds an objective, by bisection below the rate at which the engine
 * answers when it is sent all that it can take.
 */
final class RateSearch {
  static final int MOST_TRIES = 6;

  /** The search ends when a rate that missed is within this factor of one that held. */
  private static final double CLOSE = 1.1;

  /** Queues grow fast near the capacity, so the first try stays this far below it. */
  private static final double FIRST_SHARE = 0.75;

  private static final MathContext THREE_DIGITS = new MathContext(3);

  private final double capacity;
  private final double least;
  private double held;
  private double missed;
  private int tries;

  /** The capacity is in answers a second. A rate must give at least one request in the duration. */
  RateSearch(double capacity, Duration duration) {
    this.capacity = capacity;
    least = 1000.0 / duration.toMillis();
    // The capacity was measured once, and so may be a little low.
    missed = capacity * CLOSE;
  }

  /** The rate to try next, if any. */
  OptionalDouble next() {
    double rate = tries == 0 ? FIRST_SHARE * capacity : (held + missed) / 2;
    return tries == MOST_TRIES || missed <= held * CLOSE || rate < least
        ? OptionalDouble.empty()
        : OptionalDouble.of(BigDecimal.valueOf(rate).round(THREE_DIGITS).doubleValue());
  }

  /**
   * Takes the verdict on a rate. One that had too few requests to tell sends the search upwards.
   */
  void tried(double rate, @Nullable Verdict verdict) {
    tries = verdict == Verdict.WRONG ? MOST_TRIES : tries + 1;
    if (verdict == Verdict.MISSES) {
      missed = rate;
    } else {
      held = rate;
    }
  }
}
