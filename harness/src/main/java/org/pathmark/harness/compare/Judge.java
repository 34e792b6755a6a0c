package org.pathmark.harness.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.statistics.Moments;
import org.pathmark.harness.statistics.Uncertainty;

/**
 * Decides whether times changed. It works on logarithms, so a difference is a ratio.
 * docs/regression.md gives the model.
 *
 * @param threshold the least change that matters, as a fraction
 * @param drift the standard deviation by which a run as a whole differs from the next, as a
 *     fraction; two runs cannot reveal it, so it is assumed
 * @param interleaved whether both sides took turns within each round, and so share its drift
 */
record Judge(double threshold, double drift, boolean interleaved) {
  /** The chance that any interval misses: half for the workloads and half for the queries. */
  static final double RISK = 0.05;

  /** With fewer rounds, a query's own variance is too uncertain to judge by. */
  static final int FEWEST_ROUNDS = 3;

  static final int MOST_ROUNDS = 100;

  /** "Unchanged" is two one-sided tests at 5%. It raises no alarm, so it is not corrected. */
  private static final double EQUIVALENCE_RISK = 0.1;

  /** One query in both runs. */
  record Pair(Timings base, Timings next) {
    double logRatio() {
      return Moments.mean(next.observations()) - Moments.mean(base.observations());
    }

    int rounds() {
      return Math.min(base.rounds().size(), next.rounds().size());
    }
  }

  /**
   * A ratio of new to base time.
   *
   * @param confident whether low and high bound a confidence interval; if not, they are the extreme
   *     ratios of single samples
   * @param roundsNeeded for an inconclusive query, the rounds a side that would settle it if its
   *     ratio held; null if {@link #MOST_ROUNDS} would not
   */
  record Change(
      Verdict verdict,
      double ratio,
      double low,
      double high,
      boolean confident,
      @Nullable Integer roundsNeeded) {}

  /** Judges one of so many queries. */
  Change query(Pair pair, int queries) {
    double risk = RISK / 2 / queries;
    List<Double> base = pair.base().observations();
    List<Double> next = pair.next().observations();
    Change change =
        pair.rounds() < FEWEST_ROUNDS
            ? unproven(pair)
            : change(pair.logRatio(), betweenRounds(base, next).plus(betweenRuns()), risk);
    if (change.verdict() != Verdict.INCONCLUSIVE) {
      return change;
    }
    Integer needed = roundsNeeded(pair, risk);
    return new Change(
        change.verdict(), change.ratio(), change.low(), change.high(), change.confident(), needed);
  }

  /** Judges one of so many groups of queries, by the mean of their paired ratios. */
  Change group(List<Pair> pairs, int groups) {
    List<Double> logRatios = pairs.stream().map(Pair::logRatio).toList();
    if (pairs.size() == 1 && pairs.get(0).rounds() < FEWEST_ROUNDS) {
      return unproven(pairs.get(0));
    }
    // What a process does to all of its queries shows only from round to round.
    Uncertainty uncertainty =
        pairs.get(0).rounds() < FEWEST_ROUNDS
            ? Uncertainty.assumed(2 * drift * drift)
            : betweenRounds(roundMeans(pairs, Pair::base), roundMeans(pairs, Pair::next));
    if (pairs.size() > 1) {
      uncertainty = uncertainty.plus(Uncertainty.ofMean(logRatios));
    }
    return change(Moments.mean(logRatios), uncertainty.plus(betweenRuns()), RISK / 2 / groups);
  }

  private static List<Double> roundMeans(List<Pair> pairs, Function<Pair, Timings> side) {
    List<List<Double>> queries = pairs.stream().map(p -> side.apply(p).observations()).toList();
    return IntStream.range(0, queries.get(0).size())
        .mapToObj(round -> Moments.mean(queries.stream().map(query -> query.get(round)).toList()))
        .toList();
  }

  private Uncertainty betweenRounds(List<Double> base, List<Double> next) {
    return interleaved
        ? Uncertainty.ofMean(differences(base, next))
        : Uncertainty.ofMean(base).plus(Uncertainty.ofMean(next));
  }

  private static List<Double> differences(List<Double> base, List<Double> next) {
    List<Double> differences = new ArrayList<>();
    for (int round = 0; round < base.size(); round++) {
      differences.add(next.get(round) - base.get(round));
    }
    return differences;
  }

  private Uncertainty betweenRuns() {
    return Uncertainty.assumed(interleaved ? 0 : 2 * drift * drift);
  }

  private Change change(double logRatio, Uncertainty uncertainty, double risk) {
    double margin = uncertainty.margin(risk);
    return new Change(
        verdict(logRatio, uncertainty, risk),
        Math.exp(logRatio),
        Math.exp(logRatio - margin),
        Math.exp(logRatio + margin),
        true,
        null);
  }

  private Verdict verdict(double logRatio, Uncertainty uncertainty, double risk) {
    double size = Math.abs(logRatio);
    double least = Math.log1p(threshold);
    if (size >= least && size > uncertainty.margin(risk)) {
      return logRatio > 0 ? Verdict.SLOWER : Verdict.FASTER;
    }
    return size + uncertainty.margin(EQUIVALENCE_RISK) < least
        ? Verdict.UNCHANGED
        : Verdict.INCONCLUSIVE;
  }

  private static Change unproven(Pair pair) {
    List<Double> base = pair.base().samples();
    List<Double> next = pair.next().samples();
    return new Change(
        Verdict.INCONCLUSIVE,
        Math.exp(pair.logRatio()),
        Math.exp(Collections.min(next) - Collections.max(base)),
        Math.exp(Collections.max(next) - Collections.min(base)),
        false,
        null);
  }

  private @Nullable Integer roundsNeeded(Pair pair, double risk) {
    double variance = varianceOfOneRound(pair);
    double logRatio = pair.logRatio();
    int first = Math.max(FEWEST_ROUNDS, pair.rounds() + 1);
    for (int rounds = first; rounds <= MOST_ROUNDS; rounds += 1 + rounds / 10) {
      Uncertainty half = Uncertainty.ofMean(variance / 2, rounds);
      Uncertainty both = interleaved ? Uncertainty.ofMean(variance, rounds) : half.plus(half);
      if (verdict(logRatio, both.plus(betweenRuns()), risk) != Verdict.INCONCLUSIVE) {
        return rounds;
      }
    }
    return null;
  }

  /** That of the difference between the sides. With few rounds, the samples must stand in. */
  private double varianceOfOneRound(Pair pair) {
    if (pair.rounds() < FEWEST_ROUNDS) {
      return Moments.variance(pair.base().samples())
          + Moments.variance(pair.next().samples())
          + 2 * drift * drift;
    }
    List<Double> base = pair.base().observations();
    List<Double> next = pair.next().observations();
    return interleaved
        ? Moments.variance(differences(base, next))
        : Moments.variance(base) + Moments.variance(next);
  }
}
