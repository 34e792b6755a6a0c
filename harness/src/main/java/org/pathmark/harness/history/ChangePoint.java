package org.pathmark.harness.history;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pathmark.harness.compare.Differences;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.Csv;
import org.pathmark.harness.results.GraphKey;

/**
 * A change in a series: a row of {@code changes.csv}.
 *
 * @param differences what else differed between the runs on either side of it
 */
record ChangePoint(
    Subject subject,
    Trend.Shift shift,
    RunTimes before,
    RunTimes first,
    RunTimes last,
    double beforeMs,
    List<String> differences) {
  static final String HEADER =
      "engine,scenario,nodes,workload,query,run,ratio,"
          + "seed,kind,previous_run,last_run,started,before_ms,after_ms,differences\r\n";

  private static final int NEAR_RUNS = 2;

  static ChangePoint of(Series series, Trend.Shift shift, List<RunTimes> runs) {
    RunTimes before = runs.get(shift.before());
    RunTimes last = runs.get(shift.last());
    return new ChangePoint(
        series.subject(),
        shift,
        before,
        runs.get(shift.first()),
        last,
        Math.exp(series.trend().fitted()[shift.before()]),
        differences(series, shift, runs));
  }

  /**
   * Noise can put a change a run or two off, so failing any difference there, those nearby count.
   */
  private static List<String> differences(Series series, Trend.Shift shift, List<RunTimes> runs) {
    String engine = series.subject().engine();
    List<String> exact =
        new ArrayList<>(between(engine, runs.get(shift.before()), runs.get(shift.last())));
    if (series.textsDiffer(shift.before(), shift.last())) {
      exact.add("the query's text");
    }
    if (!exact.isEmpty()) {
      return exact;
    }
    List<RunTimes> near =
        IntStream.rangeClosed(shift.before() - NEAR_RUNS, shift.first() + NEAR_RUNS)
            .filter(run -> run >= 0 && run < runs.size() && series.hasTime(run))
            .mapToObj(runs::get)
            .toList();
    List<String> nearby = new ArrayList<>();
    for (int i = 1; i < near.size(); i++) {
      String when = " (nearby, at " + near.get(i).name() + ")";
      between(engine, near.get(i - 1), near.get(i)).forEach(one -> nearby.add(one + when));
    }
    return nearby;
  }

  private static List<String> between(String engine, RunTimes before, RunTimes after) {
    return Differences.between(
        before.manifest(), before.entry(engine), after.manifest(), after.entry(engine));
  }

  double ratio() {
    return Math.exp(shift.logRatio());
  }

  /** Its size in a few characters, such as "+21%" or "×12.5". */
  String size() {
    return ratio() >= 2 ? "×" + Figures.rounded(ratio()) : percent(ratio(), 0);
  }

  /** "step", or a drift with its pace and its end. */
  String kind() {
    double pace = Math.exp(shift.logRatio() / (shift.last() - shift.before()));
    int digits = Math.abs(pace - 1) < 0.005 ? 2 : 1;
    return shift.drift()
        ? "drift of " + percent(pace, digits) + " a run, until " + last.name()
        : "step";
  }

  private static String percent(double ratio, int digits) {
    return (ratio > 1 ? "+" : "−") + Figures.fixed(100 * Math.abs(ratio - 1), digits) + "%";
  }

  String line() {
    GraphKey graph = subject.graph();
    return Csv.line(
        subject.engine(),
        graph == null ? null : graph.scenario(),
        graph == null ? null : graph.nodes(),
        subject.workload(),
        subject.query(),
        first.name(),
        ratio(),
        graph == null ? null : graph.seed(),
        shift.drift() ? "drift" : "step",
        before.name(),
        last.name(),
        first.manifest().started(),
        beforeMs,
        beforeMs * ratio(),
        String.join("; ", differences));
  }
}
