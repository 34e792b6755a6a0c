package org.pathmark.adapter.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;

@Tag("all-engines")
class SparkEngineTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new SparkProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) {
    // On a graph this small, these save most of the time. ClusterTest runs with the defaults.
    settings.options(
        Map.of(
            "spark.sql.shuffle.partitions", "1",
            "spark.sql.adaptive.enabled", "false",
            "spark.sql.autoBroadcastJoinThreshold", "-1",
            "spark.sql.codegen.wholeStage", "false",
            "spark.sql.codegen.factoryMode", "NO_CODEGEN",
            "spark.sql.artifact.isolation.enabled", "false",
            "spark.shuffle.compress", "false",
            "spark.shuffle.checksum.enabled", "false",
            "spark.broadcast.compress", "false",
            "spark.my.secret", "hidden"));
  }

  @Test
  void cancelsAStarWithoutARestart() throws EngineException {
    var star = Ucrpq.parse("(?x, ?y) <- (?x, (a1.a1 + a1-)*, ?y)");

    assertThat(engine().prepare(star).execute(Duration.ofMillis(100)))
        .isEqualTo(new Outcome.Timeout(true));
    assertAgrees(star);
  }

  @Test
  void reportsItsSettingsButNoSecret() throws EngineException {
    assertThat(engine().describe().settings())
        .containsEntry("spark.master", "local[*]")
        .containsEntry("spark.sql.shuffle.partitions", "1")
        .doesNotContainValue("hidden");
  }
}
