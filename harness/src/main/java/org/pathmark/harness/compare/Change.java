package org.pathmark.harness.compare;

import java.util.function.DoubleUnaryOperator;

/** A ratio of a new measurement to the base's, with its interval and what follows from it. */
record Change(Verdict verdict, double ratio, double low, double high) {
  /** "Unchanged" is two one-sided tests at 5%. It raises no alarm, so it is not corrected. */
  private static final double EQUIVALENCE_RISK = 0.1;

  /**
   * Judges the logarithm of a ratio.
   *
   * @param margin gives, for a risk, the half-width of the interval that misses with that risk
   * @param threshold the least change that matters, as a fraction
   */
  static Change of(double logRatio, DoubleUnaryOperator margin, double risk, double threshold) {
    double size = Math.abs(logRatio);
    double least = Math.log1p(threshold);
    double width = margin.applyAsDouble(risk);
    Verdict verdict = Verdict.INCONCLUSIVE;
    if (size >= least && size > width) {
      verdict = logRatio > 0 ? Verdict.SLOWER : Verdict.FASTER;
    } else if (size < least && size + margin.applyAsDouble(EQUIVALENCE_RISK) < least) {
      verdict = Verdict.UNCHANGED;
    }
    return new Change(
        verdict, Math.exp(logRatio), Math.exp(logRatio - width), Math.exp(logRatio + width));
  }

  /** The same with an interval that is wider by the logarithm of a factor. */
  Change widened(double by) {
    double lower = low / Math.exp(by);
    double higher = high * Math.exp(by);
    return by == 0
        ? this
        : new Change(
            lower > 1 || higher < 1 ? verdict : Verdict.INCONCLUSIVE, ratio, lower, higher);
  }

  boolean isConclusive() {
    return verdict != Verdict.INCONCLUSIVE;
  }
}
