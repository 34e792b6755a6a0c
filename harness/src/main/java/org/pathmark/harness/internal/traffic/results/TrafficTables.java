package org.pathmark.harness.internal.traffic.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Cell;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.Table;

/** The tables of the engines on one graph. The terminal and the page share them. */
final class TrafficTables {
  private static final List<String> STAGE = List.of("engine", "clients", "rate");

  private final TrafficResults.Settings settings;
  private final List<EngineResult> engines;

  TrafficTables(TrafficResults.Settings settings, List<EngineResult> engines) {
    this.settings = settings;
    this.engines = engines;
  }

  /** A row for each stage. */
  Table stages() {
    return table(
        "All queries together",
        "Times are in ms. A dash stands for a percentile with too few requests behind it, and ≥ for times that include requests which were given up."
            + " CPU is the engine's, in ms for each right answer.",
        join(columns(), List.of("CPU ms")),
        stage -> {
          Double cpu = stage.cpuPerAnswer();
          return Stream.of(
              join(
                  cells(stage.reads().all(), stage.verdict()),
                  List.of(time(cpu == null ? null : cpu * 1000))));
        });
  }

  /** A row for each query in each stage. */
  Table queries() {
    return table(
        "Each query",
        "",
        join(List.of("query"), columns()),
        stage ->
            stage.reads().queries().stream()
                .map(row -> join(List.of(Cell.of(row.name())), cells(row, row.verdict()))));
  }

  /** A row for each stage with updates. */
  Table writes() {
    return table(
        "Updates",
        "Times are in ms, from when a write was due.",
        List.of("writes/s", "p50", "p99", "max", "acknowledged", "unknown", "skipped", "lost"),
        stage -> Stream.ofNullable(stage.writes()).map(TrafficTables::cells));
  }

  private Table table(
      String title,
      String note,
      List<String> columns,
      Function<StageResult, Stream<List<Cell>>> cells) {
    List<List<Cell>> rows = new ArrayList<>();
    for (EngineResult engine : engines) {
      for (StageResult stage : engine.stages()) {
        Double rate = stage.rate();
        List<Cell> first =
            List.of(
                Cell.of(engine.name()),
                Cell.count(stage.clients()),
                rate == null ? Cell.NONE : Cell.of(Figures.plain(rate), rate));
        cells.apply(stage).forEach(own -> rows.add(join(first, own)));
      }
    }
    return new Table(title, note, join(STAGE, columns), rows);
  }

  private Stream<StageResult> allStages() {
    return engines.stream().flatMap(engine -> engine.stages().stream());
  }

  private boolean hasRates() {
    return allStages().anyMatch(stage -> stage.rate() != null);
  }

  /** The objective, if its percentile has no column anyway. */
  private Optional<Objective> unusual() {
    return Optional.ofNullable(settings.objective())
        .filter(objective -> objective.percentile() != 50 && objective.percentile() != 99);
  }

  /** Right, and those that occur. */
  private List<Ending> endings() {
    return Stream.of(Ending.values())
        .filter(
            ending ->
                ending == Ending.RIGHT
                    || allStages().anyMatch(stage -> stage.reads().all().count(ending) > 0))
        .toList();
  }

  private List<String> columns() {
    List<String> columns = new ArrayList<>();
    if (settings.objective() != null) {
      columns.add("verdict");
    }
    columns.addAll(List.of("right/s", "p50", "p99"));
    unusual().ifPresent(objective -> columns.add(objective.name()));
    columns.add("max");
    if (hasRates()) {
      columns.addAll(List.of("service p99", "lag p99"));
    }
    endings().forEach(ending -> columns.add(ending.label()));
    return columns;
  }

  private List<Cell> cells(Row row, @Nullable Verdict verdict) {
    List<Cell> cells = new ArrayList<>();
    if (settings.objective() != null) {
      cells.add(cell(verdict));
    }
    cells.add(Cell.measured(row.perSecond()));
    cells.add(response(row, row.response().p50()));
    cells.add(response(row, row.response().p99()));
    unusual().ifPresent(objective -> cells.add(response(row, row.objectiveMs())));
    cells.add(response(row, row.response().max()));
    if (hasRates()) {
      cells.addAll(List.of(time(row.service().p99()), time(row.lag().p99())));
    }
    endings().forEach(ending -> cells.add(Cell.count(row.count(ending))));
    return cells;
  }

  private static List<Cell> cells(StageResult.Writes writes) {
    Row row = writes.row();
    Integer lost = writes.lost();
    return List.of(
        Cell.measured(row.perSecond()),
        response(row, row.response().p50()),
        response(row, row.response().p99()),
        response(row, row.response().max()),
        Cell.count(row.count(Ending.RIGHT)),
        Cell.count(row.sent() - row.count(Ending.RIGHT)),
        Cell.count(row.count(Ending.SKIPPED)),
        lost == null ? Cell.NONE : Cell.count(lost).in(lost > 0 ? Cell.Tone.BAD : Cell.Tone.PLAIN));
  }

  static Cell cell(@Nullable Verdict verdict) {
    if (verdict == null) {
      return Cell.NONE;
    }
    return Cell.of(verdict.label())
        .in(
            switch (verdict) {
              case HOLDS -> Cell.Tone.BEST;
              case UNDECIDED -> Cell.Tone.MUTED;
              case MISSES, WRONG -> Cell.Tone.BAD;
            });
  }

  private static Cell response(Row row, @Nullable Double ms) {
    return ms != null && row.lowerBounds() ? Cell.of("≥" + Figures.rounded(ms), ms) : time(ms);
  }

  static Cell time(@Nullable Double ms) {
    return ms == null ? Cell.NONE : Cell.measured(ms);
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
