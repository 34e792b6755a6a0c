package org.pathmark.harness.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToLongFunction;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Schema;
import org.pathmark.harness.results.DegreeCounter;
import org.pathmark.harness.results.GraphKey;

/** The page that describes generated graphs: their nodes, edges and degrees. */
public final class GraphPage {
  /** Counting degrees holds them in memory, and a larger graph would look no different. */
  private static final long MOST_EDGES_COUNTED = 5_000_000;

  private GraphPage() {}

  /** Writes one HTML file, which needs no other, on the graphs of these sizes. */
  public static void write(
      Path file, Configuration configuration, List<Long> sizes, long seed, Matching matching)
      throws IOException {
    Page page = new Page("Graphs of " + configuration.name());
    if (sizes.isEmpty()) {
      page.paragraph("There are no graphs.");
    } else {
      addCounts(page, configuration.schema(), sizes, matching);
      addDegrees(page, configuration, Collections.max(sizes), seed, matching);
    }
    page.writeHtml(file);
  }

  private static void addCounts(Page page, Schema schema, List<Long> sizes, Matching matching) {
    List<GraphPlan> plans = sizes.stream().map(n -> GraphPlan.of(schema, n, matching)).toList();
    List<List<Cell>> nodes = new ArrayList<>();
    for (NodeType type : schema.types()) {
      nodes.add(row(type.name(), plans, plan -> plan.typeRange(type.name()).count()));
    }
    nodes.add(row("All types", plans, GraphPlan::nodeCount));
    List<List<Cell>> edges = new ArrayList<>();
    for (Predicate predicate : schema.predicates()) {
      edges.add(row(predicate.name(), plans, plan -> plan.edgeCount(predicate.name())));
    }
    edges.add(row("All predicates", plans, GraphPlan::edgeCount));
    page.heading("Nodes and edges");
    page.table(new Table("Nodes in each graph", "", columns("Type", sizes), nodes));
    page.table(new Table("Edges in each graph", "", columns("Predicate", sizes), edges));
    List<String> conflicts = plans.get(sizes.indexOf(Collections.max(sizes))).warnings();
    page.details(
        new Table(
            "What cannot hold in the largest graph",
            "",
            List.of("Conflict"),
            conflicts.stream().map(conflict -> List.of(Cell.of(conflict))).toList()));
  }

  private static void addDegrees(
      Page page, Configuration configuration, long largest, long seed, Matching matching)
      throws IOException {
    Schema schema = configuration.schema();
    long nodes = largest;
    while (nodes >= 10 && GraphPlan.of(schema, nodes, matching).edgeCount() > MOST_EDGES_COUNTED) {
      nodes /= 10;
    }
    GeneratedGraph graph = GeneratedGraph.of(schema, nodes, seed, matching);
    page.heading("Degrees");
    if (graph.plan().edgeCount() > MOST_EDGES_COUNTED) {
      page.paragraph("The fixed types alone have too many edges for their degrees to be counted.");
      return;
    }
    page.paragraph(
        "Counted on "
            + (nodes == largest ? "the graph of " : "a smaller graph of the same schema, with ")
            + Figures.size(nodes)
            + " nodes.");
    DegreePlots.addTo(
        page, DegreeCounter.of(new GraphKey(configuration.name(), nodes, seed), schema, graph));
  }

  private static List<String> columns(String first, List<Long> sizes) {
    List<String> columns = new ArrayList<>(List.of(first));
    sizes.forEach(nodes -> columns.add(Figures.size(nodes)));
    return columns;
  }

  private static List<Cell> row(
      String name, List<GraphPlan> plans, ToLongFunction<GraphPlan> count) {
    List<Cell> row = new ArrayList<>(List.of(Cell.of(name)));
    plans.forEach(plan -> row.add(Cell.count(count.applyAsLong(plan))));
    return row;
  }
}
