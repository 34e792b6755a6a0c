package org.pathmark.harness.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.harness.results.Degrees;

/** The degrees that a graph has, against those that its schema asks for. */
final class DegreePlots {
  /** A dense schema has hundreds of distributions. All are in the table. */
  private static final int MOST_PLOTS = 9;

  private static final int MOST_POINTS = 40;

  /** Zipfian weights are summed this far; a flat tail beyond is close to its integral. */
  private static final long EXACT_TERMS = 1000;

  private DegreePlots() {}

  static void addTo(Page page, List<Degrees> all) throws IOException {
    List<Degrees> sides = all.stream().filter(side -> nodes(side) > 0).toList();
    List<Degrees> plotted =
        sides.stream()
            .filter(side -> side.nodesByDegree().size() > 1)
            .sorted(
                Comparator.comparing(
                        (Degrees d) -> d.specified() instanceof Distribution.Unspecified)
                    .thenComparingDouble(side -> -moment(side, 1) * nodes(side)))
            .limit(MOST_PLOTS)
            .toList();
    page.paragraph(
        "Dots are the graph and dashed lines the schema. Where the two sides of a constraint ask"
            + " for different numbers of edges, they cannot both hold; pathmark check explains"
            + " which. The plots show the varying distributions with the most edges.");
    page.plots(plotted.stream().map(DegreePlots::chart).toList());
    page.details(
        new Table(
            "All degree distributions",
            "",
            List.of("Edges", "Side", "Graph", "Schema", "Mean", "Deviation", "Least", "Most"),
            sides.stream().map(DegreePlots::row).toList()));
  }

  private static List<Cell> row(Degrees side) {
    double mean = moment(side, 1);
    return List.of(
        Cell.of((side.source() + " " + side.predicate() + " " + side.target()).strip()),
        Cell.of(side.side()),
        Cell.of(side.graph().scenario() + " " + Figures.size(side.graph().nodes())),
        Cell.of(describe(side.specified())),
        Cell.measured(mean),
        Cell.measured(Math.sqrt(Math.max(0, moment(side, 2) - mean * mean))),
        Cell.count(Collections.min(side.nodesByDegree().keySet())),
        Cell.count(Collections.max(side.nodesByDegree().keySet())));
  }

  private static Chart chart(Degrees side) {
    long least = Collections.min(side.nodesByDegree().keySet());
    long most = Collections.max(side.nodesByDegree().keySet());
    boolean skewed =
        side.specified() instanceof Distribution.Zipfian
            || most > MOST_POINTS * moment(side, 1) + 1;
    List<Chart.Point> dots =
        side.nodesByDegree().entrySet().stream()
            .map(entry -> new Chart.Point((double) entry.getKey(), (double) entry.getValue()))
            .toList();
    List<Chart.Series> series = new ArrayList<>();
    series.add(new Chart.Series("graph", 0, Chart.Stroke.DOTS, thinned(dots)));
    if (!(side.specified() instanceof Distribution.Unspecified)) {
      series.add(
          new Chart.Series(
              describe(side.specified()), 1, Chart.Stroke.MODEL, model(side, least, most, skewed)));
    }
    String title = (side.source() + " " + side.predicate() + " " + side.target()).strip();
    return new Chart.Lines(
        title + ", " + side.side(),
        new Chart.Axis(side.side() + "-degree", skewed),
        new Chart.Axis("nodes", skewed),
        series);
  }

  /** Keeps the first points, the last, and a regular sample of those between. */
  private static List<Chart.Point> thinned(List<Chart.Point> points) {
    List<Chart.Point> kept = new ArrayList<>();
    int stride = 1 + points.size() / MOST_POINTS;
    for (int i = 0; i < points.size(); i++) {
      if (i < MOST_POINTS / 2 || i % stride == 0 || i == points.size() - 1) {
        kept.add(points.get(i));
      }
    }
    return kept;
  }

