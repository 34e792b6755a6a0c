package org.pathmark.harness.statistics;

import java.util.Collection;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.descriptive.Variance;

/** Centre and spread of some values. Each is NaN where there are no values. */
public final class Moments {
  private Moments() {}

  /** The arithmetic mean. */
  public static double mean(Collection<Double> values) {
    return Mean.of(unboxed(values)).getAsDouble();
  }

  /** The mean that gives each ratio the same weight, whatever the size of its terms. */
  public static double geometricMean(Collection<Double> values) {
    return Math.exp(mean(values.stream().map(Math::log).toList()));
  }

  /** The middle value. */
  public static double median(Collection<Double> values) {
    return Median.withDefaults().evaluate(unboxed(values));
  }

  /** The sample variance, with n - 1 as its divisor; 0 for a single value. */
  public static double variance(Collection<Double> values) {
    return Variance.of(unboxed(values)).getAsDouble();
  }

  private static double[] unboxed(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
