package org.pathmark.adapter.cypher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Value;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphWriter;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

/** Neo4j's offline importer, on the files of the graph command and on the adapter's own. */
@Tag("all-engines")
class ImportTest {
  private static final GeneratedGraph BIB =
      GeneratedGraph.of(Configurations.load("bib", line -> {}).schema(), 300, 1, Matching.STRETCH);
  private static final Evaluator EVALUATOR = Evaluator.of(BIB);

  /** The files hold nodes without edges, which the empty path must not match. */
  private static final List<Query> QUERIES =
      Stream.of(
              "(?x, ?y) <- (?x, (authors.authors-)*, ?y)",
              "(?x, ?y) <- (?x, (), ?y)",
              "(?y) <- (0, authors.publishedIn, ?y) | (?x) <- (?x, extendedTo, ?y)",
              "() <- (?x, heldIn, ?y)",
              "() <- (?x, heldIn.heldIn, ?y)")
          .map(Ucrpq::parse)
          .toList();

  @Test
  void writtenFilesAnswerTranslatedQueries(@TempDir Path folder) throws Exception {
    List<Path> files = new GraphWriter().write(BIB, GraphFormat.NEO4J, folder.resolve("bib.csv"));
    assertThat(files).contains(folder.resolve("bib.nodes.csv"));
    CypherTranslator translator = new CypherTranslator();
    try (Installation server = new Installation(EngineSettings.builder("neo4j", folder).build())) {
      server.install();
      server.importDatabase(
          List.of("--id-type=integer", "--nodes=./bib.nodes.csv", "--relationships=./bib.csv"),
          true);
      server.start();
      try (Bolt bolt = new Bolt(server.address(), "test")) {
        for (Query query : QUERIES) {
          int expected = EVALUATOR.count(query).orElseThrow().intValueExact();
          assertThat(bolt.run(translator.translate(query, Result.COUNT)).get(0).get(0).asInt())
              .isEqualTo(expected);
          assertThat(bolt.run(translator.translate(query, Result.TUPLES)))
              .hasSize(expected)
              .doesNotHaveDuplicates();
        }

        Query turned = Ucrpq.parse("(?y, ?x, ?y) <- (?x, heldIn, ?y)");
        assertThat(bolt.run(translator.translate(turned, Result.TUPLES)))
            .map(row -> row.values().stream().map(Value::asLong).toList())
            .containsExactlyInAnyOrderElementsOf(heldInTurned());

        assertTheScriptLoads(bolt);

        String awkward = "it's \\u0027 a \\ \"name\"\n\\";
        assertThat(bolt.run("RETURN " + Names.id(awkward)).get(0).get(0).asString())
            .isEqualTo(awkward);
        assertThat(bolt.run("RETURN " + Names.id("007")).get(0).get(0).asString()).isEqualTo("007");
      }
    }
  }

  @Test
  void aLargeGraphGoesThroughTheImporter(@TempDir Path parent) throws Exception {
    Path folder = Files.createDirectory(parent.resolve("a (folder), with spaces"));
    try (Engine engine =
        new LocalNeo4j(EngineSettings.builder("neo4j", folder).build(), 1).asEngine()) {
      engine.start();
      LoadReport report = engine.load(BIB);
      assertThat(report.edges()).isEqualTo(BIB.plan().edgeCount());
      assertThat(report.bytesOnDisk().orElseThrow()).isPositive();
      assertThat(folder.resolve("engine.log")).content().contains("IMPORT DONE");
      for (Query query : QUERIES) {
        assertThat(engine.prepare(query).execute(Duration.ofMinutes(2)))
            .isEqualTo(new Outcome.Answer(EVALUATOR.count(query).orElseThrow()));
      }
    }
  }

  private static void assertTheScriptLoads(Bolt bolt) throws Exception {
    CypherTranslator translator = new CypherTranslator();
    var path = MemoryGraph.builder().add("9001", "1 `a", "9000").add("9000", "b", "9000").build();
    for (String statement : translator.graphScript(path).orElseThrow().text().split(";\n", 0)) {
      bolt.run(statement);
    }
    assertThat(bolt.run("MATCH (s:Node {id: 9001})-[r]->(t:Node)-[:b]->(t) RETURN type(r), t.id"))
        .map(row -> row.values().stream().map(Value::asObject).toList())
        .containsExactly(List.of("1_20_60a", 9000L));
  }

  private static Set<List<Long>> heldInTurned() throws Exception {
    Set<List<Long>> tuples = new HashSet<>();
    BIB.forEachEdge(
        (source, label, target) -> {
          if (BIB.labels().get(label).equals("heldIn")) {
            tuples.add(List.of(target, source, target));
          }
        });
    return tuples;
  }
}
