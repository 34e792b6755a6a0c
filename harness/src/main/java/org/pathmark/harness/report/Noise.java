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

/**
 * The one rule for "ahead" and "level": an engine is ahead of another if the 95% interval for the
 * ratio of their times excludes 1. It works on logarithms, so a difference is a ratio.
 */
final class Noise {
  private static final double RISK = 0.05;

  /** With fewer rounds, the scatter between processes cannot be estimated. */
  private static final int FEWEST_ROUNDS = 3;

  /**
   * The standard deviation of a whole turn of an engine, which no sample within it reveals. Both
   * figures were measured by benchmarks/calibrate, on separate runs and on interleaved rounds.
   */
  private static final double DRIFT_APART = 0.08;

  private static final double DRIFT_INTERLEAVED = 0.015;

  /** Keeps the logarithm finite where a clock was too coarse to see any time pass. */
  private static final double SHORTEST_MS = 1e-6;

  private Noise() {}

  /** The least ratio between two engines' times on these cases that is not noise. */
  static double leastLead(RunView run, String one, String other, List<Case> cases) {
    return Math.exp(of(run, one, other, cases).plus(of(run, other, one, cases)).margin(RISK));
  }

  /** That of the logarithm of a geometric mean. A query that counts at the limit adds none. */
  private static Uncertainty of(RunView run, String engine, String rival, List<Case> cases) {
    Protocol protocol = run.results().manifest().protocol();
    List<QueryResult> timed =
        cases.stream()
            .flatMap(one -> run.result(engine, one).stream())
            .filter(result -> result.warmMs() != null)
            .toList();
    if (protocol.rounds() >= FEWEST_ROUNDS) {
      List<Double> rounds =
          IntStream.range(0, protocol.rounds())
              .mapToObj(
                  round ->
                      timed.stream()
                              .mapToDouble(result -> log(TrimmedMeans.ofRuns(warm(result, round))))
                              .sum()
                          / cases.size())
              .toList();
      double drift = protocol.interleave() ? DRIFT_INTERLEAVED : DRIFT_APART;
      return Uncertainty.ofMean(rounds).plus(Uncertainty.assumed(drift * drift));
    }
    Uncertainty sum = Uncertainty.assumed(DRIFT_APART * DRIFT_APART);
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
        .map(Noise::log)
        .toList();
  }

  private static List<Double> warm(QueryResult result, int round) {
    return result.samples().stream()
        .filter(sample -> !sample.cold() && sample.round() == round)
        .map(Sample::ms)
        .toList();
  }

  private static double log(double ms) {
    return Math.log(Math.max(ms, SHORTEST_MS));
  }
}
