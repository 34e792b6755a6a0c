package org.pathmark.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.pathmark.generator.format.GraphFiles;
import picocli.CommandLine;

class GraphFileOptionsTest {
  private static GraphFiles.Options parse(String... flags) {
    return CommandLine.populateCommand(new GraphFileOptions(), flags).options();
  }

  @Test
  void theHeaderIsStatedDeniedOrLeftToTheFile() {
    assertThat(parse()).isEqualTo(GraphFiles.Options.NONE);
    assertThat(parse("--no-header")).isEqualTo(new GraphFiles.Options(null, null, false, null));
    assertThat(parse("--header", "--separator", "::", "--columns", "source=a,target=b"))
        .isEqualTo(new GraphFiles.Options("source=a,target=b", null, true, "::"));
  }
}
