package org.pathmark.harness.internal.traffic.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.generator.InputException;
import org.pathmark.harness.internal.traffic.results.FigureChange.Finding;
import org.pathmark.harness.report.Cell;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.Page;
import org.pathmark.harness.report.Table;
import org.pathmark.harness.results.GraphKey;

/** Sets the stages of one traffic run against those of another with the same clients and rate. */
public final class TrafficComparison {
  /** A folder, perhaps narrowed to one engine. */
  private record Side(
      TrafficResults.Settings settings, List<EngineResult> engines, TrafficResults run) {}

  private record Line(String stage, String query, FigureChange change) {}

  private final String title;
  private final double threshold;
  private final double drift;
  private final List<Line> lines = new ArrayList<>();
  private final List<String> regressions = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  /** Whether a name such as {@code DIR} or {@code DIR:ENGINE} is that of a traffic run. */
  public static boolean isTraffic(String name) {
    return TrafficFolder.holdsTraffic(Path.of(folder(name)));
  }

  private static String folder(String name) {
    return Files.exists(Path.of(name)) || !name.contains(":")
        ? name
        : name.substring(0, name.lastIndexOf(':'));
  }

  private static Side read(String name) throws IOException {
    if (!isTraffic(name)) {
      throw new InputException(
          name + " is not the folder of a traffic run, and can be compared with none");
    }
    TrafficResults run = TrafficFolder.read(Path.of(folder(name)));
    String engine = name.substring(folder(name).length());
    List<EngineResult> engines =
        run.engines().stream()
            .filter(one -> engine.isEmpty() || engine.equals(":" + one.name()))
            .toList();
    if (engines.isEmpty()) {
      throw new InputException(name + ": the run has no such engine");
    }
    return new Side(run.settings(), engines, run);
  }

  /**
   * Compares two runs.
   *
   * @param threshold the least change that counts, as a fraction
   * @param drift how much whole runs vary, as a standard deviation
   * @throws InputException if they have nothing in common
   */
  public TrafficComparison(
      String baseName, String nextName, double threshold, double drift, Consumer<String> warnings)
      throws IOException {
    title = "Traffic: " + nextName + " against " + baseName;
    this.threshold = threshold;
    this.drift = drift;
    Side base = read(baseName);
    Side next = read(nextName);
    if (base.settings.updates() != next.settings.updates()
        || base.settings.returns() != next.settings.returns()) {
      throw new InputException("the two runs differ in --updates or --returns");
    }
    if (!base.run.machine().equals(next.run.machine())) {
      warnings.accept("the two runs were on different machines");
    }
    boolean oneEach = names(base) == 1 && names(next) == 1;
    int pairs = 0;
    for (EngineResult before : base.engines) {
      Optional<EngineResult> after =
          next.engines.stream()
              .filter(
                  one ->
                      (oneEach || one.name().equals(before.name()))
                          && one.graph().equals(before.graph()))
              .filter(one -> one.mix().equals(before.mix()))
              .findFirst();
      if (after.isPresent()) {
        pairs++;
        compare(before, after.get(), next.settings.searches(), base.run.byGraph().size() > 1);
      } else {
        doubts.add("The new run lacks " + before.name() + " with the same graph and requests.");
      }
    }
    if (pairs == 0 || (lines.isEmpty() && regressions.isEmpty())) {
      throw new InputException(
          "the two runs have no stage in common; that needs the same engine, graph, requests, clients and rate");
    }
  }

  private static long names(Side side) {
    return side.engines.stream().map(EngineResult::name).distinct().count();
  }

