package org.pathmark.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.harness.statistics.internal.NoiseModel;

/**
 * Error rates on simulated runs of 24 queries in four workloads. Whole runs drift, each process has
 * a speed of its own and one for each query, and the runs within it are correlated, with spikes.
 */
class RoundsSimulationTest {
  private static final int TRIALS = 200;
  private static final int QUERIES = 24;
  private static final int GROUPS = 5;

  private final Random random = new Random(7);
  private TimeAnalysis analysis = new TimeAnalysis(0.1, 0.03, false, 100);
  private int rounds = 6;
  private double realDrift = 0.03;
  private double roundNoise = 0.03;

  @Test
  void anEngineAgainstItselfRarelyRegresses() {
    assertThat(regressionRate(query -> 1)).isLessThanOrEqualTo(0.025);
  }

  @ParameterizedTest
  @CsvSource({"3, false, 0.1", "3, false, 0.03", "3, true, 0.1", "6, false, 0.1", "1, false, 0.03"})
  void allIntervalsHoldTogetherInNineteenOfTwenty(int taken, boolean interleaved, double ofARound) {
    rounds = taken;
    roundNoise = ofARound;
    analysis = new TimeAnalysis(0.1, 0.03, interleaved, taken);
    int trials = 5 * TRIALS;
    long misses =
        IntStream.range(0, trials)
            .filter(
                trial ->
                    changes(pairs(query -> 1)).stream()
                        .anyMatch(change -> change.low() > 1 || change.high() < 1))
            .count();
    assertThat(misses / (double) trials)
        .isLessThanOrEqualTo(NoiseModel.RISK - TimeAnalysis.COSTS_RISK);
  }

  @Test
  void norDoesItWithOneRound() {
    rounds = 1;
    assertThat(regressionRate(query -> 1)).isLessThanOrEqualTo(0.025);
  }

  @Test
  void norOnAMachineThatDriftsMoreThanAssumed() {
    realDrift = 0.05;
    assertThat(regressionRate(query -> 1)).isLessThanOrEqualTo(0.075);
  }

  @Test
  void ignoringDriftWouldRaiseFalseAlarms() {
    realDrift = 0.05;
    analysis = new TimeAnalysis(0.01, 0, false, 6);
    assertThat(regressionRate(query -> 1)).isGreaterThan(0.1);
  }

  @Test
  void aQuarterSlowerIsCaught() {
    assertThat(regressionRate(query -> 1.25)).isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void oneQueryTwiceAsSlowIsCaught() {
    assertThat(regressionRate(query -> query == 5 ? 2 : 1)).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void oneRoundShowsAQueryThreeTimesAsSlow() {
    rounds = 1;
    assertThat(regressionRate(query -> query == 5 ? 3 : 1)).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void interleavingCancelsAnyDrift() {
    analysis = new TimeAnalysis(0.1, 0.03, true, 6);
    realDrift = 0.2;
    assertThat(regressionRate(query -> 1)).isLessThanOrEqualTo(0.025);
    assertThat(regressionRate(query -> 1.25)).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void theRoundsThatItAsksForDoSettleAQuery() {
    rounds = 1;
    Timings.Pair first = pairs(query -> 1.6).get(0);
    rounds = analysis.roundsNeeded(first, QUERIES);
    assertThat(rounds).isBetween(3, 20);
    assertThat(analysis.queries(pairs(query -> Math.exp(first.logRatio())), QUERIES))
        .filteredOn(query -> query.change().verdict() == Verdict.SLOWER)
        .hasSizeGreaterThan(QUERIES / 3);
  }

  private double regressionRate(IntToDoubleFunction slowdown) {
    return IntStream.range(0, TRIALS).filter(trial -> regresses(pairs(slowdown))).count()
        / (double) TRIALS;
  }

  private boolean regresses(List<Timings.Pair> pairs) {
    return changes(pairs).stream().anyMatch(change -> change.verdict().isRegression());
  }

  private List<Change> changes(List<Timings.Pair> pairs) {
    List<TimeAnalysis.Judged> queries = analysis.queries(pairs, QUERIES);
    List<Change> changes = new ArrayList<>(List.of(analysis.group(queries, GROUPS)));
    for (int first = 0; first < QUERIES; first += 6) {
      changes.add(analysis.group(queries.subList(first, first + 6), GROUPS));
    }
    queries.forEach(query -> changes.add(query.change()));
    return changes;
  }

  private List<Timings.Pair> pairs(IntToDoubleFunction slowdown) {
    double[] base = new double[rounds];
    double[] next = new double[rounds];
    double baseRun = noise(realDrift);
    double nextRun = noise(realDrift);
    for (int round = 0; round < rounds; round++) {
      double shared = noise(realDrift);
      base[round] = (analysis.interleaved() ? shared : baseRun) + noise(roundNoise);
      next[round] = (analysis.interleaved() ? shared : nextRun) + noise(roundNoise);
    }
    return IntStream.range(0, QUERIES)
        .mapToObj(
            q ->
                new Timings.Pair(
                    timings(1 + q, base), timings((1 + q) * slowdown.applyAsDouble(q), next)))
        .toList();
  }

  private Timings timings(double ms, double[] processes) {
    List<List<Double>> all = new ArrayList<>();
    for (double process : processes) {
      double level = process + noise(0.05);
      double wander = noise(0.05);
      List<Double> runs = new ArrayList<>();
      for (int run = 0; run < 5; run++) {
        wander = 0.6 * wander + noise(0.04);
        runs.add(ms * Math.exp(level + wander) * (random.nextDouble() < 0.03 ? 2 : 1));
      }
      all.add(runs);
    }
    return new Timings(all);
  }

  private double noise(double deviation) {
    return deviation * random.nextGaussian();
  }
}
