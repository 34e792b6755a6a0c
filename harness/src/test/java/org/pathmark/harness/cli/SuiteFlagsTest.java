package org.pathmark.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class SuiteFlagsTest {
  @TempDir Path folder;

  private Suite load(String keys, String... words) throws IOException {
    CommandSpec command = CommandSpec.create();
    SuiteFlags flags = new SuiteFlags();
    flags.addTo(command, flag -> true, Map.of());
    new CommandLine(command).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(words);
    Path file = Files.writeString(folder.resolve("s.yaml"), "scenarios: [bib]\n" + keys);
    return Suites.load(file.toString(), flags.choices(), warning -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --engines a=vlog,duckdb --engines kuzu | engines: [a=vlog, duckdb, kuzu]
          --nodes 2K,3K --sizes 5K               | sizes: [2K, 3K, 5K]
          --seed -1,7                            | seeds: [-1, 7]
          --workloads Len,Rec                    | workloads: [Len, Rec]
          --per-class 2                          | per-class: 2
          --style best                           | style: best
          --returns rows                         | returns: rows
          --warm-up 0                            | warm-up: 0
          --timeout 1,5s                         | timeout: 1500ms
          --memory 1,5G                          | memory: 1536M
          --interleave                           | interleave: yes
          --no-skip-after-timeout                | skip-after-timeout: no
          --explain                              | explain: yes
          --decide 1m                            | decide: 60s
          """)
  void aFlagMeansWhatItsKeyDoes(String flags, String key) throws IOException {
    assertThat(load("", flags.split(" ", -1))).isEqualTo(load(key)).isNotEqualTo(load(""));
  }

  @Test
  void aRefusedValueNamesItsFlag() {
    Cli result = Cli.run("run", "--timeout", "soon");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("--timeout", "soon");
  }

  @Test
  void translateHasNoEngineToFindTheBestText() {
    Cli result = Cli.run("translate", "q.ucrpq", "--style", "best", "--out", folder);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("--style best needs an engine");
  }
}
