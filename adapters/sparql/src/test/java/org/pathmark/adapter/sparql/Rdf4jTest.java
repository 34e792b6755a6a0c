package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;

@Tag("all-engines")
class Rdf4jTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new Rdf4jProvider();
  }

  @Override
  protected boolean mayTimeOutOnRingAndClique() {
    return false;
  }

  @Test
  void reportsItsVersionSettingsAndPlan() throws EngineException {
    assertThat(engine().describe().version()).isEqualTo("RDF4J 5.2.0");
    assertThat(engine().describe().settings()).containsEntry("store", "LMDB");
    assertThat(engine().prepare(Ucrpq.parse("(?x, ?y) <- (?x, a0*, ?y)")).explain().orElseThrow())
        .contains("ArbitraryLengthPath");
  }

  /** One query for each form that {@link Rdf4jDialect} rewrites. */
  @Test
  void avoidsItsFaultsWithOptionalSteps() throws EngineException {
    for (Style style : List.of(Style.PLANNED, Style.DIRECT)) {
      assertAgrees(Ucrpq.parse("() <- (0, a0?, 0)"), style);
      assertAgrees(Ucrpq.parse("(?x, ?y) <- (?x, (b2?.(b2- + c2)){1,}, ?y)"), style);
      assertAgrees(Ucrpq.parse("() <- (?x, (), ?y), (?x, (), 1000000)"), style);
    }
  }

  @Test
  void confirmsATimeoutWithoutARestart() {
    assertThat(engine().prepare(ContractQueries.endless()).execute(Duration.ofMillis(500)))
        .isEqualTo(new Outcome.Timeout(true));
  }
}
