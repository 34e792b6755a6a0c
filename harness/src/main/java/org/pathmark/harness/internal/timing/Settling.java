package org.pathmark.harness.internal.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.statistics.Moments;

/**
 * Decides whether the times of a warm-up have stopped falling. Requests are known by their numbers,
 * and {@link #EMPTY} is the empty one.
 *
 * <p>A JVM gets faster in steps that lie ever farther apart, with plateaus between them, so windows
 * of a fixed length soon look flat. These windows are fractions of the time so far, and so grow
 * with it. Each query's median in a later window is divided by its median in an earlier one, and
 * the geometric mean of these ratios must be near 1 both over a short span and over a long one.
 *
 * <p>A process has settled when it has answered 2,000 requests, and the medians have fallen by less
 * than 5% from the third quarter of the warm-up to the last, and by less than 15% from the second
 * quarter to the second half. A query that is too slow to take part is judged by its own warm runs.
 */
final class Settling {
  static final int EMPTY = 0;

  /** The last quarter of the time against the quarter before it. */
  private static final Span RECENT = new Span(0.5, 0.75, 0.95);

  /** The second half against the quarter before it. A short plateau does not hide a fall here. */
  private static final Span LONG = new Span(0.25, 0.5, 0.85);

  /** The same for one query, whose ratio is noisier than the mean of all. */
  private static final Span ALONE = new Span(0.5, 0.75, 0.7);

  /** The executions in each window that it takes to judge one query alone. */
  private static final int FEWEST_ALONE = 3;

  /**
   * Code that runs once for each request is compiled by the number of requests, not by time. Until
   * this many, Fuseki's times stay flat at several times their final level.
   */
  private static final int FEWEST_EXECUTIONS = 2000;

  /** That code cannot matter much to a query that takes this many times the empty request. */
  private static final double FAR_ABOVE_FLOOR = 5;

  /** The time in which the loops of such a query can be expected to be compiled. */
  private static final double LONG_ENOUGH_MS = 5000;

  /** How much longer the warm-up must have lasted before it is judged again. */
  private static final double CHECK_SPACING = 1.2;

  /** A burst of noise in a later window can hide a fall from one check. */
  private static final int FLAT_CHECKS = 2;

  /** The latest executions of a request from which its present time is taken. */
  private static final int LATEST_RUNS = 25;

  /**
   * Two windows, as fractions of the time so far: one from {@code start} to {@code middle}, and one
   * from there to the present. Times are flat if their ratio is at least {@code flat}.
   */
  private record Span(double start, double middle, double flat) {}

  private record Timing(double atMs, double ms) {}

  private final List<List<Timing>> timings = new ArrayList<>();
  private int executions;
  private double nowMs;
  private double nextCheckMs;
  private int flatChecks;
  private @Nullable Boolean flatNow;

  Settling(int requests) {
    IntStream.range(0, requests).forEach(unused -> timings.add(new ArrayList<>()));
  }

  /** Takes the time of the next execution. The clock is the sum of these times. */
  void add(int request, double ms) {
    nowMs += ms;
    executions++;
    flatNow = null;
    timings.get(request).add(new Timing(nowMs, ms));
    if (nowMs >= nextCheckMs && executions >= FEWEST_EXECUTIONS) {
      nextCheckMs = nowMs * CHECK_SPACING;
      flatChecks = isFlat() ? flatChecks + 1 : 0;
    }
  }

  /** Whether the warm-up may end before its time is up. */
  boolean isDone() {
    return flatChecks >= FLAT_CHECKS;
  }

  /** Whether the process counts as settled, if the warm-up ends now. */
  boolean isSettled() {
    return executions >= FEWEST_EXECUTIONS && isFlat();
  }

  /** Whether one query counts as settled, unless only its own timed runs can tell. */
  Optional<Boolean> isSettled(int request) {
    boolean farAboveFloor =
        floorMs()
            .filter(floor -> latestMs(request).orElse(Double.MAX_VALUE) >= FAR_ABOVE_FLOOR * floor)
            .isPresent();
    if (isSettled() || (farAboveFloor && nowMs >= LONG_ENOUGH_MS && isFlat())) {
      return ratio(request, ALONE, FEWEST_ALONE).map(ratio -> ratio >= ALONE.flat());
    }
    return Optional.of(false);
  }

  /** The present time of the empty request, unless it never ran. */
  Optional<Double> floorMs() {
    return latestMs(EMPTY);
  }

  private Optional<Double> latestMs(int request) {
    List<Timing> all = timings.get(request);
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Moments.median(
                all.subList(Math.max(all.size() / 2, all.size() - LATEST_RUNS), all.size()).stream()
                    .map(Timing::ms)
                    .toList()));
  }

  private boolean isFlat() {
    if (flatNow == null) {
      flatNow = isFlat(RECENT) && isFlat(LONG);
    }
    return flatNow;
  }

  private boolean isFlat(Span span) {
    List<Double> ratios =
        IntStream.range(EMPTY + 1, timings.size())
            .boxed()
            .flatMap(request -> ratio(request, span, 1).stream())
            .toList();
    // Where every query is too slow to repeat, the empty request is all there is to go by.
    List<Double> judged = ratios.isEmpty() ? ratio(EMPTY, span, 1).stream().toList() : ratios;
    return !judged.isEmpty() && Moments.geometricMean(judged) >= span.flat();
  }

  /** The later window's median over the earlier one's, if each has so many executions. */
  private Optional<Double> ratio(int request, Span span, int fewest) {
    List<Double> earlier = window(request, span.start(), span.middle());
    List<Double> later = window(request, span.middle(), 1);
    return earlier.size() < fewest || later.size() < fewest
        ? Optional.empty()
        : Optional.of(Moments.median(later) / Moments.median(earlier));
  }

  private List<Double> window(int request, double from, double to) {
    return timings.get(request).stream()
        .filter(timing -> timing.atMs() > from * nowMs && timing.atMs() <= to * nowMs)
        .map(Timing::ms)
        .toList();
  }
}
