package org.pathmark.harness.report;

import java.util.List;
import java.util.stream.IntStream;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.results.TrimmedMeans;
import org.pathmark.harness.statistics.Moments;
import org.pathmark.harness.statistics.Uncertainty;
import org.pathmark.harness.statistics.internal.NoiseModel;
import org.pathmark.harness.statistics.internal.Spread;

/**
 * The one rule for "ahead" and "level": an engine is ahead of another if the 95% interval for the
 * ratio of their times excludes 1, by the {@link NoiseModel}.
 */
final class Noise {
  private Noise() {}

  /** The least ratio between two engines' times on these cases that is not noise. */
  static double leastLead(RunView run, String one, String other, List<Case> cases) {
    Protocol protocol = run.results().manifest().protocol();
    List<QueryResult> ones = timed(run, one, cases);
    List<QueryResult> others = timed(run, other, cases);
    Spread spread =
        protocol.rounds() >= NoiseModel.FEWEST_ROUNDS
            ? NoiseModel.betweenRounds(
                rounds(ones, protocol, cases),
                rounds(others, protocol, cases),
                protocol.interleave())
            : Spread.of(
                    withinRounds(run, ones, other, cases)
                        .plus(withinRounds(run, others, one, cases)))
                .plus(NoiseModel.drift(NoiseModel.DRIFT));
    if (!protocol.interleave()) {
      spread =
          spread
              .plus(NoiseModel.drift(NoiseModel.DRIFT))
              .plus(NoiseModel.machine(probes(run, ones), probes(run, others)));
    }
    return Math.exp(spread.margin(NoiseModel.RISK));
  }

  /** A query that counts at the limit adds no noise. */
  private static List<QueryResult> timed(RunView run, String engine, List<Case> cases) {
    return cases.stream()
        .flatMap(one -> run.result(engine, one).stream())
        .filter(result -> result.warmMs() != null)
        .toList();
  }

  private static List<Double> probes(RunView run, List<QueryResult> timed) {
    return NoiseModel.logs(
        timed.stream().flatMap(result -> run.probes(result.task()).stream()).toList());
  }

  /** Each round's share of the logarithm of the geometric mean. */
  private static List<Double> rounds(List<QueryResult> timed, Protocol protocol, List<Case> cases) {
    return IntStream.range(0, protocol.rounds())
        .mapToObj(
            round ->
                timed.stream()
                        .mapToDouble(
                            result -> NoiseModel.log(TrimmedMeans.ofRuns(warm(result, round))))
                        .sum()
                    / cases.size())
        .toList();
  }

  /** What the scatter of single runs leaves open of that logarithm. */
  private static Uncertainty withinRounds(
      RunView run, List<QueryResult> timed, String rival, List<Case> cases) {
    Uncertainty sum = Uncertainty.assumed(0);
    for (QueryResult result : timed) {
      List<Double> logs = logs(run, result, rival);
      if (logs.size() > 1) {
        sum =
            sum.plus(
                Uncertainty.ofMean(
                    Moments.variance(logs) / cases.size() / cases.size(), logs.size()));
      }
    }
    return sum;
  }

  /**
   * Values that scatter as the logarithms of a query's warm times do. Rows of parameters differ in
   * their work, which is no noise, so each is set against the rival's time for the same row, and
   * each engine is given half of the variance of that ratio.
   */
  private static List<Double> logs(RunView run, QueryResult result, String rival) {
    Task task = result.task();
    List<Double> own = warmLogs(run, result);
    List<Double> other =
        run.results()
            .result(new Task(rival, task.graph(), task.query()))
            .filter(
                found ->
                    found.warmMs() != null
                        && run.results().savedQuery(task.query()).parameters() != null)
            .map(found -> warmLogs(run, found))
            .orElse(List.of());
    return other.size() != own.size()
        ? own
        : IntStream.range(0, own.size())
            .mapToObj(i -> (own.get(i) - other.get(i)) / Math.sqrt(2))
            .toList();
  }

  private static List<Double> warmLogs(RunView run, QueryResult result) {
    return IntStream.range(0, run.results().manifest().protocol().rounds())
        .boxed()
        .flatMap(round -> warm(result, round).stream())
        .map(NoiseModel::log)
        .toList();
  }

  private static List<Double> warm(QueryResult result, int round) {
    return result.samples().stream()
        .filter(sample -> !sample.cold() && sample.round() == round)
        .map(Sample::ms)
        .toList();
  }
}
