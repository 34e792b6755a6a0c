package org.pathmark.harness.internal.engines;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.EngineException;

class MissingDockerTest {
  @Test
  void saysInOneLineThatDockerIsMissing() {
    ContainerRecipe recipe = new ContainerRecipe(1, Map.of(), "fake://{host}:{port}");
    assertThatThrownBy(() -> ContainerServer.start("db:1", recipe, 1 << 30, () -> false))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining("db:1 needs Docker")
        .hasMessageNotContaining("\n");
  }
}
