package org.pathmark.harness.statistics;

import java.util.Collection;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The variance of an estimate, as a sum of independent parts. A part that was itself estimated from
 * few values widens the interval, through the Welch-Satterthwaite degrees of freedom.
 */
public final class Uncertainty {
  /** Beyond this, Student's distribution is the normal one for any practical purpose. */
  private static final double MANY_DEGREES = 1e4;

  private final double variance;
  private final double squaresPerDegree;

  private Uncertainty(double variance, double squaresPerDegree) {
    this.variance = variance;
    this.squaresPerDegree = squaresPerDegree;
  }

  /** A variance that is assumed rather than estimated. */
  public static Uncertainty assumed(double variance) {
    return new Uncertainty(variance, 0);
  }

  /** That of the mean of two or more independent values. */
  public static Uncertainty ofMean(Collection<Double> values) {
    return ofMean(Moments.variance(values), values.size());
  }

  /** That of the mean of two or more independent values that have this sample variance. */
  public static Uncertainty ofMean(double sampleVariance, int values) {
    if (values < 2) {
      throw new IllegalArgumentException("a variance needs two values");
    }
    double variance = sampleVariance / values;
    return new Uncertainty(variance, variance * variance / (values - 1));
  }

  /** That of a sum or difference of this estimate and an independent one. */
  public Uncertainty plus(Uncertainty other) {
    return new Uncertainty(variance + other.variance, squaresPerDegree + other.squaresPerDegree);
  }

  /** The half-width of the interval that misses the true value with this probability. */
  public double margin(double risk) {
    double degrees =
        squaresPerDegree == 0
            ? MANY_DEGREES
            : Math.min(MANY_DEGREES, variance * variance / squaresPerDegree);
    return TDistribution.of(degrees).inverseSurvivalProbability(risk / 2) * Math.sqrt(variance);
  }
}