  private void compare(EngineResult base, EngineResult next, boolean searched, boolean manyGraphs) {
    GraphKey graph = next.graph().key();
    String name =
        next.name()
            + (manyGraphs
                ? " on %s at %s, seed %d"
                    .formatted(graph.scenario(), Figures.size(graph.nodes()), graph.seed())
                : "");
    if (next.wasWrong()) {
      regressions.add(name + " gave wrong answers or lost writes.");
    }
    if (next.failed() && !base.failed()) {
      regressions.add(name + " had errors or crashed, and did not before.");
    }
    for (StageResult before : base.stages()) {
      String stage = name + ", " + before.load();
      Optional<StageResult> after =
          next.stages().stream().filter(one -> one.load().equals(before.load())).findFirst();
      if (searched && before.rate() == null) {
        remarks.add(
            "%s: the highest rate that held went from %s to %s."
                .formatted(
                    stage, highest(base, before.clients()), highest(next, before.clients())));
      }
      if (after.isPresent()) {
        compare(stage, before, after.get());
      } else if (!searched) {
        doubts.add("The new run lacks " + stage + ".");
      }
    }
  }

  private static String highest(EngineResult engine, int clients) {
    return engine.highestHeld(clients).map(StageResult::rate).map(Figures::plain).orElse("none");
  }

  private void compare(String stage, StageResult base, StageResult next) {
    add(stage, "all", base.reads().all(), next.reads().all(), base.rate() == null);
    List<Row> queries = base.reads().queries();
    for (int i = 0; queries.size() > 1 && i < queries.size(); i++) {
      add(stage, queries.get(i).name(), queries.get(i), next.reads().queries().get(i), false);
    }
    if (base.writes() != null && next.writes() != null) {
      add(stage, "updates", base.writes().row(), next.writes().row(), false);
    }
    if (base.keptUp() && !next.keptUp()) {
      regressions.add(stage + ": it no longer keeps up.");
    } else if (base.verdict() == Verdict.HOLDS && next.verdict() == Verdict.MISSES) {
      doubts.add(stage + ": it held the objective, and now misses it.");
    }
  }

  private void add(String stage, String query, Row base, Row next, boolean throughput) {
    FigureChange.of(base, next, throughput, drift)
        .forEach(change -> lines.add(new Line(stage, query, change)));
  }

  private Finding finding(Line line) {
    return line.change.judge(threshold, lines.size());
  }

  private long count(Finding finding) {
    return lines.stream().filter(line -> finding(line) == finding).count();
  }

  /** Whether an answer is wrong, the engine newly fails, or a figure is worse beyond the noise. */
  public boolean hasRegression() {
    return !regressions.isEmpty() || count(Finding.WORSE) > 0;
  }

  /** Whether every stage and figure could be judged. */
  public boolean isConclusive() {
    return doubts.isEmpty() && count(Finding.INCONCLUSIVE) == 0;
  }

  /** The verdict, and all figures. */
  public Page page() {
    Page page = new Page(title);
    page.paragraph(
        "%s Of %s, %d got worse by more than %s%%, %d got better, and %d are inconclusive."
            .formatted(
                hasRegression() ? "Regression." : "No regression was shown.",
                Figures.of(lines.size(), "figure", "figures"),
                count(Finding.WORSE),
                Figures.plain(100 * threshold),
                count(Finding.BETTER),
                count(Finding.INCONCLUSIVE)));
    regressions.forEach(page::alert);
    doubts.forEach(page::paragraph);
    remarks.forEach(page::paragraph);
    page.table(
        new Table(
            "Figures",
            "Each is the geometric mean over the fifths of its stage, whose spread gives the noise.",
            List.of("stage", "query", "figure", "base", "new", "new/base", "finding"),
            lines.stream().map(this::cells).toList()));
    return page;
  }

  private List<Cell> cells(Line line) {
    FigureChange change = line.change;
    Finding finding = finding(line);
    return List.of(
        Cell.of(line.stage),
        Cell.of(line.query),
        Cell.of(change.figure()),
        Cell.measured(change.base()),
        Cell.measured(change.next()),
        Cell.measured(change.next() / change.base()),
        Cell.of(finding.name().toLowerCase(Locale.ROOT))
            .in(
                finding == Finding.WORSE
                    ? Cell.Tone.BAD
                    : finding == Finding.BETTER ? Cell.Tone.BEST : Cell.Tone.PLAIN));
  }
}
