package org.pathmark.harness.internal.timing;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Chooses the request that a warm-up sends next. Requests are known by their numbers.
 *
 * <p>A compiler warms to the number of calls, so quick queries give the most warmth for the time.
 * The empty request, which is the quickest, therefore gets half of the time. The queries get equal
 * shares of the rest, and one that is slower than its share is not sent. A cold time is a poor
 * guess at who is slow, since on a new JVM it is mostly class loading. So the warm-up opens with
 * two trials of each request, quickest first, for which it sets aside a third of its time.
 */
final class WarmUpSchedule {
  private static final int TRIALS = 2;
  private static final double SHARE_FOR_TRIALS = 1.0 / 3;

  /** No execution is charged less, or a request of microseconds would fill the log by itself. */
  private static final double LEAST_CHARGE_MS = 0.5;

  private final double budgetMs;
  private final double[] expectedMs;
  private final double[] chargedMs;
  private final boolean[] dropped;
  private final Deque<Integer> trials = new ArrayDeque<>();
  private int trialPasses;
  private boolean onTrial = true;

  /** A schedule for requests that last took these times. */
  WarmUpSchedule(List<Double> lastMs, double budgetMs) {
    this.budgetMs = budgetMs;
    expectedMs = lastMs.stream().mapToDouble(Double::doubleValue).toArray();
    chargedMs = new double[expectedMs.length];
    dropped = new boolean[expectedMs.length];
  }

  /** The next request, unless none is expected to end within the budget. */
  OptionalInt next(double elapsedMs) {
    while (onTrial) {
      Integer request = trials.poll();
      if (request == null) {
        onTrial = trialPasses++ < TRIALS;
        requests()
            .boxed()
            .sorted(Comparator.comparingDouble(each -> expectedMs[each]))
            .forEach(trials::add);
      } else if (elapsedMs + expectedMs[request] <= budgetMs * SHARE_FOR_TRIALS) {
        return OptionalInt.of(request);
      }
    }
    // The request that will have had the least time once it has run.
    return requests()
        .filter(request -> elapsedMs + expectedMs[request] < budgetMs)
        .filter(request -> expectedMs[request] <= budgetMs / expectedMs.length)
        .reduce((best, other) -> chargedAfter(other) < chargedAfter(best) ? other : best);
  }

  /** Whether the request last chosen was a trial, whose time says nothing of settling. */
  boolean onTrial() {
    return onTrial;
  }

  void took(int request, double ms) {
    // One pause of the collector must not make a quick request look too slow to send again.
    expectedMs[request] = onTrial ? ms : Math.min(ms, 2 * expectedMs[request]);
    if (!onTrial) {
      chargedMs[request] += charge(request);
    }
  }

  /** Sends this request no more. */
  void drop(int request) {
    dropped[request] = true;
  }

  private double chargedAfter(int request) {
    return chargedMs[request] + charge(request);
  }

  private double charge(int request) {
    int shares = request == Settling.EMPTY ? Math.max(1, dropped.length - 1) : 1;
    return Math.max(expectedMs[request], LEAST_CHARGE_MS) / shares;
  }

  private IntStream requests() {
    return IntStream.range(0, dropped.length).filter(request -> !dropped[request]);
  }
}
