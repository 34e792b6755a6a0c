package org.pathmark.generator.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Schema;

/** Histograms, ranks, hierarchies, and symmetric and inverse predicates in generated graphs. */
class StructuresTest {
  private record Edge(long source, String label, long target) {}

  private static GeneratedGraph graph(String yaml, long nodes, long seed) {
    return GeneratedGraph.of(
        Configurations.parse("test", yaml).schema(), nodes, seed, Matching.STRETCH);
  }

  /** Reads the chunks backwards, each with a new reader, and holds them to the plan. */
  private static List<Edge> edges(GeneratedGraph graph) throws IOException {
    List<Edge> edges = new ArrayList<>();
    for (long chunk = graph.chunkCount() - 1; chunk >= 0; chunk--) {
      Optional<Constraint> constraint = graph.constraintOf(chunk);
      int first = edges.size();
      graph
          .chunkReader()
          .read(chunk, (s, label, t) -> edges.add(new Edge(s, graph.labels().get(label), t)));
      if (constraint.isPresent()) {
        TypeRange sources = graph.plan().typeRange(constraint.get().source());
        TypeRange targets = graph.plan().typeRange(constraint.get().target());
        assertThat(edges.subList(first, edges.size()))
            .allMatch(edge -> sources.contains(edge.source()) && targets.contains(edge.target()))
            .allMatch(edge -> edge.label().equals(constraint.get().predicate()));
      }
    }
    assertThat((long) new HashSet<>(edges).size())
        .isEqualTo(edges.size())
        .isEqualTo(graph.plan().edgeCount());
    return edges;
  }

  private static Map<Long, Long> outDegrees(List<Edge> edges, String label) {
    return edges.stream()
        .filter(edge -> edge.label().equals(label))
        .collect(Collectors.groupingBy(Edge::source, Collectors.counting()));
  }

  private static Map<Long, Long> histogram(Map<Long, Long> degrees) {
    return degrees.values().stream().collect(Collectors.groupingBy(d -> d, Collectors.counting()));
  }

  @Test
  void aHistogramGivesItsDegreesAndLeavesNodesWithoutEdges() throws IOException {
    String yaml =
        """
        types: [a]
        constraints: [{source: a, predicate: p, target: a, out: {histogram: {0: 6, 1: 3, 40: 1}}}]
        """;
    assertThat(histogram(outDegrees(edges(graph(yaml, 1000, 1)), "p")))
        .isEqualTo(Map.of(1L, 300L, 40L, 100L));
  }

  @Test
  void ranksShareHubsOrKeepNodesApart() throws IOException {
    String yaml =
        """
        types: [a, b]
        constraints:
          - {source: a, predicate: p, target: b, out: &few {histogram: {0: 7, 2: 3}}, out-ranks: {order: x}}
          - {source: a, predicate: q, target: b, out: *few, out-ranks: {order: x, share: 30%}}
          - {source: a, predicate: r, target: b, out: *few, out-ranks: {order: x, start: 30%}}
        """;
    List<Edge> edges = edges(graph(yaml, 2000, 1));
    assertThat(outDegrees(edges, "p").keySet())
        .hasSize(300)
        .isEqualTo(outDegrees(edges, "q").keySet())
        .doesNotContainAnyElementsOf(outDegrees(edges, "r").keySet());
  }

  @Test
  void aSymmetricPredicateKeepsItsDegreesOverManyChunks() throws IOException {
    String yaml =
        """
        types: [a]
        predicates: {p: {symmetric: true}}
        constraints: [{source: a, predicate: p, target: a, out: {histogram: {1: 1, 4: 1, 31: 2}}}]
        """;
    GeneratedGraph graph = graph(yaml, 24_000, 1);
    assertThat(graph.chunkCount()).isGreaterThan(6);
    assertThat(histogram(outDegrees(edges(graph), "p")))
        .isEqualTo(Map.of(1L, 6000L, 4L, 6000L, 31L, 12_000L));
  }

