package org.pathmark.generator.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.graph.TypeRange;
import org.pathmark.generator.infer.InferredSchema.Options;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Schema;

class InferredSchemaTest {
  @TempDir Path folder;

  private static InferredSchema infer(Graph graph) throws IOException {
    return InferredSchema.of("test", graph, Options.DEFAULT);
  }

  private static Schema schema(InferredSchema inferred) {
    return inferred.configuration().schema();
  }

  private static void assertAlike(InferredSchema inferred, double factor, String... paths) {
    List<Query> queries =
        Stream.of(paths).map(path -> Ucrpq.parse("(?x, ?y) <- (?x, " + path + ", ?y)")).toList();
    assertThat(new Likeness(inferred, 1).of(queries)).allMatch(counts -> counts.isWithin(factor));
  }

  private static void assertSameEdges(InferredSchema inferred, double percent) {
    GeneratedGraph twin = inferred.twin(1);
    for (int label = 0; label < twin.labels().size(); label++) {
      assertThat(twin.plan().edgeCount(twin.labels().get(label)))
          .isCloseTo(inferred.edgeCount(label), withinPercentage(percent));
    }
  }

  private static Map<String, Long> typeSizes(InferredSchema inferred) {
    return inferred.twin(1).plan().typeRanges().stream()
        .collect(Collectors.toMap(TypeRange::type, TypeRange::count));
  }

  private static Graph bib() throws IOException {
    Graph graph =
        GeneratedGraph.of(
            Configurations.load("bib", warning -> {}).schema(), 20_000, 1, Matching.STRETCH);
    MemoryGraph.Builder plain = MemoryGraph.builder();
    graph.forEachEdge(
        (s, label, t) -> plain.add("secret" + s, graph.labels().get(label), "secret" + t));
    return plain.build();
  }

  @Test
  void findsTheTypesOfAScenarioAndGuessesItsFixedOne() throws IOException {
    InferredSchema inferred = infer(bib());
    inferred.write(folder.resolve("bib.yaml"));

    assertThat(schema(inferred).types()).hasSize(5);
    assertThat(schema(inferred).types())
        .filteredOn(type -> !type.grows())
        .extracting(NodeType::name)
        .containsExactly("heldIn-target");
    assertThat(schema(inferred).constraints())
        .anyMatch(c -> c.in() instanceof Distribution.Gaussian);
    assertThat(folder.resolve("bib.yaml"))
        .content()
        .contains("Fixed is a guess")
        .doesNotContain("secret");
    assertThat(Configurations.read(folder.resolve("bib.yaml"), warning -> {}))
        .isEqualTo(inferred.configuration());
    assertSameEdges(inferred, 1);
    assertAlike(inferred, 1.3, "authors-.authors", "publishedIn/heldIn", "(authors.authors-)*");
    GraphPlan larger =
        GraphPlan.of(schema(inferred), 10 * inferred.twin(1).plan().size(), Matching.STRETCH);
    assertThat(larger.edgeCount("heldIn")).isEqualTo(20_000);
  }

  @Test
  void optionsOverrideTheGuessAndReplaceTheNames() throws IOException {
    Graph graph = bib();
    InferredSchema inferred =
        InferredSchema.of("private", graph, new Options(List.of("type2"), true));
    inferred.write(folder.resolve("bib.yaml"));

    assertThat(schema(inferred).types())
        .filteredOn(type -> !type.grows())
        .extracting(NodeType::name)
        .containsExactly("type2");
    assertThat(folder.resolve("bib.yaml"))
        .content()
        .doesNotContain("guess", "private")
        .doesNotContain(graph.labels());
    assertThatThrownBy(() -> InferredSchema.of("", graph, new Options(List.of("city"), false)))
        .hasMessageContainingAll("city", "heldIn-target");
  }

  @Test
  void keepsATreeItsInverseAndASymmetricLabel() throws IOException {
    MemoryGraph.Builder graph = MemoryGraph.builder();
    Random random = new Random(1);
    for (int node = 1; node < 5000; node++) {
      String parent = "n" + random.nextInt(node);
      String other = "n" + random.nextInt(node);
      graph.add(parent, "child", "n" + node).add("n" + node, "parent", parent);
      graph.add(other, "near", "n" + node).add("n" + node, "near", other);
    }
    InferredSchema inferred = infer(graph.build());

    assertThat(schema(inferred).predicates())
        .map(predicate -> predicate.withLocality(0))
        .containsExactly(
            new Predicate("child", null, Predicate.Structure.FREE, "parent"),
            new Predicate("parent", null, Predicate.Structure.UP, null),
            new Predicate("near", null, Predicate.Structure.SYMMETRIC, null));
    assertSameEdges(inferred, 2);
    assertAlike(inferred, 1.2, "parent+", "child+", "parent/child", "near/near");
    Query cycles = Ucrpq.parse("(?x) <- (?x, parent+, ?x)");
    assertThat(Evaluator.of(inferred.twin(3)).count(cycles)).contains(BigInteger.ZERO);
  }

