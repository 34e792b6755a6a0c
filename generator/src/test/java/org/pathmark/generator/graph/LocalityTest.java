package org.pathmark.generator.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Distribution;

/** Locality, and the depth and the cycles of a hierarchy. */
class LocalityTest {
  private static GeneratedGraph graph(String yaml, long nodes) {
    return GeneratedGraph.of(
        Configurations.parse("test", yaml).schema(), nodes, 1, Matching.STRETCH);
  }

  private static long count(Graph graph, String query) {
    return Evaluator.of(graph).count(Ucrpq.parse(query)).orElseThrow().longValueExact();
  }

  /** The edges, once they are known to be distinct, as planned, and the same in any chunk order. */
  private static List<List<Long>> edges(GeneratedGraph graph) throws IOException {
    List<List<Long>> edges = new ArrayList<>();
    graph.forEachEdge((source, label, target) -> edges.add(List.of(source, (long) label, target)));
    List<List<Long>> backwards = new ArrayList<>();
    for (long chunk = graph.chunkCount() - 1; chunk >= 0; chunk--) {
      List<List<Long>> own = new ArrayList<>();
      graph
          .chunkReader()
          .read(chunk, (source, label, target) -> own.add(List.of(source, (long) label, target)));
      backwards.addAll(0, own);
    }
    assertThat(backwards.equals(edges)).isTrue();
    assertThat(edges.stream().distinct().count())
        .isEqualTo(edges.size())
        .isEqualTo(graph.plan().edgeCount());
    return edges;
  }

  private static List<Integer> degrees(List<List<Long>> edges, int end) {
    Map<Long, Integer> degrees = new HashMap<>();
    edges.forEach(edge -> degrees.merge(edge.get(end), 1, Integer::sum));
    return degrees.values().stream().sorted().toList();
  }

  @Test
  void localityClosesTrianglesAndChangesNoDegree() throws IOException {
    String yaml =
        """
        types: [a]
        predicates: {p: {locality: SHARE}}
        constraints: [{source: a, predicate: p, target: a, out: &d {uniform: {min: 3, max: 7}}, in: *d}]
        """;
    String triangles = "(?x, ?y) <- (?x, p, ?y), (?x, p.p, ?y)";
    GeneratedGraph none = graph(yaml.replace("SHARE", "0"), 14_000);
    GeneratedGraph half = graph(yaml.replace("SHARE", "50%"), 14_000);
    GeneratedGraph all = graph(yaml.replace("SHARE", "100%"), 14_000);
    List<List<Long>> random = edges(none);
    List<List<Long>> local = edges(all);

    assertThat(all.chunkCount()).isGreaterThan(1);
    assertThat(degrees(local, 0)).isEqualTo(degrees(random, 0));
    assertThat(degrees(local, 2)).isEqualTo(degrees(random, 2));
    assertThat(count(half, triangles))
        .isBetween(10 * count(none, triangles), count(all, triangles) / 2);
  }

  @Test
  void aRareLocalLabelStaysWithinTheGroupsOfAnother() {
    String yaml =
        """
        types: {person: 98%, team: 2%}
        predicates: {in: {locality: SHARE}, rival: {locality: SHARE}}
        constraints:
          - {source: person, predicate: in, target: team, multiplicity: 1}
          - {source: person, predicate: rival, target: person, out: &few {histogram: {0: 49, 1: 1}}, in: *few}
        """;
    String together = "(?x, ?y) <- (?x, rival, ?y), (?x, in.in-, ?y)";

    assertThat(count(graph(yaml.replace("SHARE", "0"), 10_000), together)).isLessThan(10);
    assertThat(count(graph(yaml.replace("SHARE", "1"), 10_000), together)).isGreaterThan(100);
  }

  @Test
  void oneLineGivesADepthAndAnotherAFewSmallCycles() throws IOException {
    String yaml =
        """
        types: [a]
        predicates: {p: {hierarchy: up, locality: 80%}}
        constraints: [{source: a, predicate: p, target: a, out: {histogram: {0: 1, 2: 30}}, depth: 30, cycles: SHARE}]
        """;
    GeneratedGraph acyclic = graph(yaml.replace("SHARE", "0"), 3100);
    GeneratedGraph cyclic = graph(yaml.replace("SHARE", "1%"), 3100);

    assertThat(count(acyclic, "() <- (?x, p" + ".p".repeat(29) + ", ?y)")).isOne();
    assertThat(count(acyclic, "() <- (?x, p" + ".p".repeat(30) + ", ?y)")).isZero();
    assertThat(edges(cyclic)).hasSize(6060);
    assertThat(count(cyclic, "(?x, ?y) <- (?x, p+, ?y), (?y, p+, ?x)")).isEqualTo(2 * 60);
  }

  @Test
  void structuresHoldForAnyDegreesRanksAndSize() throws IOException {
    List<String> sides =
        List.of(
            "unspecified",
            "{uniform: {min: 1, max: 1}}",
            "{uniform: {min: 0, max: 9}}",
            "{zipfian: {exponent: 1.8}}",
            "{histogram: {0: 90, 1: 9, 30: 1}}",
            "{histogram: {0: 30, 2: 1}}");
    Random random = new Random(27);
    Supplier<String> side = () -> sides.get(random.nextInt(sides.size()));
    Supplier<String> ranks =
        () -> "{order: o, start: " + random.nextInt(100) + "%, share: " + random.nextInt(9) + "%}";
    for (int round = 0; round < 60; round++) {
      String yaml =
          "types: {a: 70%, b: 30%}\npredicates: {s: {symmetric: true, locality: 1}, h: {hierarchy: up, locality: 70%}, i: {inverse-of: h}}\nconstraints:\n"
              + ("- {source: a, predicate: s, target: a, out: " + side.get() + "}\n")
              + ("- {source: a, predicate: h, target: a, depth: 4, out: " + side.get() + "}\n")
              + ("- {source: a, predicate: h, target: b, out: "
                  + side.get()
                  + ", in: "
                  + side.get())
              + (", out-ranks: " + ranks.get() + ", in-ranks: " + ranks.get() + "}\n");
      GeneratedGraph graph = graph(yaml, 1L + random.nextInt(round % 3 == 0 ? 12 : 400));
      edges(graph);

      assertThat(count(graph, "(?x) <- (?x, h+, ?x)")).as(yaml).isZero();
      assertThat(count(graph, "(?x, ?y) <- (?x, s, ?y), (?y, s, ?x)"))
          .isEqualTo(graph.plan().edgeCount("s"));
      assertThat(count(graph, "(?x, ?y) <- (?x, h, ?y), (?y, i, ?x)"))
          .isEqualTo(graph.plan().edgeCount("h"));
    }
  }

  @Test
  void patchesShuffleEveryNodeOnceAndAPermutationCanBeUndone() {
    for (long nodes = 40; nodes < 140; nodes++) {
      DegreeRuns few = DegreeRuns.even(nodes, 5);
      Block block =
          Block.between(
              Sample.link(Distribution.UNSPECIFIED, Distribution.UNSPECIFIED),
              true,
              few,
              DegreeRuns.even(60, 5),
              5);
      Placement shuffle = Patches.of(block).orElseThrow().shuffle(nodes, 1, 2);
      Permutation permutation = new Permutation(nodes, nodes);
      long[] all = LongStream.range(0, nodes).toArray();

      assertThat(LongStream.of(all).map(shuffle::apply).sorted().toArray()).isEqualTo(all);
      assertThat(LongStream.of(all).map(permutation::apply).map(permutation::positionOf).toArray())
          .isEqualTo(all);
    }
  }
}
