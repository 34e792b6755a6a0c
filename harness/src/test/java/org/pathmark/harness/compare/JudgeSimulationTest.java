package org.pathmark.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Error rates on simulated runs of 24 queries in four workloads. Whole runs drift, each process has
 * a speed of its own and one for each query, and the runs within it are correlated, with spikes.
 */
class JudgeSimulationTest {
  private static final int TRIALS = 200;
  private static final int QUERIES = 24;
  private static final int GROUPS = 5;

  private final Random random = new Random(7);
  private Judge judge = new Judge(0.1, 0.03, false);
  private int rounds = 6;
  private double realDrift = 0.03;

  @Test
  void anEngineAgainstItselfRarelyRegresses() {
    assertThat(regressionRate(query -> 1)).isLessThanOrEqualTo(0.025);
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
    judge = new Judge(0.01, 0, false);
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
  void interleavingCancelsAnyDrift() {
    judge = new Judge(0.1, 0.03, true);
    realDrift = 0.2;
    assertThat(regressionRate(query -> 1)).isLessThanOrEqualTo(0.025);
    assertThat(regressionRate(query -> 1.25)).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void theRoundsThatItAsksForDoSettleAQuery() {
    rounds = 1;
    Judge.Change first = judge.query(pairs(query -> 1.6).get(0), QUERIES);
    assertThat(first.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    rounds = first.roundsNeeded();
    assertThat(pairs(query -> first.ratio()))
        .filteredOn(pair -> judge.query(pair, QUERIES).verdict() == Verdict.SLOWER)
        .hasSizeGreaterThan(QUERIES / 3);
  }

  private double regressionRate(IntToDoubleFunction slowdown) {
    return IntStream.range(0, TRIALS).filter(trial -> regresses(pairs(slowdown))).count()
        / (double) TRIALS;
  }

  private boolean regresses(List<Judge.Pair> pairs) {
    List<Judge.Change> changes = new ArrayList<>(List.of(judge.group(pairs, GROUPS)));
    for (int first = 0; first < QUERIES; first += 6) {
      changes.add(judge.group(pairs.subList(first, first + 6), GROUPS));
    }
    // Only a query at the threshold can be slower, and judging the others would take seconds.
    pairs.stream()
        .filter(pair -> pair.logRatio() >= Math.log1p(judge.threshold()))
        .forEach(pair -> changes.add(judge.query(pair, QUERIES)));
    return changes.stream().anyMatch(change -> change.verdict().isRegression());
  }

  private List<Judge.Pair> pairs(IntToDoubleFunction slowdown) {
    double[] base = new double[rounds];
    double[] next = new double[rounds];
    double baseRun = noise(realDrift);
    double nextRun = noise(realDrift);
    for (int round = 0; round < rounds; round++) {
      double shared = noise(realDrift);
      base[round] = (judge.interleaved() ? shared : baseRun) + noise(0.03);
      next[round] = (judge.interleaved() ? shared : nextRun) + noise(0.03);
    }
    return IntStream.range(0, QUERIES)
        .mapToObj(
            q ->
                new Judge.Pair(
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
