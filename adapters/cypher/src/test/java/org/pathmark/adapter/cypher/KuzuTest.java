package org.pathmark.adapter.cypher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Query;

@Tag("all-engines")
class KuzuTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new KuzuProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) {
    settings.options(Map.of("threads", "1"));
  }

  @Override
  protected boolean mayRefuse(Query query) {
    return query.rules().stream()
        .flatMap(rule -> rule.body().stream())
        .anyMatch(conjunct -> starsSeveralRelationships(PathRewrites.simplified(conjunct.path())));
  }

  @Override
  protected boolean mayTimeOutOnRingAndClique() {
    return false;
  }

  private static boolean starsSeveralRelationships(PathExpression path) {
    return (path instanceof Repeat repeat
            && repeat.isUnbounded()
            && Relationship.of(repeat.body()).isEmpty())
        || path.children().stream().anyMatch(KuzuTest::starsSeveralRelationships);
  }

  @Test
  void reportsItsVersionSettingsAndPlan() throws EngineException {
    assertThat(engine().describe().version()).isEqualTo("Kuzu 0.11.2");
    assertThat(engine().describe().settings())
        .containsEntry("threads", "1")
        .containsEntry("var_length_extend_max_depth", "65534");
    assertThat(engine().prepare(Ucrpq.parse("(?x, ?y) <- (?x, a0*, ?y)")).explain().orElseThrow())
        .contains("RECURSIVE_EXTEND");
  }

  @Test
  void refusesAStarOfTwoSteps() {
    Query query = Ucrpq.parse("(?x, ?y) <- (?x, (a0.b0-)*, ?y)");
    assertThat(engine().prepare(query).execute(PATIENCE)).isInstanceOf(Outcome.Unsupported.class);
  }

  @Test
  void returnsOneNodeTwiceInAUnion() throws EngineException {
    assertAgrees(Ucrpq.parse("(?x, ?x, ?x) <- (?x, a0, ?y) | (?x, ?y, ?x) <- (?x, b0, ?y)"));
  }

  /** The bound of a chain is its length, so a search that ended an edge early would show. */
  @Test
  void loadsManyLabelsAndFollowsAStarToItsBound(@TempDir Path folder) throws EngineException {
    MemoryGraph.Builder chain = MemoryGraph.builder();
    for (int node = 0; node < 120; node++) {
      chain.add("" + node, "l" + node, "" + (node + 1));
    }
    try (Engine kuzu = provider().create(EngineSettings.builder("kuzu", folder).build())) {
      kuzu.start();
      assertThat(kuzu.load(chain.build()).edges()).isEqualTo(120);
      for (String text : List.of("(?y) <- (0, !(a)*, ?y)", "(?x) <- (?x, !(a)*, 120)")) {
        var star = kuzu.prepare(Ucrpq.parse(text));
        assertThat(star.text()).contains("SHORTEST 1..120]");
        assertThat(star.execute(PATIENCE)).hasToString("Answer[count=121]");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?y) <- (0, complete+, ?y), (?y, complete+, 1)",
        "(?x, ?y) <- (?x, a0, ?y), (0, (a0 + a0-)*, ?y)"
      })
  void aStarFromItsConstantFindsTheSame(String text) throws EngineException {
    Query query = Ucrpq.parse(text);
    assertAgrees(query);
    var texts = server().dialect(LabelStatistics.UNKNOWN).texts(query, Result.COUNT, Style.BEST);
    try (Connection connection = server().connect()) {
      for (Translation.Text each : texts.values()) {
        assertThat(
                connection
                    .prepare(each, Result.COUNT)
                    .execute(each.parameters(), PATIENCE, RowSink.NONE))
            .as(each.text())
            .isEqualTo(engine().prepare(query).execute(PATIENCE));
      }
    }
  }

  @Test
  void namesItsLimitOfLabels(@TempDir Path folder) throws EngineException {
    MemoryGraph.Builder graph = MemoryGraph.builder();
    for (int label = 0; label < 10_000; label++) {
      graph.add("0", "l" + label, "1");
    }
    try (Engine kuzu = provider().create(EngineSettings.builder("kuzu", folder).build())) {
      kuzu.start();
      assertThatThrownBy(() -> kuzu.load(graph.build()))
          .hasMessageContaining("at most 5000; this graph has 10000");
    }
  }

  @Test
  void runsItsOwnGraphScript(@TempDir Path folder) throws Exception {
    var graph =
        MemoryGraph.builder().add("7", "a", "3").add("3", "A", "3").add("3", "node", "7").build();
    try (Server kuzu = new KuzuProvider().server(EngineSettings.builder("kuzu", folder).build())) {
      kuzu.start();
      Connection connection = kuzu.connect();
      String script = provider().graphScript(graph).orElseThrow().text();
      Outcome last = null;
      for (String text : (script + "MATCH (:Node {id: 3})-[]->(n) RETURN n.id").split(";\n", -1)) {
        last =
            connection
                .prepare(new Translation.Text(text), Result.TUPLES)
                .execute(Map.of(), PATIENCE, RowSink.NONE);
        assertThat(last).as(text).isInstanceOf(Outcome.Answer.class);
      }
      assertThat(last).hasToString("Answer[count=2]");
    }
  }

  @Test
  void confirmsATimeoutWithoutARestart() {
    assertThat(engine().prepare(endlessQuery()).execute(Duration.ofMillis(500)))
        .isEqualTo(new Outcome.Timeout(true));
  }
}
