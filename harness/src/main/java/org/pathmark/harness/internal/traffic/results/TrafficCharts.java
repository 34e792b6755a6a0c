package org.pathmark.harness.internal.traffic.results;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Chart;
import org.pathmark.harness.report.Chart.Axis;
import org.pathmark.harness.report.Chart.Point;
import org.pathmark.harness.report.Chart.Series;
import org.pathmark.harness.report.Chart.Stroke;

/** The plots of the engines on one graph. */
final class TrafficCharts {
  /** The palette's dark grey. */
  private static final int GREY = 6;

  private static final Axis THROUGHPUT = new Axis("right answers a second", false);

  private final @Nullable Objective objective;
  private final List<EngineResult> engines;

  TrafficCharts(@Nullable Objective objective, List<EngineResult> engines) {
    this.objective = objective;
    this.engines = engines;
  }

  /** The tail and the median against the throughput, with a point for each stage. */
  List<Chart> againstThroughput() {
    String tail = objective == null ? "p99" : objective.name();
    List<Series> tails =
        curves(row -> objective == null ? row.response().p99() : row.objectiveMs());
    mark(tails);
    return Stream.of(
            new Chart.Lines(tail + " against throughput", THROUGHPUT, Axis.log("ms"), tails),
            new Chart.Lines(
                "Median against throughput",
                THROUGHPUT,
                Axis.log("ms"),
                curves(row -> row.response().p50())))
        .filter(chart -> !chart.series().isEmpty())
        .map(Chart.class::cast)
        .toList();
  }

  /** A line joins the rates of one number of clients, or the numbers of clients without a rate. */
  private List<Series> curves(Function<Row, @Nullable Double> time) {
    List<Series> curves = new ArrayList<>();
    for (int i = 0; i < engines.size(); i++) {
      EngineResult engine = engines.get(i);
      boolean oneNumber =
          engine.stages().stream().map(StageResult::clients).distinct().count() == 1;
      boolean oneRate = engine.stages().stream().map(StageResult::rate).distinct().count() == 1;
      Map<String, List<Point>> lines = new LinkedHashMap<>();
      for (StageResult stage : byLoad(engine)) {
        Row all = stage.reads().all();
        Double ms = time.apply(all);
        String clients = oneNumber || oneRate ? "" : ", " + StageResult.load(stage.clients(), null);
        if (ms != null) {
          lines
              .computeIfAbsent(engine.name() + clients, unused -> new ArrayList<>())
              .add(new Point(all.perSecond(), ms, all.lowerBounds()));
        }
      }
      int colour = i;
      lines.forEach(
          (name, points) ->
              curves.add(
                  new Series(
                      name, oneNumber || oneRate ? colour : curves.size(), Stroke.SOLID, points)));
    }
    return curves;
  }

  private static List<StageResult> byLoad(EngineResult engine) {
    return engine.stages().stream()
        .sorted(
            Comparator.comparingInt(StageResult::clients)
                .thenComparingDouble(stage -> requireNonNullElse(stage.rate(), Double.MAX_VALUE)))
        .toList();
  }

  /** The response times of each stage of an engine, from its start to its end. */
  List<Chart> overTime(EngineResult engine) {
    List<Chart> charts = new ArrayList<>();
    for (StageResult stage : byLoad(engine)) {
      List<Series> series = new ArrayList<>();
      addOverTime(series, "median", 0, stage, Times::p50);
      addOverTime(series, "p99", 1, stage, Times::p99);
      addOverTime(series, "slowest", 4, stage, Times::max);
      mark(series);
      if (!series.isEmpty()) {
        String title = engine.name() + ", " + stage.load();
        charts.add(
            new Chart.Lines(title, new Axis("second when due", false), Axis.log("ms"), series));
      }
    }
    return charts;
  }

  private static void addOverTime(
      List<Series> series,
      String name,
      int colour,
      StageResult stage,
      Function<Times, @Nullable Double> time) {
    List<Point> points = new ArrayList<>();
    for (Interval part : stage.reads().timeline()) {
      Double ms = time.apply(part.response());
      if (ms != null) {
        points.add(new Point(part.second(), ms));
      }
    }
    if (!points.isEmpty()) {
      series.add(new Series(name, colour, Stroke.DOTS, points));
    }
  }

  /** Adds the objective as a level line under the points, if there are any. */
  private void mark(List<Series> series) {
    OptionalDouble end =
        series.stream().flatMap(one -> one.points().stream()).mapToDouble(Point::x).max();
    if (objective != null && end.isPresent()) {
      List<Point> level =
          List.of(new Point(0, objective.ms()), new Point(end.getAsDouble(), objective.ms()));
      series.add(new Series(objective.toString(), GREY, Stroke.MODEL, level));
    }
  }
}