  /** The number of nodes that the schema expects at each degree, over both ranges. */
  private static List<Chart.Point> model(Degrees side, long least, long most, boolean skewed) {
    if (side.specified() instanceof Distribution.Histogram histogram) {
      LongToDoubleFunction share = shares(histogram, most);
      return thinned(
          histogram.weights().keySet().stream()
              .map(k -> new Chart.Point((double) k, nodes(side) * share.applyAsDouble(k)))
              .toList());
    }
    long from = least;
    long to = most;
    if (side.specified() instanceof Distribution.Uniform uniform) {
      from = Math.min(from, uniform.min());
      to = Math.max(to, uniform.max());
    } else if (side.specified() instanceof Distribution.Gaussian gaussian) {
      from = Math.min(from, Math.max(0, (long) (gaussian.mean() - 3 * gaussian.deviation())));
      to = Math.max(to, (long) Math.ceil(gaussian.mean() + 3 * gaussian.deviation()));
    }
    LongToDoubleFunction share = shares(side.specified(), most);
    double nodes = nodes(side);
    List<Chart.Point> points = new ArrayList<>();
    for (int i = 0; i <= MOST_POINTS; i++) {
      double along = (double) i / MOST_POINTS;
      long degree = Math.round(skewed ? Math.pow((double) to, along) : from + along * (to - from));
      Chart.Point point = new Chart.Point((double) degree, nodes * share.applyAsDouble(degree));
      if (!points.contains(point) && (!skewed || point.y() >= 0.1)) {
        points.add(point);
      }
    }
    return points;
  }

  /** The probability of each degree. A Zipfian without a cap is cut at the highest one seen. */
  static LongToDoubleFunction shares(Distribution distribution, long most) {
    if (distribution instanceof Distribution.Uniform u) {
      return k -> k < u.min() || k > u.max() ? 0 : 1 / (1.0 + u.max() - u.min());
    }
    if (distribution instanceof Distribution.Gaussian g) {
      NormalDistribution normal = NormalDistribution.of(g.mean(), Math.max(g.deviation(), 1e-9));
      return k -> normal.probability(k == 0 ? Double.NEGATIVE_INFINITY : k - 0.5, k + 0.5);
    }
    if (distribution instanceof Distribution.Histogram h) {
      double whole = h.weights().values().stream().mapToDouble(Double::doubleValue).sum();
      return k -> h.weights().getOrDefault(k, 0.0) / whole;
    }
    Distribution.Zipfian z = (Distribution.Zipfian) distribution;
    long cap = z.cap() == Distribution.Zipfian.NO_CAP ? most : z.cap();
    long exact = Math.min(cap, EXACT_TERMS);
    double rise = 1 - z.exponent();
    double total =
        LongStream.rangeClosed(1, exact).mapToDouble(k -> Math.pow((double) k, -z.exponent())).sum()
            + (rise == 0
                ? Math.log((cap + 0.5) / (exact + 0.5))
                : (Math.pow(cap + 0.5, rise) - Math.pow(exact + 0.5, rise)) / rise);
    return k -> k < 1 || k > cap ? 0 : Math.pow((double) k, -z.exponent()) / total;
  }

  private static String describe(Distribution distribution) {
    if (distribution instanceof Distribution.Uniform u) {
      return "uniform " + u.min() + " to " + u.max();
    }
    if (distribution instanceof Distribution.Gaussian g) {
      return "Gaussian " + Figures.plain(g.mean()) + " ± " + Figures.plain(g.deviation());
    }
    if (distribution instanceof Distribution.Histogram h) {
      return "histogram up to " + h.max();
    }
    return distribution instanceof Distribution.Zipfian z
        ? "Zipfian " + Figures.plain(z.exponent())
        : "unspecified";
  }

  private static double nodes(Degrees side) {
    return side.nodesByDegree().values().stream().mapToDouble(Long::doubleValue).sum();
  }

  private static double moment(Degrees side, int power) {
    double sum = 0;
    for (Map.Entry<Long, Long> entry : side.nodesByDegree().entrySet()) {
      sum += Math.pow((double) entry.getKey(), power) * entry.getValue();
    }
    return sum / nodes(side);
  }
}
