package org.pathmark.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.report.MadeUpRun;

@EnabledOnOs(OS.LINUX)
class FailedWritesTest {
  private static final Path FULL = Path.of("/dev/full");

  @TempDir Path folder;

  private static ProcessBuilder help() {
    return new ProcessBuilder(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName(),
        "count",
        "--help");
  }

  @Test
  void aFullStandardOutputIsAFailureOfTheMachine() throws Exception {
    Process process = help().redirectOutput(FULL.toFile()).start();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8))
        .contains("error: cannot write to standard output: ");
    assertThat(process.waitFor()).isEqualTo(3);
  }

  @Test
  void aClosedPipeIsQuiet() throws Exception {
    Process process = help().start();
    process.getInputStream().close();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).doesNotContain("error");
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void everyCommandNoticesThatItsOutputIsLost() throws IOException {
    for (String command : MainTest.commands()) {
      try (PrintWriter full = new PrintWriter(new FileOutputStream(FULL.toFile()), false, UTF_8)) {
        assertThat(Main.execute(full, new PrintWriter(new StringWriter()), command, "--help"))
            .isEqualTo(3);
      }
    }
  }

  @Test
  void aWriteErrorNamesItsFile() throws IOException {
    Path run = new MadeUpRun().write(folder.resolve("run")).folder();
    for (String flag : List.of("--markdown", "--junit", "--html")) {
      failsOn(FULL, "compare", run, run, flag, FULL);
    }
    for (String name : List.of("changes.csv", "history.html", "bencher.json")) {
      Path file = full(name + ".out/" + name);
      failsOn(file, "history", run, "--out", file.resolveSibling(""));
    }
    Path queries = Files.writeString(folder.resolve("q.ucrpq"), "(?x) <- (?x, a, ?y)");
    failsOn(full("sql/query-0.sql"), "translate", queries, "--out", folder.resolve("sql"));
    Path scenario = full("bib.yaml");
    failsOn(scenario, "convert", "bib", "--out", scenario);
  }

  private Path full(String name) throws IOException {
    Path link = folder.resolve(name);
    Files.createDirectories(link.resolveSibling(""));
    return Files.createSymbolicLink(link, FULL);
  }

  private static void failsOn(Path file, Object... words) {
    Cli result = Cli.run(words);
    assertThat(result.err()).contains("error: cannot write " + file + ": ");
    assertThat(result.status()).isEqualTo(3);
  }
}
