package org.pathmark.adapter.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
import org.pathmark.adapter.api.embedded.EmbeddedDatabase.Setup;
import org.pathmark.adapter.contract.ContractGraph;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

class GremlinTranslatorTest {
  private static String text(Query query, Result result, Style style) {
    return ((Translation.Text) new GremlinTranslator().translate(query, result, style)).text();
  }

  @Test
  void givesEachTupleOnce() throws IOException {
    ContractGraph graph = new ContractGraph();
    Evaluator evaluator = Evaluator.of(graph);
    var database = new TinkerGraphDatabase(new Setup(Path.of("unused"), 0, Map.of()));
    database.load(graph);
    for (Query query : ContractQueries.random(2, 40)) {
      for (Style style : Style.values()) {
        String text = text(query, Result.TUPLES, style);
        List<?> tuples = database.parse(text).toList();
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
      for (Style style : Style.values()) {
        Object traversal =
            GremlinQueryParser.parse(
                text(query, Result.TUPLES, style), new GremlinAntlrToJava(store.traversal()));
        assertThat(((Traversal<?, ?>) traversal).toList())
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
