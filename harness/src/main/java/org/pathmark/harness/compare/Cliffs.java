package org.pathmark.harness.compare;

import static org.pathmark.harness.statistics.internal.NoiseModel.SLOW_SPELL;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.pathmark.harness.statistics.Moments;
import org.pathmark.harness.statistics.internal.NoiseModel;

/**
 * Finds the queries of one engine whose change lies far beyond the noise, even in a single round.
 *
 * <p>It compares each side's fastest runs, since a busy machine adds time to a run and never takes
 * any away. Most queries do not change, so the median of the other queries' ratios tells what the
 * machine did to all, and their scatter tells what a new process does to each. A query whose own
 * runs vary gets a wider margin still. All values are logarithms.
 *
 * <p>A slow spell of a shared machine can double any time. So a rise that all queries share is
 * excused up to a factor of 2, and with fewer than three rounds a cliff must exceed that factor.
 * Noise never excuses more than a further factor of 5, except with fewer than three warm runs.
 */
final class Cliffs {
  /** The variance of a ratio that is assumed where there are too few queries to show it. */
  static final double USUAL_VARIANCE = 0.2 * 0.2;

  /** How many queries that assumption counts for. */
  private static final int USUAL_WEIGHT = 3;

  /** Turns the median absolute deviation of normal values into their standard deviation. */
  private static final double DEVIATION_PER_MAD = 1.4826;

  /**
   * Without this limit, many large regressions at once would pass for noise and hide each other.
   */
  private static final double LARGEST_MARGIN = Math.log(5);

  /** With fewer runs than this, a pause can hit them all, so the margin allows for one. */
  private static final int FEWEST_RUNS = 3;

  private static final double PAUSE_MS = 10;

  private Cliffs() {}

  /**
   * The change of each query, which is slower, faster or inconclusive.
   *
   * @param runVariance the variance of the difference between two whole runs
   * @param risk the chance that one query's interval may miss
   */
  static List<Change> find(
      List<Timings.Pair> pairs, double threshold, double runVariance, double risk) {
    double deviations = NormalDistribution.of(0, 1).inverseSurvivalProbability(risk / 2);
    double[] shifts =
        pairs.stream()
            .mapToDouble(p -> Moments.mean(p.next().fastest()) - Moments.mean(p.base().fastest()))
            .toArray();
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < shifts.length; i++) {
      Timings.Pair pair = pairs.get(i);
      double[] others = without(shifts, i);
      double common = others.length == 0 ? 0 : median(others);
      double variance =
          scatter(others, common) + ownVariance(pair.base()) + ownVariance(pair.next());
      double margin = Math.min(LARGEST_MARGIN, deviations * Math.sqrt(variance + runVariance));
      if (Math.min(pair.base().samples().size(), pair.next().samples().size()) < FEWEST_RUNS) {
        double shorter = Math.min(pair.base().fastest().get(0), pair.next().fastest().get(0));
        margin += Math.log1p(PAUSE_MS / Math.exp(shorter));
      }
      double least = pair.rounds() < NoiseModel.FEWEST_ROUNDS ? SLOW_SPELL : 0;
      double low = shifts[i] - Math.max(least, margin + Math.min(SLOW_SPELL, Math.max(0, common)));
      double high =
          shifts[i] + Math.max(least, margin + Math.min(SLOW_SPELL, Math.max(0, -common)));
      changes.add(change(pair.logRatio(), low, high, Math.log1p(threshold)));
    }
    return changes;
  }

  /** The ratio that is reported, that of the trimmed means, must reach the threshold too. */
  private static Change change(double logRatio, double low, double high, double least) {
    Verdict verdict = Verdict.INCONCLUSIVE;
    if (low > 0 && logRatio >= least) {
      verdict = Verdict.SLOWER;
    } else if (high < 0 && logRatio <= -least) {
      verdict = Verdict.FASTER;
    }
    return new Change(
        verdict,
        Math.exp(logRatio),
        Math.exp(Math.min(low, logRatio)),
        Math.exp(Math.max(high, logRatio)));
  }

  /** The variance of the other queries' shifts, on which a few real changes have no effect. */
  private static double scatter(double[] others, double centre) {
    if (others.length < 2) {
      return USUAL_VARIANCE;
    }
    double[] distances = new double[others.length];
    for (int i = 0; i < others.length; i++) {
      distances[i] = Math.abs(others[i] - centre);
    }
    double seen = Math.pow(DEVIATION_PER_MAD * median(distances), 2);
    int weight = others.length - 1;
    return (USUAL_WEIGHT * USUAL_VARIANCE + weight * seen) / (USUAL_WEIGHT + weight);
  }

  /** The fastest run is taken to be uncertain by half of its distance from the median run. */
  private static double ownVariance(Timings timings) {
    List<Double> fastest = timings.fastest();
    double withinRounds = (Moments.mean(timings.medians()) - Moments.mean(fastest)) / 2;
    return (withinRounds * withinRounds + Moments.variance(fastest)) / fastest.size();
  }

  private static double[] without(double[] values, int index) {
    double[] rest = new double[values.length - 1];
    System.arraycopy(values, 0, rest, 0, index);
    System.arraycopy(values, index + 1, rest, index, rest.length - index);
    return rest;
  }

  private static double median(double[] values) {
    return Median.withDefaults().withCopy(true).evaluate(values);
  }
}
