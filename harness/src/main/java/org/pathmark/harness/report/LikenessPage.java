package org.pathmark.harness.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.infer.InferredSchema;
import org.pathmark.generator.infer.Likeness.Counts;
import org.pathmark.generator.infer.Trait;
import org.pathmark.generator.reference.Estimate;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.harness.report.LikenessVerdict.Named;
import org.pathmark.harness.results.DegreeCounter;
import org.pathmark.harness.results.Degrees;
import org.pathmark.harness.results.GraphKey;

/** The page that sets a given graph beside the graph that its inferred schema generates. */
public final class LikenessPage {
  private static final int ALIKE = LikenessVerdict.ALIKE;
  private static final double EDGES_TOLERANCE = 0.1;
  private static final int MOST_PLOTS = 12;

  private LikenessPage() {}

  /** Writes one HTML file, which needs no other and names no node. */
  public static void write(
      Path file, InferredSchema inferred, long seed, List<Counts> queries, List<Counts> closures)
      throws IOException {
    write(
        file,
        inferred,
        seed,
        new LikenessVerdict(List.of(), queries, Map.of(Trait.REACH, closures)));
  }

  /** Writes the page of a verdict, which comes first on it. */
  public static void write(Path file, InferredSchema inferred, long seed, LikenessVerdict verdict)
      throws IOException {
    GeneratedGraph twin = inferred.twin(seed);
    Page page = new Page("Likeness of " + inferred.configuration().name());
    if (verdict.isFit()) {
      page.paragraph(verdict.headline());
    } else {
      page.alert(verdict.headline());
    }
    verdict.reasons().forEach(page::paragraph);
    page.heading("Queries");
    page.paragraph(
        "The twin is the graph of your graph's size that the inferred configuration generates with seed "
            + seed
            + ". The plot has the queries drawn from your graph, but for any without answers on the"
            + " twin. On the dashed line the two counts are equal.");
    List<Counts> drawn = verdict.drawn();
    page.plots(drawn.isEmpty() ? List.of() : List.of(scatter(drawn)));
    page.table(
        counts(
            "Answers of your queries",
            verdict.given().stream()
                .map(
                    each ->
                        new Named(
                            each.name() + ": " + Ucrpq.format(each.counts().query()),
                            each.counts()))
                .toList()));
    page.table(counts("Answers of the drawn queries", byText(drawn)));
    verdict
        .traits()
        .forEach(
            (trait, probes) -> page.table(counts(LikenessVerdict.name(trait), byText(probes))));
    addEdges(page, inferred, twin.plan());
    addDegrees(page, inferred.graph(), twin);
    page.heading("What the model cannot keep");
    page.paragraph(
        "Between two types, the generator joins nodes at random, or by nearness where a label has"
            + " a locality. That gives some clustering, but seldom as much as a real graph has, and"
            + " two labels join the same pair of nodes only by nearness or as inverses. Small"
            + " separate components can merge into a giant one.");
    page.paragraph(
        "One graph does not show how it would grow. At a larger size, types keep their shares and"
            + " hierarchies their depth. Degrees stay as they are, except at fixed types and under"
            + " a Zipfian distribution. Check the fixed types, which are a guess unless you named them.");
    inferred.notes().forEach(page::caution);
    page.writeHtml(file);
  }

  /** One sentence on how many of the queries count alike. */
  public static String summary(List<Counts> queries) {
    if (queries.isEmpty()) {
      return "The graph is too small to draw queries from.";
    }
    List<Counts> recursive = queries.stream().filter(Counts::isRecursive).toList();
    return String.format(
        Locale.ROOT,
        "%d of %d queries count within %d times on both graphs, and %d of the %d recursive ones.",
        alike(queries),
        queries.size(),
        ALIKE,
        alike(recursive),
        recursive.size());
  }

  /** A sentence for each of the queries whose counts are known and not alike. */
  public static List<String> misses(List<Counts> queries) {
    return queries.stream()
        .filter(counts -> counts.real().isPresent() && counts.twin().isPresent())
        .filter(counts -> !counts.isWithin(ALIKE))
        .map(counts -> Ucrpq.format(counts.query()) + answers(counts))
        .toList();
  }

  /** The rest of a sentence that begins with a query. */
  static String answers(Counts counts) {
    return counts.real().isEmpty() || counts.twin().isEmpty()
        ? " took too long to count."
        : " has "
            + cell(counts.real()).text()
            + " answers on your graph, and "
            + cell(counts.twin()).text()
            + " on the generated one.";
  }

  /** Whether a label's generated edges differ from its real ones by over a tenth. */
  public static boolean isOff(long real, long generated) {
    return Math.abs(generated - real) > EDGES_TOLERANCE * real;
  }

  /** What the schema says of a predicate's edges as a whole, which may be nothing. */
  public static String structure(Predicate predicate) {
    return switch (predicate.structure()) {
      case FREE -> predicate.inverseOf() == null ? "" : "inverse of " + predicate.inverseOf();
      case SYMMETRIC -> "symmetric";
      case UP, DOWN -> "hierarchy";
    };
  }

  /** The structure and the locality of the label at that position, and why it is no hierarchy. */
  public static String keptAs(InferredSchema inferred, int label) {
    Predicate predicate = inferred.configuration().schema().predicates().get(label);
    String structure =
        inferred
            .whyNoHierarchy(label)
            .map(why -> "no hierarchy (" + why + ")")
            .orElse(structure(predicate));
    return predicate.locality() == 0
        ? structure
        : (structure.isEmpty() ? "" : structure + ", ")
            + Math.round(100 * predicate.locality())
            + "% local";
  }

  private static List<Named> byText(List<Counts> queries) {
    return queries.stream().map(counts -> new Named(Ucrpq.format(counts.query()), counts)).toList();
  }

