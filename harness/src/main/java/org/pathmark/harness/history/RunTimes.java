package org.pathmark.harness.history;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.harness.compare.CaseIdentity;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Work;

/**
 * What a history keeps of one result folder, so that years of them fit in memory.
 *
 * @param engines how each query ended on each engine; nothing if the run is unfinished
 */
record RunTimes(
    String name,
    Instant started,
    Manifest manifest,
    Map<String, Map<CaseIdentity, Outcome>> engines) {
  /** The warm time of a query, with its fastest and its slowest warm run. */
  record Time(double ms, double fastestMs, double slowestMs) {}

  /**
   * How a query ended: its status or "not run", its time and its own name if it has them, a hash of
   * the text that was sent, or 0, and the engine's own counts of its work.
   */
  record Outcome(
      Subject subject,
      String status,
      @Nullable Time time,
      @Nullable String name,
      int text,
      List<Work> work) {}

  static RunTimes read(Path folder, String name) throws IOException {
    RunView run = new RunView(Results.read(folder));
    Manifest manifest = run.results().manifest();
    Map<String, Map<CaseIdentity, Outcome>> engines = new LinkedHashMap<>();
    if (manifest.finished() != null) {
      Map<CaseIdentity, RunView.Case> cases = CaseIdentity.index(run);
      for (String engine : run.engines()) {
        Map<CaseIdentity, Outcome> outcomes = new LinkedHashMap<>();
        cases.forEach((identity, one) -> outcomes.put(identity, outcome(run, engine, one)));
        engines.put(engine, outcomes);
      }
    }
    try {
      Instant started = OffsetDateTime.parse(String.valueOf(manifest.started())).toInstant();
      return new RunTimes(name, started, manifest, engines);
    } catch (DateTimeParseException damage) {
      throw new InputException(
          folder.resolve("manifest.json") + ": its start, " + manifest.started() + ", is no time",
          damage);
    }
  }

  boolean isFinished() {
    return manifest.finished() != null;
  }

  /** The entry of the engine of this name, or else that of the run's only engine. */
  Manifest.EngineEntry entry(String engine) {
    return manifest.engines().stream()
        .filter(entry -> entry.name().equals(engine))
        .findFirst()
        .orElse(manifest.engines().get(0));
  }

  private static Outcome outcome(RunView run, String engine, RunView.Case one) {
    QueryKey key = one.query().key();
    Optional<QueryResult> result = run.result(engine, one);
    return new Outcome(
        new Subject(engine, one.graph(), key.workload(), key.query()),
        result.map(ended -> ended.status().label()).orElse("not run"),
        result.map(RunTimes::time).orElse(null),
        name(run, one),
        result
            .flatMap(ended -> run.results().text(ended.task()))
            .map(sent -> sent.text().hashCode())
            .orElse(0),
        result.filter(ended -> ended.warmMs() != null).stream()
            .flatMap(ended -> run.results().work(ended.task()).stream())
            .filter(count -> !count.counter().equals(Work.CPU_MS))
            .toList());
  }

  /** A query that runs from several starts has one name for all, so the start is added. */
  private static @Nullable String name(RunView run, RunView.Case one) {
    String name = one.query().name();
    // A number in a file or a log is only a place.
    if (name == null || name.matches("(.*#)?\\d+")) {
      return null;
    }
    return name
        + run.results()
            .description(one.graph(), one.query().key())
            .map(Expected::start)
            .map(start -> " from " + start)
            .orElse("");
  }

  private static @Nullable Time time(QueryResult result) {
    if (result.warmMs() == null) {
      return null;
    }
    DoubleSummaryStatistics warm =
        result.samples().stream()
            .filter(sample -> !sample.cold())
            .mapToDouble(sample -> Objects.requireNonNull(sample.ms()))
            .summaryStatistics();
    return new Time(result.warmMs(), warm.getMin(), warm.getMax());
  }
}
