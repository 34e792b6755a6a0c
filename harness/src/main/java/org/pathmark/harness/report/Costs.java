package org.pathmark.harness.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Load;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.WarmUp;
import org.pathmark.harness.statistics.Moments;

/** What engines cost besides their warm times: cold runs, loading and memory. */
final class Costs {
  private static final double MEBIBYTE = 1 << 20;

  private final RunView run;
  private final List<Chart> charts = new ArrayList<>();

  private Costs(RunView run) {
    this.run = run;
  }

  static void addTo(Page page, RunView run) throws IOException {
    Costs costs = new Costs(run);
    Table cold = costs.coldAgainstWarm();
    Table loads = costs.loads();
    page.plots(costs.charts);
    page.table(cold);
    page.table(costs.warmUps());
    page.table(loads);
  }

  private Table warmUps() {
    List<List<Cell>> rows = new ArrayList<>();
    for (GraphKey graph : run.graphs()) {
      for (String engine : run.engines()) {
        List<WarmUp> own =
            run.results().warmUps().stream()
                .filter(one -> one.graph().equals(graph) && one.engine().equals(engine))
                .toList();
        if (!own.isEmpty()) {
          List<QueryResult> timed = timed(graph, engine);
          long settled = timed.stream().filter(one -> Boolean.TRUE.equals(one.settled())).count();
          List<Double> floors = own.stream().map(WarmUp::floorMs).filter(Objects::nonNull).toList();
          rows.add(
              List.of(
                  Cell.of(run.name(graph)),
                  Cell.of(engine),
                  Cell.of(settled + " of " + timed.size()),
                  Cell.measured(Moments.mean(own.stream().map(WarmUp::ms).toList()) / 1000),
                  Cell.count(own.stream().mapToLong(WarmUp::executions).sum() / own.size()),
                  floors.isEmpty() ? Cell.NONE : Cell.measured(Moments.mean(floors))));
        }
      }
    }
    return new Table(
        "Warm-up",
        "A query's time has settled when it has stopped falling. The floor is the time for an empty"
            + " request. Where an engine was warmed up several times on a graph, the figures are means.",
        List.of("Graph", "Engine", "Times settled", "Seconds", "Executions", "Floor ms"),
        rows);
  }

  /** The queries that have a warm time on a graph, in any of an engine's styles. */
  private List<QueryResult> timed(GraphKey graph, String engine) {
    return run.results().manifest().engines().stream()
        .filter(entry -> entry.engine().equals(engine))
        .flatMap(
            entry ->
                run.cases().stream()
                    .filter(one -> one.graph().equals(graph))
                    .flatMap(one -> run.result(entry.name(), one).stream()))
        .filter(result -> result.warmMs() != null)
        .toList();
  }

  private Table coldAgainstWarm() {
    List<Case> common = run.finishedByAll(run.cases());
    List<List<Cell>> rows = new ArrayList<>();
    double limitMs = (double) run.results().manifest().protocol().timeoutMs();
    List<Chart.Bar> bars = new ArrayList<>();
    List<String> ran = common.isEmpty() ? List.of() : run.enginesWithTimes();
    for (Manifest.EngineEntry engine : run.results().manifest().engines()) {
      String name = engine.name();
      if (ran.contains(name)) {
        double cold =
            mean(name, common, result -> Objects.requireNonNullElse(result.coldMs(), limitMs));
        double warm = mean(name, common, QueryResult::warmMs);
        rows.add(
            List.of(
                Cell.of(name),
                Cell.measured(cold),
                Cell.measured(warm),
                Ranking.times(cold / warm),
                Cell.of(engine.cold().label())));
        bars.add(new Chart.Bar(name + " cold", run.colour(name), cold, true));
        bars.add(new Chart.Bar(name + " warm", run.colour(name), warm, false));
      }
    }
    addChart("Cold against warm", "ms", bars);
    return new Table(
        "Cold against warm",
        "Geometric means over the "
            + Figures.of(common.size(), "query", "queries")
            + " that every engine finished. A cold run that timed out counts as the limit.",
        List.of("Engine", "Cold ms", "Warm ms", "Cold / warm", "Cold mode"),
        rows);
  }

  private double mean(
      String engine, List<Case> cases, Function<QueryResult, @Nullable Double> time) {
    return Moments.geometricMean(
        cases.stream()
            .map(one -> Objects.requireNonNull(time.apply(run.result(engine, one).orElseThrow())))
            .toList());
  }

  private Table loads() {
    List<Load> loads =
        run.results().loads().stream()
            .sorted(
                Comparator.comparingInt((Load load) -> run.graphs().indexOf(load.graph()))
                    .thenComparingInt(load -> run.engines().indexOf(load.engine())))
            .toList();
    loads.stream()
        .max(Comparator.comparingLong(Load::edges))
        .ifPresent(largest -> addCharts(largest.graph(), loads));
    return new Table(
        "Loading and memory",
        "Edges are as read back from the engine. Memory is the peak resident size of its"
            + " processes, queries included.",
        List.of("Graph", "Engine", "Edges", "Load ms", "Index ms", "Disk MiB", "Memory MiB"),
        loads.stream().map(this::row).toList());
  }

  private void addCharts(GraphKey graph, List<Load> loads) {
    List<Chart.Bar> times = new ArrayList<>();
    List<Chart.Bar> memory = new ArrayList<>();
    for (Load load : loads) {
      if (load.graph().equals(graph)) {
        int colour = run.colour(load.engine());
        times.add(new Chart.Bar(load.engine(), colour, load.loadMs() + load.indexMs(), false));
        if (load.peakMemoryBytes() != null) {
          memory.add(
              new Chart.Bar(load.engine(), colour, load.peakMemoryBytes() / MEBIBYTE, false));
        }
      }
    }
    addChart("Load and index time, " + run.name(graph), "ms", times);
    addChart("Peak memory, " + run.name(graph), "MiB", memory);
  }

  private void addChart(String title, String unit, List<Chart.Bar> bars) {
    if (!bars.isEmpty()) {
      charts.add(new Chart.Bars(title, unit, bars));
    }
  }

  private List<Cell> row(Load load) {
    return List.of(
        Cell.of(run.name(load.graph())),
        Cell.of(load.engine()),
        Cell.count(load.edges()),
        Cell.measured(load.loadMs()),
        load.indexMs() == 0 ? Cell.NONE : Cell.measured(load.indexMs()),
        mebibytes(load.diskBytes()),
        mebibytes(load.peakMemoryBytes()));
  }

  private static Cell mebibytes(@Nullable Long bytes) {
    return bytes == null ? Cell.NONE : Cell.measured(bytes / MEBIBYTE);
  }
}
