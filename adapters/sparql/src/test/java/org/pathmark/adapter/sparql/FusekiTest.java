package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;

class FusekiTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new FusekiProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) {
    settings.options(Map.of("arq:optFilterPlacement", "true"));
  }

  @Test
  void reportsItsOwnVersionAndPlan() throws Exception {
    assertThat(engine().describe().version()).contains(Fuseki.VERSION);
    assertThat(engine().prepare(Ucrpq.parse("(?x, ?y) <- (?x, (a0)*, ?y)")).explain().orElseThrow())
        .contains("(path* :a0)");
  }

  /** Fuseki 5.6.0 miscounts the first and fails the second without the fences around a join. */
  @Test
  void joinsBranchesThatHoldALimit() throws Exception {
    assertAgrees(Ucrpq.parse("(?x, ?y) <- (31, b3.a3 + c3.a3-, ?x), (31, (b3.a3)*, ?y)"));
    assertAgrees(Ucrpq.parse("(?x, ?y) <- (31, absent.a3, ?x), (31, (b3.a3)*, ?y)"));
  }

  /** By then it has sent the status of a success. */
  @Test
  void confirmsATimeoutAmongItsRows() throws Exception {
    String endless = "SELECT ?a { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }";
    assertThat(Texts.run(server(), endless, Result.TUPLES, Duration.ofMillis(200)))
        .isEqualTo(new Outcome.Timeout(true));
  }

  @Test
  void itsGraphScriptHasTheNodesNames() throws Exception {
    var graph = MemoryGraph.builder().add("7", "a b", "3").build();
    assertThat(new SparqlTranslator().graphScript(graph).orElseThrow().text())
        .isEqualTo("<urn:pathmark:node:7> <urn:pathmark:label:a%20b> <urn:pathmark:node:3> .\n");
  }

  @Test
  void confirmsATimeoutWithoutARestart() {
    assertThat(engine().prepare(ContractQueries.endless()).execute(Duration.ofSeconds(1)))
        .isEqualTo(new Outcome.Timeout(true));
  }
}