  @Test
  void aHierarchyOverTwoTypesIsATreeOfTheGivenDepths() throws IOException {
    String yaml =
        """
        types: {a: {fixed: 56}, b: {fixed: 55}}
        predicates: {p: {hierarchy: up}}
        constraints:
          - {source: a, predicate: p, target: a, out: {histogram: {0: 51, 1: 5}}, in: {histogram: {0: 55, 5: 1}}, levels: [1]}
          - {source: b, predicate: p, target: a, out: {uniform: {min: 1, max: 1}}, in: {histogram: {0: 50, 5: 1, 10: 5}}, levels: [5, 50]}
          - {source: a, predicate: p, target: b, out: {histogram: {0: 6, 1: 50}}, in: {histogram: {0: 50, 10: 5}}, levels: [0, 1]}
        """;
    List<Edge> edges = edges(graph(yaml, 1, 1));
    assertThat(histogram(outDegrees(edges, "p"))).isEqualTo(Map.of(1L, 110L));
    assertThat(layers(edges, "p")).containsExactly(100, 10);
  }

  @Test
  void manyConflictsOfOneKindGiveOneWarning() {
    StringBuilder yaml = new StringBuilder("types: [a]\nconstraints:\n");
    for (int i = 0; i < 60; i++) {
      yaml.append(
          "- {source: a, predicate: p"
              + i
              + ", target: a, multiplicity: 1, in: {uniform: {min: "
              + (2 + i)
              + ", max: 99}}}\n");
    }
    GraphPlan plan = graph(yaml.toString(), 1000, 1).plan();

    assertThat(plan.constraints()).noneMatch(each -> each.conflicts().isEmpty());
    assertThat(plan.warnings()).singleElement().asString().contains("a -p0-> a", "59 more");
  }

  /** Removes the edges of the leaves again and again, and gives how many each round removed. */
  private static List<Integer> layers(List<Edge> all, String label) {
    List<Edge> edges = new ArrayList<>(all.stream().filter(e -> e.label().equals(label)).toList());
    List<Integer> layers = new ArrayList<>();
    while (!edges.isEmpty()) {
      Set<Long> targets = edges.stream().map(Edge::target).collect(Collectors.toSet());
      int before = edges.size();
      assertThat(edges.removeIf(edge -> !targets.contains(edge.source()))).as("no cycle").isTrue();
      layers.add(before - edges.size());
    }
    return layers;
  }

  @Test
  void structuresHoldForAnyDegreesSizeAndMatching() throws IOException {
    List<String> sides =
        List.of(
            "unspecified",
            "{uniform: {min: 1, max: 1}}",
            "{uniform: {min: 0, max: 9}}",
            "{zipfian: {exponent: 1.8}}",
            "{gaussian: {mean: 20, deviation: 5}}",
            "{histogram: {0: 50, 1: 9, 300: 1}}");
    Random random = new Random(14);
    for (int round = 0; round < 150; round++) {
      Supplier<String> side = () -> sides.get(random.nextInt(sides.size()));
      StringBuilder yaml =
          new StringBuilder("types: {a: 70%, b: 30%}\npredicates: {s: {symmetric: true}, ")
              .append(
                  "h: {hierarchy: " + (round % 2 == 0 ? "up" : "down") + "}, i: {inverse-of: h}}")
              .append("\nconstraints:\n- {source: a, predicate: s, target: a, out: " + side.get())
              .append("}\n- {source: b, predicate: s, target: a, in: " + side.get() + "}\n");
      for (String pair : List.of("aa", "ab", "ba")) {
        yaml.append("- {source: " + pair.charAt(0) + ", predicate: h, target: " + pair.charAt(1))
            .append(", out: " + side.get() + ", in: " + side.get())
            .append(
                ", levels: " + random.ints(1 + random.nextInt(8), 1, 30).boxed().toList() + "}\n");
      }
      Schema schema = Configurations.parse("test", yaml.toString()).schema();
      long nodes = 1L + random.nextInt(round % 3 == 0 ? 12 : 300);
      List<Edge> edges =
          edges(
              GeneratedGraph.of(
                  schema, nodes, round, round % 4 < 2 ? Matching.STRETCH : Matching.TRUNCATE));
      Set<Edge> set = new HashSet<>(edges);
      Map<String, String> opposites = Map.of("s", "s", "h", "i", "i", "h");
      assertThat(edges)
          .as("%s at %d", yaml, nodes)
          .allMatch(
              e ->
                  set.contains(
                      new Edge(
                          /* source= */ e.target(),
                          opposites.getOrDefault(e.label(), ""),
                          /* target= */ e.source())));
      assertThat(layers(edges, "h")).hasSizeLessThanOrEqualTo(8);
    }
  }
}
