package org.pathmark.adapter.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;

@Tag("all-engines")
class TinkerGraphTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new TinkerGraphProvider();
  }

  /** Traversers at one vertex merge into one with a weight, which counts 9^14 paths at once. */
  @Override
  protected Query endlessQuery() {
    return ContractQueries.endlessUnion();
  }

  @Override
  protected boolean mayTimeOutOnRingAndClique() {
    return false;
  }

  @Test
  void reportsItsVersionAndPlan() throws EngineException {
    assertThat(engine().describe().version()).isEqualTo("TinkerGraph 3.8.1");
    assertThat(engine().prepare(Ucrpq.parse("(?x, ?y) <- (?x, a0*, ?y)")).explain().orElseThrow())
        .contains("RepeatStep");
  }

  @Test
  void confirmsATimeoutWithoutARestart() {
    assertThat(engine().prepare(endlessQuery()).execute(Duration.ofMillis(500)))
        .isEqualTo(new Outcome.Timeout(true));
  }
}
