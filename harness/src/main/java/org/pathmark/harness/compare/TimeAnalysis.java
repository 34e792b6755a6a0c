package org.pathmark.harness.compare;

import static org.pathmark.harness.statistics.internal.NoiseModel.FEWEST_ROUNDS;
import static org.pathmark.harness.statistics.internal.NoiseModel.RISK;
import static org.pathmark.harness.statistics.internal.NoiseModel.differences;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.statistics.Moments;
import org.pathmark.harness.statistics.Uncertainty;
import org.pathmark.harness.statistics.internal.NoiseModel;
import org.pathmark.harness.statistics.internal.Spread;

/**
 * Decides whether times changed. It works on logarithms, so a difference is a ratio.
 *
 * <p>The {@link NoiseModel}'s risk is split between the queries, the workloads and the costs, and
 * within each by Bonferroni's rule. One observation is the trimmed mean of a round. A workload's
 * interval also counts the scatter of its queries' ratios, without the {@link Cliffs}. In an
 * interleaved run, a query with more rounds than planned gets a {@link ConfidenceSequence}.
 *
 * @param threshold the least change that matters, as a fraction
 * @param drift the standard deviation by which a run as a whole differs from the next, as a
 *     fraction; two runs cannot reveal it, so it is assumed
 * @param interleaved whether both sides took turns within each round, and so share its drift
 * @param plannedRounds the rounds that every query was to get; in an interleaved run, any further
 *     ones may have been added because of what the earlier ones showed
 */
record TimeAnalysis(double threshold, double drift, boolean interleaved, int plannedRounds) {
  private static final double QUERIES_RISK = 0.5 * RISK;
  private static final double WORKLOADS_RISK = 0.4 * RISK;
  static final double COSTS_RISK = RISK - QUERIES_RISK - WORKLOADS_RISK;

  static final int MOST_ROUNDS = 100;

  // A query has three chances of a verdict, which share its risk.
  private static final double CLIFF_SHARE = 0.1;
  private static final double FURTHER_ROUNDS_SHARE = 0.2;
  private static final double PLANNED_ROUNDS_SHARE = 1 - CLIFF_SHARE - FURTHER_ROUNDS_SHARE;

  /** A query's times, and what they show. */
  record Judged(Timings.Pair pair, Change change, boolean cliff) {}

  /** The risk that is left for one of so many queries. */
  static double riskOfOne(int queries) {
    return QUERIES_RISK / queries;
  }

