package org.pathmark.harness.history;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.harness.report.Cell;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.Page;
import org.pathmark.harness.report.PageTemplate;
import org.pathmark.harness.report.Table;
import org.pathmark.harness.results.GraphKey;

/** Puts a history into words, tables and plots. */
final class HistoryText {
  private static final int MOST_NAMES = 5;
  private static final int MOST_MARKDOWN_ROWS = 40;

  private final List<RunTimes> runs;
  private final int latest;
  private final List<Series> series;
  private final List<ChangePoint> changes;
  private final List<WorkStep> workSteps;
  private final List<String> leftOut;
  private final double threshold;
  private final boolean severalSeeds;

  /** {@code latest} is the position of the last finished run. */
  HistoryText(
      List<RunTimes> runs,
      int latest,
      List<Series> series,
      List<ChangePoint> changes,
      List<WorkStep> workSteps,
      List<String> leftOut,
      double threshold) {
    this.workSteps = workSteps;
    this.leftOut = leftOut;
    this.runs = runs;
    this.latest = latest;
    this.series = series;
    this.changes = changes;
    this.threshold = threshold;
    severalSeeds =
        series.stream()
                .map(one -> one.subject().graph())
                .filter(Objects::nonNull)
                .map(GraphKey::seed)
                .distinct()
                .count()
            > 1;
  }

  String markdown() {
    Page page = new Page(headline());
    page.paragraph(summary());
    warnings().forEach(warning -> page.alert("Warning: " + warning));
    page.table(changeTable(newestFirst().stream().limit(MOST_MARKDOWN_ROWS).toList()));
    if (changes.size() > MOST_MARKDOWN_ROWS) {
      page.paragraph("changes.csv has " + (changes.size() - MOST_MARKDOWN_ROWS) + " more.");
    }
    page.table(workTable(MOST_MARKDOWN_ROWS));
    if (workSteps.size() > MOST_MARKDOWN_ROWS) {
      page.paragraph("work-changes.csv has " + (workSteps.size() - MOST_MARKDOWN_ROWS) + " more.");
    }
    return page.markdown();
  }

  void writeHtml(Path file) throws IOException {
    PageTemplate.write(
        "history.ftlh",
        Map.of(
            "title", headline(),
            "summary", summary(),
            "warnings", warnings(),
            "changes", changeTable(newestFirst()),
            "work", workTable(workSteps.size()),
            "wholes", plots(one -> one.subject().workload() == null),
            "workloads", plots(one -> one.subject().workload() != null && !one.isQuery()),
            "changed", plots(one -> one.isQuery() && !one.shifts().isEmpty()),
            "steady", plots(one -> one.isQuery() && one.shifts().isEmpty()),
            "runs", runTable()),
        file);
  }

  private String headline() {
    long when =
        Stream.concat(
                changes.stream().map(ChangePoint::first), workSteps.stream().map(WorkStep::first))
            .map(RunTimes::name)
            .distinct()
            .count();
    String all = Figures.of(runs.size(), "run", "runs");
    return when == 0 ? "No change shown in " + all : "Changes at " + when + " of " + all;
  }

  private String summary() {
    return "From "
        + runs.get(0).name()
        + " to "
        + runs.get(runs.size() - 1).name()
        + ", "
        + series.stream().filter(one -> one.isQuery() && !one.shifts().isEmpty()).count()
        + " of "
        + Figures.of(series.stream().filter(Series::isQuery).count(), "query", "queries")
        + " changed. A change is at least "
        + Figures.plain(100 * threshold)
        + "%, lies beyond the noise of its series, and holds for "
        + Segmentation.SHORTEST_LEVEL
        + " runs or more.";
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(leftOut);
    int fewest = 2 * Segmentation.SHORTEST_LEVEL;
    List<Series> queries = series.stream().filter(Series::isQuery).toList();
    long tooShort =
        queries.stream()
            .filter(one -> IntStream.range(0, runs.size()).filter(one::hasTime).count() < fewest)
            .count();
    if (tooShort > 0) {
      warnings.add(
          Figures.of(tooShort, "query has", "queries have")
              + " a time in fewer than "
              + fewest
              + " runs, which is too few to show a change; compare judges two runs.");
    }
    String name = runs.get(latest).name();
    List<Series> slow =
        series.stream().filter(one -> one.trend().excess(latest) >= Math.log1p(threshold)).toList();
    if (!slow.isEmpty()) {
      warnings.add(
          "the last finished run, "
              + name
              + ", was unusually slow for "
              + names(slow)
              + ". Later runs will tell a change from a noisy night.");
    }
    List<Series> lost = queries.stream().filter(one -> !one.hasTime(latest)).toList();
    if (!lost.isEmpty()) {
      warnings.add(
          "the run " + name + " has no time for " + names(lost) + ", though earlier runs have.");
    }
    runs.get(latest)
        .manifest()
        .faultSentences()
        .forEach(fault -> warnings.add("in the run " + name + ", " + fault));
    long unfinished = runs.stream().filter(run -> !run.isFinished()).count();
    if (unfinished > 0) {
      warnings.add(Figures.of(unfinished, "unfinished run is a gap.", "unfinished runs are gaps."));
    }
    return warnings;
  }

