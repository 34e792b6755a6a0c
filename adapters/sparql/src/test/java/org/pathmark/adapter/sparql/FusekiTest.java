package org.pathmark.adapter.sparql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.contract.ContractGraph;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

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

  /** The request itself names no timeout here, so only the endpoint's can end it. */
  @Test
  void hasEndpointsForTimeoutsBelowASecond() throws Exception {
    Fuseki fuseki = (Fuseki) server();
    URI soon = fuseki.urlFor(fuseki.url(), Duration.ofMillis(30));
    assertThat(soon).hasPath("/pathmark/within-50");
    String endless = engine().prepare(ContractQueries.endless()).text();
    assertThatThrownBy(() -> fuseki.store.endpoint().post(soon, "query", endless))
        .hasMessageContaining("503");
    assertThat(engine().prepare(ContractQueries.endless()).execute(Duration.ofMillis(30)))
        .isEqualTo(new Outcome.Timeout(true));
  }

  /** Without statistics, TDB2 would list the whole product before it came to the last pattern. */
  @Test
  void startsAtTheRarestLabel() throws Exception {
    String product =
        IntStream.range(0, 20).mapToObj(i -> "?s" + i + " :a0 ?o" + i + " . ").collect(joining());
    String text = Terms.PREFIX + "SELECT (COUNT(*) AS ?count) { " + product + "?s :absent ?o }";
    assertThat(Texts.count(server(), text)).isEqualTo(Texts.answer(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "other-end | () <- (10, (a1.b1?)+, 12)",
        "exists | (?x) <- (10, a1, ?x), (?x, b1+.c1, ?y), (?y, a1*, 12), (?x, c1, ?z)",
        "rotated | (?x, ?y) <- (?x, (a1.b1-)*, ?y)",
        "rotated | (?y) <- (10, (a1-.b1.c1)+, ?y)",
        "exists | (?x) <- (10, a1, ?x), (?x, b1.b1-.c1, ?z)",
        "flat | (?x, ?z) <- (?x, a1.b1, ?y), (?y, c1.a1, ?z), (?x, b1-, 10)"
      })
  void offersAnIdiomWhereItFits(String idiom, String written) throws Exception {
    Query query = Ucrpq.parse(written);
    var idioms = server().dialect(LabelStatistics.UNKNOWN).idioms(query, Result.COUNT);
    assertThat(idioms).containsKey(idiom);
    Outcome right =
        new Outcome.Answer(Evaluator.of(new ContractGraph()).count(query).orElseThrow());
    for (Translation.Text text : idioms.values()) {
      assertThat(Texts.count(server(), text.text())).as(text.text()).isEqualTo(right);
    }
  }

  @Test
  void offersNoIdiomForAPlainPathFromOneNode() {
    Query query = Ucrpq.parse("(?y) <- (10, a1.b1*, ?y)");
    assertThat(server().dialect(LabelStatistics.UNKNOWN).idioms(query, Result.COUNT)).isEmpty();
  }
}