  /** Judges the queries of one engine, where all engines together have so many. */
  List<Judged> queries(List<Timings.Pair> pairs, int queries) {
    double risk = riskOfOne(queries);
    List<Change> cliffs =
        Cliffs.find(
            pairs.stream().map(this::planned).toList(),
            threshold,
            runVariance(),
            CLIFF_SHARE * risk);
    List<Judged> judged = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      Timings.Pair pair = pairs.get(i);
      Change cliff = cliffs.get(i);
      Change change = pair.rounds() < FEWEST_ROUNDS ? cliff : overRounds(pair, risk);
      boolean onlyCliff = cliff.isConclusive() && !change.isConclusive();
      judged.add(new Judged(pair, onlyCliff ? cliff : change, cliff.isConclusive()));
    }
    return judged;
  }

  /** Judges a query that has enough rounds by how they vary. */
  Change overRounds(Timings.Pair pair, double risk) {
    if (interleaved && pair.rounds() > plannedRounds) {
      Timings.Pair complete = pair.first(pair.rounds());
      List<Double> differences =
          differences(complete.base().observations(), complete.next().observations());
      return Change.of(
          Moments.mean(differences),
          any -> ConfidenceSequence.margin(differences, FURTHER_ROUNDS_SHARE * any),
          risk,
          threshold);
    }
    Timings.Pair planned = planned(pair);
    Spread rounds =
        NoiseModel.betweenRounds(
            planned.base().observations(), planned.next().observations(), interleaved);
    return change(
        planned.logRatio(), rounds.plus(machine(List.of(planned))), PLANNED_ROUNDS_SHARE * risk);
  }

  /** Judges one of so many groups of queries, by the mean of their paired ratios. */
  Change group(List<Judged> queries, int groups) {
    List<Timings.Pair> pairs = queries.stream().map(query -> planned(query.pair())).toList();
    boolean fewRounds = pairs.get(0).rounds() < FEWEST_ROUNDS;
    if (pairs.size() == 1 && fewRounds) {
      return queries.get(0).change();
    }
    // What a process does to all of its queries shows only from round to round.
    Spread process =
        fewRounds
            ? NoiseModel.drift(drift)
                .plus(interleaved ? Spread.NONE : NoiseModel.spells(pairs.size()))
            : NoiseModel.betweenRounds(
                roundMeans(pairs, Timings.Pair::base),
                roundMeans(pairs, Timings.Pair::next),
                interleaved);
    return change(
        Moments.mean(pairs.stream().map(Timings.Pair::logRatio).toList()),
        process.plus(Spread.of(betweenQueries(queries))).plus(machine(pairs)),
        WORKLOADS_RISK / groups);
  }

  /** What the probes beside these queries show. Interleaved sides share it. */
  private Spread machine(List<Timings.Pair> pairs) {
    return interleaved
        ? Spread.NONE
        : NoiseModel.machine(
            pairs.stream().flatMap(pair -> pair.base().probes().stream()).toList(),
            pairs.stream().flatMap(pair -> pair.next().probes().stream()).toList());
  }

  /**
   * What the scatter of the queries adds to their mean. A cliff is a change and not noise, so it is
   * taken to be only as uncertain as the other queries.
   */
  private Uncertainty betweenQueries(List<Judged> queries) {
    List<Double> ordinary = logRatios(queries.stream().filter(query -> !query.cliff()).toList());
    // Two queries that are left beside a cliff would give an interval too wide to show anything.
    if (ordinary.size() >= (ordinary.size() == queries.size() ? 2 : 3)) {
      double share = ordinary.size() / (double) queries.size();
      return Uncertainty.ofMean(share * Moments.variance(ordinary), ordinary.size());
    }
    return Uncertainty.assumed(queries.size() == 1 ? 0 : Cliffs.USUAL_VARIANCE / queries.size());
  }

  private List<Double> logRatios(List<Judged> queries) {
    return queries.stream().map(query -> planned(query.pair()).logRatio()).toList();
  }

  /**
   * The rounds a side with which a new run would settle one of so many queries if its ratio held,
   * or null if {@link #MOST_ROUNDS} would not.
   */
  @Nullable Integer roundsNeeded(Timings.Pair pair, int queries) {
    double risk = PLANNED_ROUNDS_SHARE * riskOfOne(queries);
    double variance = varianceOfOneRound(pair.first(interleaved ? pair.rounds() : MOST_ROUNDS));
    double logRatio = pair.logRatio();
    int first = Math.max(FEWEST_ROUNDS, pair.rounds() + 1);
    for (int rounds = first; rounds <= MOST_ROUNDS; rounds += 1 + rounds / 10) {
      Spread both = Spread.estimated(variance / rounds, (interleaved ? 1 : 2) * (rounds - 1));
      if (change(logRatio, both, risk).isConclusive()) {
        return rounds;
      }
    }
    return null;
  }

  /** That of the difference between the sides. With few rounds, the samples must stand in. */
  private double varianceOfOneRound(Timings.Pair pair) {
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

  private Timings.Pair planned(Timings.Pair pair) {
    // A side that died has fewer rounds, and the other's are then left without a partner.
    return pair.first(interleaved ? Math.min(plannedRounds, pair.rounds()) : plannedRounds);
  }

  /** The mean over the queries in each round that all of them have. */
  private static List<Double> roundMeans(
      List<Timings.Pair> pairs, Function<Timings.Pair, Timings> side) {
    List<List<Double>> queries = pairs.stream().map(p -> side.apply(p).observations()).toList();
    return IntStream.range(0, queries.stream().mapToInt(List::size).min().orElseThrow())
        .mapToObj(round -> Moments.mean(queries.stream().map(query -> query.get(round)).toList()))
        .toList();
  }

  /** The variance of the difference between two whole runs. */
  double runVariance() {
    return interleaved ? 0 : 2 * drift * drift;
  }

  private Change change(double logRatio, Spread withinRuns, double risk) {
    Spread all = withinRuns.plus(Spread.assumed(runVariance()));
    return Change.of(logRatio, all::margin, risk, threshold);
  }
}
