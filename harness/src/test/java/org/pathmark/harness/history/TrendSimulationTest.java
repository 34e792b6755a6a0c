package org.pathmark.harness.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.harness.compare.MeasuredNoise;
import org.pathmark.harness.results.TrimmedMeans;
import org.pathmark.harness.statistics.internal.NoiseModel;

/**
 * Histories of 24 queries in four workloads. Each run drifts by 4% as a whole, and each query's
 * time in it is that of a round measured on PostgreSQL, spikes and all.
 */
class TrendSimulationTest {
  private static final int TRIALS = 100;
  private static final double LEAST = Math.log(1.05);
  private static final MeasuredNoise NOISE = MeasuredNoise.of("postgres");

  /** A query of 15 ms. Those of a millisecond vary by more than a fifth on their own. */
  private static final int STEADY_QUERY = 7;

  private final Random random = new Random(11);
  private int runs = 30;
  private int queries = 24;

  /** The true slowdown of a query in a run, or NaN for a gap. */
  private interface Truth {
    double at(int query, int run);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 24})
  void aFlatHistoryRarelyShowsAnyChange(int count) {
    queries = count;
    assertThat(rate(() -> !all(history((query, run) -> 1)).isEmpty())).isLessThanOrEqualTo(0.05);
  }

  @Test
  void norDoesALongOne() {
    runs = 200;
    assertThat(IntStream.range(0, 40).filter(trial -> !all(history((query, run) -> 1)).isEmpty()))
        .hasSizeLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 0.5})
  void norDoesOneWithTwoOddNights(double factor) {
    assertThat(
            rate(
                () -> {
                  int night = random.nextInt(runs);
                  return !all(history((query, run) -> run == night || run == 29 ? factor : 1))
                      .isEmpty();
                }))
        .isLessThanOrEqualTo(0.05);
  }

  @Test
  void norDoesOneWhoseQueriesComeAndGo() {
    Truth gaps =
        (query, run) ->
            (query >= 20 && run < 12) || (query == 17 && run > 20) || random.nextInt(20) == 0
                ? Double.NaN
                : 1;
    assertThat(rate(() -> !all(history(gaps)).isEmpty())).isLessThanOrEqualTo(0.05);
  }

  @Test
  void aStepOfAFifthIsDatedToWithinOneRun() {
    assertThat(
            rate(
                () -> {
                  int step = 4 + random.nextInt(runs - 7);
                  return isStepAt(history((query, run) -> run >= step ? 1.2 : 1).whole(), step);
                }))
        .isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void soIsOneInASingleQuery() {
    assertThat(
            rate(
                () -> {
                  int step = 4 + random.nextInt(runs - 7);
                  Truth truth = (query, run) -> query == STEADY_QUERY && run >= step ? 1.2 : 1;
                  return isStepAt(history(truth).queries().get(STEADY_QUERY), step);
                }))
        .isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void aCliffInOneQueryIsBlamedOnNoOther() {
    Truth truth = (query, run) -> query == STEADY_QUERY && run >= 15 ? 100 : 1;
    assertThat(
            rate(
                () ->
                    history(truth).queries().stream()
                            .filter(q -> !q.shifts(LEAST).isEmpty())
                            .count()
                        == 1))
        .isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void aSlowdownThatWasUndoneIsTwoSteps() {
    Truth truth = (query, run) -> run >= 12 && run < 18 ? 1.4 : 1;
    assertThat(
            rate(
                () ->
                    history(truth).whole().shifts(LEAST).stream()
                        .map(Trend.Shift::first)
                        .toList()
                        .equals(List.of(12, 18))))
        .isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void aDriftOfAHundredthARunIsReportedAsOne() {
    List<List<Trend.Shift>> found =
        Stream.generate(() -> history((query, run) -> Math.pow(1.01, run)).whole().shifts(LEAST))
            .limit(TRIALS)
            .toList();
    assertThat(found).allMatch(shifts -> shifts.stream().anyMatch(shift -> shift.logRatio() > 0.1));
    assertThat(found)
        .filteredOn(shifts -> shifts.size() == 1 && shifts.get(0).drift())
        .hasSizeGreaterThanOrEqualTo(TRIALS * 9 / 10);
  }

  @Test
  void ordinaryDriftMakesNoWorkloadUnusuallySlow() {
    assertThat(
            rate(
                () ->
                    history((query, run) -> 1).groups().stream()
                        .anyMatch(group -> group.excess(runs - 1) > 0)))
        .isLessThanOrEqualTo(0.02);
  }

  private static boolean isStepAt(Trend trend, int run) {
    return trend.shifts(LEAST).stream()
        .anyMatch(
            shift -> !shift.drift() && shift.logRatio() > 0 && Math.abs(shift.first() - run) <= 1);
  }

  private static List<Trend.Shift> all(EngineTrends trends) {
    return Stream.of(List.of(trends.whole()), trends.groups(), trends.queries())
        .flatMap(List::stream)
        .flatMap(trend -> trend.shifts(LEAST).stream())
        .toList();
  }

  private static double rate(BooleanSupplier trial) {
    return IntStream.range(0, TRIALS).filter(i -> trial.getAsBoolean()).count() / (double) TRIALS;
  }

  private EngineTrends history(Truth truth) {
    double[] drift =
        IntStream.range(0, runs).mapToDouble(r -> 0.04 * random.nextGaussian()).toArray();
    List<double[]> series = new ArrayList<>();
    List<List<Integer>> workloads = new ArrayList<>();
    for (int query = 0; query < queries; query++) {
      double[] logs = new double[runs];
      for (int run = 0; run < runs; run++) {
        List<Double> times = NOISE.runs(query, random.nextInt(NOISE.rounds()), 1);
        logs[run] = drift[run] + Math.log(truth.at(query, run) * TrimmedMeans.ofRuns(times));
      }
      series.add(logs);
      if (query % 6 == 0) {
        workloads.add(new ArrayList<>());
      }
      workloads.get(query / 6).add(query);
    }
    return EngineTrends.of(series, workloads, NoiseModel.RISK);
  }
}
