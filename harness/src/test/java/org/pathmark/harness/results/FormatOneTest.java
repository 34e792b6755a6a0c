package org.pathmark.harness.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;

/** Pathmark 0.1.0 wrote this folder in a real run. Never change it: every version must open it. */
class FormatOneTest {
  private static final Path FIXTURE =
      Path.of(System.getProperty("pathmark.root"), "harness/src/test/resources/results/format-1");
  private static final List<String> DERIVED = List.of("queries.csv", "summary.csv");

  @Test
  void opensAndGivesTheSameTables(@TempDir Path parent) throws IOException {
    Path copy = parent.resolve("run");
    try (Stream<Path> files = Files.walk(FIXTURE)) {
      for (Path file : files.toList()) {
        if (!DERIVED.contains(file.getFileName().toString())) {
          Files.copy(file, copy.resolve(FIXTURE.relativize(file)));
        }
      }
    }
    Cli cli = Cli.run("report", copy);

    assertThat(cli.status()).as(cli.err()).isZero();
    for (String table : DERIVED) {
      // Columns may be added at the end.
      assertThat(Files.readAllLines(copy.resolve(table)))
          .zipSatisfy(
              Files.readAllLines(FIXTURE.resolve(table)),
              (now, then) -> assertThat(now + ",").startsWith(then + ","));
    }
    Results results = Results.read(copy);
    assertThat(results.samples()).hasSize(2 * 2 * 3 * 6);
    assertThat(results.loads()).hasSize(4);
    assertThat(results.degrees()).hasSize(8);
    assertThat(results.manifest().engines().get(0).version()).startsWith("PostgreSQL 18.6");
  }
}
