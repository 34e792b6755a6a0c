package org.pathmark.adapter.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.contract.ContractGraph;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

class GremlinTranslatorTest {
  private static String text(Query query, Result result, Style style) {
    return ((Translation.Text) new GremlinTranslator().translate(query, result, style)).text();
  }

  private static List<?> run(TinkerGraph store, String text) {
    Object traversal = GremlinQueryParser.parse(text, new GremlinAntlrToJava(store.traversal()));
    return ((Traversal<?, ?>) traversal).toList();
  }

  private static TinkerGraph loaded(Graph graph) throws IOException {
    TinkerGraph store = TinkerGraph.open();
    LongStream.range(0, graph.nodeCount()).forEach(id -> store.addVertex(T.id, id));
    graph.forEachEdge(
        (source, label, target) ->
            store
                .vertex(source)
                .addEdge(Literals.edgeLabel(graph.labels().get(label)), store.vertex(target)));
    run(store, "g.V().not(bothE()).drop()");
    return store;
  }

  @Test
  void aGraphScriptLoadsWhatTheTextsRead() throws IOException {
    Graph graph = MemoryGraph.builder().add("7", "~it's", "3").add("3", "b", "3").build();
    TinkerGraph store = TinkerGraph.open();
    run(store, new GremlinTranslator().graphScript(graph).orElseThrow().text());
    Query query = Ucrpq.parse("(?x, ?y) <- (?x, a, ?y)").mapLabels(label -> "~it's");
    assertThat(run(store, text(query, Result.TUPLES, Style.PLANNED)))
        .isEqualTo(List.of(Map.of("c0", 7L, "c1", 3L)));
  }

  @Test
  void givesEachTupleOnce() throws IOException {
    ContractGraph graph = new ContractGraph();
    Evaluator evaluator = Evaluator.of(graph);
    TinkerGraph store = loaded(graph);
    for (Query query : ContractQueries.random(2, 40)) {
      for (Style style : List.of(Style.PLANNED, Style.DIRECT)) {
        String text = text(query, Result.TUPLES, style);
        List<?> tuples = run(store, text);
        assertThat(tuples.size())
            .as(text)
            .isEqualTo(evaluator.count(query).orElseThrow().intValueExact())
            .isEqualTo(tuples.stream().distinct().count());
      }
    }
  }

  @Test
  void labelsAndNodeNamesStayText() {
    List<String> names =
        List.of("').drop().V('", "\\", "\\u0027", "${x}", "a\r\nb\u0000", "~a", "_~a", "_", "007");
    TinkerGraph store = TinkerGraph.open();
    for (String name : names) {
      Vertex source = store.addVertex(T.id, name);
      for (String label : names) {
        source.addEdge(Literals.edgeLabel(label), store.addVertex(T.id, name + " " + label));
      }
    }
    for (String name : names) {
      Query query =
          Ucrpq.parse("(?y) <- (x, a, ?y)").mapConstants(node -> name).mapLabels(label -> name);
      for (Style style : List.of(Style.PLANNED, Style.DIRECT)) {
        assertThat(run(store, text(query, Result.TUPLES, style)))
            .isEqualTo(List.of(Map.of("c0", name + " " + name)));
      }
    }
  }

  @Test
  void aChainOfWalksNeedsNoStepLabel() {
    Query query = Ucrpq.parse("(?x, ?y) <- (?x, a.b, ?z), (?z, c*, ?y)");
    assertThat(text(query, Result.COUNT, Style.PLANNED))
        .containsOnlyOnce("flatMap(")
        .doesNotContain("as(");
  }
}
