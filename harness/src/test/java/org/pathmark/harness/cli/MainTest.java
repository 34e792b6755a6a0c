package org.pathmark.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyHelpHasAnExample(String command) {
    Cli help = Cli.run(command, "--help");
    assertThat(help.status()).isZero();
    assertThat(help.out()).containsPattern("(?s)Example.*pathmark " + command);
  }

  @Test
  void aMisspeltCommandGetsASuggestion() {
    Cli result = Cli.run("worklaod");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("pathmark workload");
  }

  @Test
  void stackTracesNeedVerbose() {
    Cli quiet = Cli.run("check", "absent.yaml");
    assertThat(quiet.status()).isEqualTo(2);
    assertThat(quiet.err()).contains("absent.yaml").doesNotContain("\tat ");
    assertThat(Cli.run("check", "absent.yaml", "--verbose").err()).contains("\tat ");
  }

  @Test
  void completionKnowsEveryCommand() {
    assertThat(Cli.run("completion").out()).contains(commands()).contains("--selectivity");
  }
}
