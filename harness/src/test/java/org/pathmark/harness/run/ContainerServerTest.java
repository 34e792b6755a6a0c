package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.Status;

class ContainerServerTest {
  @Test
  void saysInOneLineThatDockerIsMissing() {
    ContainerRecipe recipe = new ContainerRecipe(1, Map.of(), "fake://{host}:{port}");
    assertThatThrownBy(() -> ContainerServer.start("db:1", recipe, 1 << 30, () -> false))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining("db:1 needs Docker")
        .hasMessageNotContaining("\n");
  }

  @Test
  void runsPostgresFromAnImage(@TempDir Path folder) throws IOException {
    assumeTrue(ContainerServer.dockerAnswers(), "Docker does not answer");
    Bench bench = Bench.in(folder);
    Cli cli = bench.run(bench.suite("engines: [{engine: postgres, image: 'postgres:17'}]"));

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(bench.statuses("postgres")).containsExactly(Status.OK, Status.OK, Status.OK);
  }
}
