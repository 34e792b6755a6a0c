package org.pathmark.harness.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.datalog.DatalogTranslator;
import org.pathmark.adapter.sparql.SparqlTranslator;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

class ShrinkingTest {
  private static Case draw(long seed) {
    Random random = new Random(seed);
    RandomGraph graph = RandomGraph.draw(random, 0);
    return new Case(graph.edges(), new HuntQueries(graph, random).next());
  }

  private static BigInteger count(List<Edge> edges, Query query) {
    return Evaluator.of(Edge.graphOf(edges)).count(query).orElseThrow();
  }

  @Property(tries = 100, seed = "1")
  void everySimplerQueryCanBeWrittenAndReadBack(@ForAll long seed) {
    Query query = draw(seed).query();
    for (Query simpler : SmallerQueries.of(query)) {
      assertThat(Ucrpq.parse(Ucrpq.format(simpler))).isEqualTo(simpler);
      assertThat(SmallerQueries.weight(simpler)).isLessThanOrEqualTo(SmallerQueries.weight(query));
    }
  }

  @Property(tries = 100, seed = "2")
  void plainNamesChangeNoCount(@ForAll long seed) {
    Case drawn = draw(seed);
    Case plain = drawn.withPlainNames();
    assertThat(count(plain.edges(), plain.query())).isEqualTo(count(drawn.edges(), drawn.query()));
  }

  @Property(tries = 60, seed = "3")
  void aBatchKeepsItsCasesApartExceptOnTheEmptyPath(@ForAll long seed) {
    Case drawn = draw(seed);
    List<Case> cases = SmallerGraphs.of(drawn, true).stream().limit(30).map(Supplier::get).toList();
    Batch batch = Batch.of(cases);
    boolean empty =
        QueryParts.conjuncts(drawn.query()).anyMatch(each -> each.path().matchesEmptyPath());
    for (int i = 0; i < cases.size(); i += 3) {
      BigInteger alone = count(cases.get(i).edges(), cases.get(i).query());
      int order = count(batch.edges(), batch.queries().get(i)).compareTo(alone);
      assertThat(order).isBetween(0, empty ? 1 : 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparql", "datalog"})
  void aLoadFileReadsBackAsTheSameGraph(String language, @TempDir Path folder) throws IOException {
    Case odd = draw(5).mapLabels(label -> label + " it's").numbered();
    Translator translator =
        language.equals("sparql") ? new SparqlTranslator() : new DatalogTranslator();
    GraphScript load = translator.graphScript(Edge.graphOf(odd.edges())).orElseThrow();
    Path file = Files.writeString(folder.resolve(load.fileName()), load.text());
    assertThat(Edge.allOf(GraphFiles.read(file, warning -> {})))
        .containsExactlyInAnyOrderElementsOf(odd.edges());
  }

  /**
   * Otherwise the command that repeats a case would show the engine other ids than the hunt did.
   */
  @Test
  void aCasesGraphFileKeepsTheIdsOfItsNodes(@TempDir Path folder) throws IOException {
    Case numbered = draw(6).numbered();
    Path file =
        Files.write(
            folder.resolve("graph.txt"), numbered.edges().stream().map(Edge::line).toList());
    Graph read = GraphFiles.read(file, warning -> {});
    assertThat(Edge.allOf(read)).isEqualTo(Edge.allOf(Edge.graphOf(numbered.edges())));
    assertThat(numbered.nodes())
        .allMatch(node -> read.nodeId(node).orElseThrow() == Long.parseLong(node));
  }
}
