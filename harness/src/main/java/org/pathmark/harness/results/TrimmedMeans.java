package org.pathmark.harness.results;

import java.util.Collection;
import java.util.Comparator;

/** The two averages of section 7 of the paper. Each needs at least one time. */
public final class TrimmedMeans {
  private TrimmedMeans() {}

  /** The mean of a query's warm runs without the fastest and the slowest, if that leaves any. */
  public static double ofRuns(Collection<Double> times) {
    int dropped = times.size() >= 3 ? 1 : 0;
    return mean(times.stream().sorted().skip(dropped).limit(times.size() - 2L * dropped).toList());
  }

  /**
   * The mean of a class's queries without the fifth, rounded down, that lie farthest from their
   * mean. Of two that lie equally far, the slower one stays.
   */
  public static double ofClass(Collection<Double> times) {
    double mean = mean(times);
    Comparator<Double> nearest = Comparator.comparingDouble(time -> Math.abs(time - mean));
    return mean(
        times.stream()
            .sorted(nearest.thenComparing(Comparator.<Double>reverseOrder()))
            .limit(times.size() - times.size() / 5)
            .toList());
  }

  static double mean(Collection<Double> times) {
    return times.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