  private String names(List<Series> some) {
    return some.stream().limit(MOST_NAMES).map(one -> name(one.subject())).collect(joining("; "))
        + (some.size() > MOST_NAMES ? "; and " + (some.size() - MOST_NAMES) + " more" : "");
  }

  private String name(Subject subject) {
    return subject.engine() + ", " + subject.title(severalSeeds);
  }

  /** The wholes and workloads come before the queries, which would otherwise bury them. */
  private List<ChangePoint> newestFirst() {
    return changes.stream()
        .sorted(
            comparing((ChangePoint change) -> change.subject().query() != null)
                .thenComparing(change -> -change.shift().first()))
        .toList();
  }

  private Table changeTable(List<ChangePoint> shown) {
    List<List<Cell>> rows = new ArrayList<>();
    for (ChangePoint change : shown) {
      rows.add(
          List.of(
              Cell.of(change.first().name()),
              Cell.of(change.subject().engine()),
              Cell.of(change.subject().title(severalSeeds)),
              Cell.of(change.size(), change.ratio())
                  .in(change.ratio() > 1 ? Cell.Tone.BAD : Cell.Tone.BEST),
              Cell.of(change.kind()),
              Cell.measured(change.beforeMs()),
              Cell.measured(change.beforeMs() * change.ratio()),
              change.differences().isEmpty()
                  ? Cell.NONE
                  : Cell.of(String.join("; ", change.differences()))));
    }
    return new Table(
        "Changes",
        "The run is the first after the change. A workload's time is the geometric mean of its"
            + " queries' warm times.",
        List.of(
            "Run", "Engine", "What", "Change", "Kind", "Before, ms", "After, ms", "Also differed"),
        rows);
  }

  private Table workTable(int most) {
    List<List<Cell>> rows = new ArrayList<>();
    for (WorkStep step :
        workSteps.subList(Math.max(0, workSteps.size() - most), workSteps.size())) {
      double ratio = step.change().ratio();
      rows.add(
          List.of(
              Cell.of(step.first().name()),
              Cell.of(step.subject().engine()),
              Cell.of(step.subject().title(severalSeeds)),
              Cell.of(Figures.fixed(ratio, 2), ratio)
                  .in(ratio > 1 ? Cell.Tone.BAD : Cell.Tone.BEST),
              Cell.of(step.change().sentence())));
    }
    Collections.reverse(rows);
    return new Table(
        "Changes in work",
        "These are the engine's own counts, so one run shows a change. Work cannot see slower code on the same plan.",
        List.of("Run", "Engine", "Query", "Ratio", "In one execution"),
        rows);
  }

  private Table runTable() {
    List<List<Cell>> rows = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      RunTimes run = runs.get(i);
      int position = i;
      long timed = series.stream().filter(one -> one.isQuery() && one.hasTime(position)).count();
      rows.add(
          List.of(
              Cell.of(run.name()),
              Cell.of(Objects.requireNonNullElse(run.manifest().tag(), "")),
              Cell.of(run.manifest().started()),
              Cell.of(
                  run.manifest().engines().stream()
                      .map(e -> Objects.requireNonNullElse(e.version(), e.name()))
                      .distinct()
                      .collect(joining("; "))),
              Cell.of(run.manifest().pathmark()),
              Cell.count(timed),
              run.isFinished() ? failures(run) : Cell.of("unfinished").in(Cell.Tone.BAD)));
    }
    return new Table(
        "Runs",
        "",
        List.of("Run", "Tag", "Started", "Engines", "Pathmark", "Queries timed", "Without a time"),
        rows);
  }

  private static Cell failures(RunTimes run) {
    Map<String, Long> statuses =
        run.engines().values().stream()
            .flatMap(outcomes -> outcomes.values().stream())
            .filter(outcome -> outcome.time() == null)
            .collect(groupingBy(RunTimes.Outcome::status, TreeMap::new, counting()));
    return statuses.isEmpty()
        ? Cell.NONE
        : Cell.of(
            statuses.entrySet().stream()
                .map(status -> status.getValue() + " " + status.getKey())
                .collect(joining(", ")));
  }

  private List<SeriesPlot> plots(Predicate<Series> chosen) {
    return series.stream()
        .filter(chosen)
        .map(one -> SeriesPlot.of(name(one.subject()), one, runs))
        .toList();
  }
}