  private static long alike(List<Counts> queries) {
    return queries.stream().filter(counts -> counts.isWithin(ALIKE)).count();
  }

  private static void addEdges(Page page, InferredSchema inferred, GraphPlan plan) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Predicate predicate : plan.schema().predicates()) {
      long real = inferred.edgeCount(rows.size());
      long generated = plan.edgeCount(predicate.name());
      double change = (double) (generated - real) / Math.max(1, real);
      rows.add(
          List.of(
              Cell.of(predicate.name()),
              Cell.of(keptAs(inferred, rows.size())),
              Cell.count(real),
              Cell.count(generated),
              Cell.of(Figures.fixed(100 * change, 1) + "%", change)
                  .in(isOff(real, generated) ? Cell.Tone.BAD : Cell.Tone.PLAIN)));
    }
    page.heading("Edges");
    page.table(
        new Table(
            "Edges of each label",
            "",
            List.of("Label", "Kept as", "Your graph", "Twin", "Difference"),
            rows));
  }

  private static Table counts(String title, List<Named> queries) {
    List<List<Cell>> rows = new ArrayList<>();
    for (Named query : queries) {
      Counts counts = query.counts();
      Cell ratio = Cell.NONE;
      if (counts.real().isPresent()
          && counts.twin().isPresent()
          && counts.real().get().count() > 0) {
        ratio =
            Cell.measured(counts.twin().get().count() / counts.real().get().count())
                .in(counts.isWithin(ALIKE) ? Cell.Tone.PLAIN : Cell.Tone.BAD);
      }
      rows.add(List.of(Cell.of(query.name()), cell(counts.real()), cell(counts.twin()), ratio));
    }
    return new Table(
        title,
        "A count after ≈ is estimated from a sample. A dash stands for one that took too long.",
        List.of("Query", "Your graph", "Twin", "Ratio"),
        rows);
  }

  private static Cell cell(Optional<Estimate> estimate) {
    return estimate
        .map(
            one ->
                Cell.of(
                    (one.exact() ? "" : "≈") + Figures.whole(Math.round(one.count())), one.count()))
        .orElse(Cell.NONE);
  }

  private static Chart scatter(List<Counts> queries) {
    List<Chart.Point> plain = new ArrayList<>();
    List<Chart.Point> recursive = new ArrayList<>();
    double most = 10;
    for (Counts counts : queries) {
      double real = counts.real().map(Estimate::count).orElse(0.0);
      double twin = counts.twin().map(Estimate::count).orElse(0.0);
      (counts.isRecursive() ? recursive : plain).add(new Chart.Point(real, twin));
      most = Math.max(most, real);
    }
    List<Chart.Point> equal = List.of(new Chart.Point(1, 1), new Chart.Point(most, most));
    return new Chart.Lines(
        "Answers on both graphs",
        Chart.Axis.log("your graph"),
        Chart.Axis.log("twin"),
        List.of(
            new Chart.Series("not recursive", 0, Chart.Stroke.DOTS, plain),
            new Chart.Series("recursive", 1, Chart.Stroke.DOTS, recursive),
            new Chart.Series("", 2, Chart.Stroke.MODEL, equal)));
  }

  private static void addDegrees(Page page, Graph graph, GeneratedGraph twin) throws IOException {
    GraphKey key = new GraphKey("", twin.plan().size(), twin.seed());
    List<Degrees> real = DegreeCounter.of(key, graph);
    List<Degrees> generated = DegreeCounter.of(key, twin);
    Set<String> repeated = new HashSet<>();
    for (Predicate predicate : twin.plan().schema().predicates()) {
      if (predicate.inverseOf() != null) {
        repeated.add("out " + predicate.name());
      }
      if (predicate.inverseOf() != null || predicate.structure() == Predicate.Structure.SYMMETRIC) {
        repeated.add("in " + predicate.name());
      }
    }
    page.heading("Degrees");
    page.paragraph(
        "Each plot shows how many nodes have at least a given degree, for the largest labels whose"
            + " degrees vary.");
    page.plots(
        IntStream.range(0, real.size())
            .filter(i -> real.get(i).nodesByDegree().size() > 1)
            .filter(i -> !repeated.contains(real.get(i).side() + " " + real.get(i).predicate()))
            .boxed()
            .sorted(Comparator.comparingLong(i -> -edges(real.get(i))))
            .limit(MOST_PLOTS)
            .map(
                i ->
                    new Chart.Lines(
                        real.get(i).predicate() + ", " + real.get(i).side(),
                        Chart.Axis.log(real.get(i).side() + "-degree"),
                        Chart.Axis.log("nodes"),
                        List.of(
                            new Chart.Series(
                                "your graph", 0, Chart.Stroke.SOLID, tail(real.get(i))),
                            new Chart.Series(
                                "twin", 1, Chart.Stroke.DASHED, tail(generated.get(i))))))
            .toList());
  }

  private static long edges(Degrees side) {
    return side.nodesByDegree().entrySet().stream()
        .mapToLong(bin -> bin.getKey() * bin.getValue())
        .sum();
  }

  /**
   * The nodes with at least each degree, at degrees that are evenly spaced in a logarithmic plot.
   */
  private static List<Chart.Point> tail(Degrees side) {
    List<Chart.Point> points = new ArrayList<>();
    long left = side.nodesByDegree().values().stream().mapToLong(Long::longValue).sum();
    double next = 0;
    for (Map.Entry<Long, Long> bin : side.nodesByDegree().entrySet()) {
      if (bin.getKey() >= next || left == bin.getValue()) {
        points.add(new Chart.Point((double) bin.getKey(), (double) left));
        next = 1.3 * bin.getKey();
      }
      left -= bin.getValue();
    }
    return points;
  }
}