  /**
   * Packages in projects of 20. Each needs some of its project's earlier ones, and a base library.
   */
  private static Graph packages() {
    MemoryGraph.Builder graph = MemoryGraph.builder();
    Random random = new Random(4);
    for (int node = 20; node < 3000; node++) {
      int first = node - node % 20;
      for (int edge = 0; edge < 3 && node > first; edge++) {
        graph.add("n" + node, "needs", "n" + (first + random.nextInt(node - first)));
      }
      graph.add("n" + node, "needs", "n" + random.nextInt(20));
      graph.add("n" + node, "in", "project" + first);
      if (node % 500 == 1) {
        graph.add("n" + first, "needs", "n" + node);
      }
    }
    return graph.build();
  }

  @Test
  void keepsTheReachOfAHierarchyWithCyclesAndGivesItLocality() throws IOException {
    InferredSchema inferred = infer(packages());
    inferred.write(folder.resolve("packages.yaml"));

    assertThat(schema(inferred).predicates()).allMatch(predicate -> predicate.locality() > 0);
    assertThat(schema(inferred).predicates().get(0).structure().isHierarchy()).isTrue();
    assertAlike(inferred, 3, "needs+", "needs.needs");
    assertSameEdges(inferred, 2);
    assertThat(Configurations.read(folder.resolve("packages.yaml"), warning -> {}))
        .isEqualTo(inferred.configuration());
  }

  @Test
  void aGivenQueryIsCountedForEveryStartAndNeedsKnownLabels() throws IOException {
    Graph graph =
        MemoryGraph.builder().add("a", "p", "b").add("b", "p", "c").add("c", "p", "b").build();
    List<Query> queries =
        List.of(Ucrpq.parse("(?y) <- (a, p+, ?y)"), Ucrpq.parse("() <- (a, p, c)"));
    InferredSchema inferred = InferredSchema.of("test", graph, new Options(null, true), queries);

    assertThat(new Likeness(inferred, 1).ofGivenQueries())
        .map(counts -> counts.real().orElseThrow().count())
        .containsExactly(6.0, 3.0);
    assertThat(inferred.whyNoHierarchy(0)).get().asString().contains("66.7% of edges on cycles");
    assertThatThrownBy(
            () ->
                InferredSchema.of(
                    "test", graph, Options.DEFAULT, List.of(Ucrpq.parse("(?x) <- (?x, q, ?y)"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'q'");
  }

  @Test
  void takesTypesFromRdfAndLeavesOutLiterals() throws IOException {
    StringBuilder turtle = new StringBuilder("@prefix : <http://example.org/> .\n");
    for (int i = 0; i < 300; i++) {
      turtle.append(
          ":secret"
              + i
              + " a :Thing, "
              + (i < 200 ? ":Cat" : ":Dog")
              + "; :name \"secret"
              + i
              + "\" .\n");
    }
    Path file = Files.writeString(folder.resolve("pets.ttl"), turtle + ":odd a \"secret\" .");
    InferredSchema inferred = infer(GraphFiles.read(file, warning -> {}));

    assertThat(typeSizes(inferred))
        .containsAllEntriesOf(Map.of("Cat", 200L, "Dog", 100L, "class", 4L, "name-target", 300L));
    assertThat(schema(inferred).type("class").grows()).isFalse();
    assertThat(Configurations.yaml(inferred.configuration())).doesNotContain("secret");
  }

  @Test
  void takesTypesFromNodeTablesAndIdSpaces() throws IOException {
    Files.writeString(
        folder.resolve("cooks.csv"),
        "id:ID(Cook),name,:LABEL\n1,Ann,Chef\n2,Bo,Chef\n3,Cy,Helper\n");
    Files.writeString(
        folder.resolve("makes.csv"),
        ":START_ID(Cook),:END_ID(Dish),:TYPE\n1,1,makes\n2,1,makes\n3,2,makes\n");

    assertThat(typeSizes(infer(GraphFiles.read(folder, warning -> {}))))
        .isEqualTo(Map.of("Chef", 2L, "Helper", 1L, "Dish", 2L));
  }

  @Test
  void thousandsOfLabelsKeepTheirEdges() throws IOException {
    MemoryGraph.Builder graph = MemoryGraph.builder();
    Random random = new Random(2);
    for (int edge = 0; edge < 12_000; edge++) {
      graph.add("n" + random.nextInt(3000), "p" + edge % 2000, "n" + random.nextInt(3000));
    }
    assertSameEdges(infer(graph.build()), 1);
  }

  @Test
  void smallRandomGraphsAllGetASchemaThatReadsBack() throws IOException {
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      MemoryGraph.Builder graph = MemoryGraph.builder();
      int nodes = 1 + random.nextInt(40);
      for (int edge = random.nextInt(80); edge >= 0; edge--) {
        graph.add(
            "n" + random.nextInt(nodes),
            "p\n# " + random.nextInt(1 + round % 3),
            "n" + random.nextInt(nodes));
      }
      InferredSchema inferred = infer(graph.build());
      inferred.write(folder.resolve("small.yaml"));

      assertThat(Configurations.read(folder.resolve("small.yaml"), warning -> {}))
          .isEqualTo(inferred.configuration());
      assertThat(inferred.twin(round).nodeCount()).isEqualTo(inferred.graph().nodeCount());
    }
  }

  @Test
  void aGraphWithoutEdgesGetsAClearMessage() {
    assertThatThrownBy(() -> infer(MemoryGraph.builder().build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no edges");
  }
}
