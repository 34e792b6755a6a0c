package org.pathmark.adapter.cypher;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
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

  @Test
  void confirmsATimeoutWithoutARestart() {
    assertThat(engine().prepare(endlessQuery()).execute(Duration.ofMillis(500)))
        .isEqualTo(new Outcome.Timeout(true));
  }
}
