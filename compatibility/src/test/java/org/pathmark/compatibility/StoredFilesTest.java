package org.pathmark.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.compatibility.ReleasesTest.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.harness.results.Results;

/** Opens what release 0.2.0 wrote: three result folders, their history, a schema and a workload. */
class StoredFilesTest {
  private static final Path STORED =
      Path.of(System.getProperty("pathmark.root"), "compatibility/releases/0.2.0/stored");

  @TempDir Path copy;

  @BeforeEach
  void copyTheFiles() throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, copy.resolve(STORED.relativize(file)));
      }
    }
  }

  @Test
  void aResultFolderGivesTheSameTables() throws IOException {
    Files.delete(copy.resolve("run-1/queries.csv"));
    Files.delete(copy.resolve("run-1/summary.csv"));
    run(List.of("report", at("run-1")));

    assertKeepsItsColumns("run-1/queries.csv");
    assertKeepsItsColumns("run-1/summary.csv");
    Results results = Results.read(copy.resolve("run-1"));
    assertThat(results.manifest().tag()).isEqualTo("night-1");
    assertThat(results.warmUps()).hasSize(1);
    assertThat(results.probes()).hasSameSizeAs(results.queries());
    assertThat(results.queries()).allMatch(query -> results.text(query.task()).isPresent());
  }

  @Test
  void aHistoryKeepsItsSeries() throws IOException {
    run(List.of("history", at("run-1"), at("run-2"), at("run-3"), "--out", at("history")));

    assertKeepsItsColumns("history/changes.csv");
    try (Stream<Path> exports = Files.list(STORED.resolve("history"))) {
      for (Path export : exports.filter(file -> file.toString().endsWith(".json")).toList()) {
        assertThat(Files.readAllLines(copy.resolve(STORED.relativize(export))))
            .containsAll(Files.readAllLines(export));
      }
    }
  }

  @Test
  void anInferredConfigurationGivesItsGraph() throws IOException {
    run(List.of("graph", at("inferred.yaml"), "--out", at("twin.txt")));

    assertThat(copy.resolve("twin.txt")).hasSameBinaryContentAs(STORED.resolve("twin.txt"));
  }

  @Test
  void aStrictWorkloadIsReadWhole() throws IOException {
    Path file = copy.resolve("strict.ucrpq");

    assertThat(QueryFiles.read(file, false, warning -> {}).queries()).hasSize(24);
  }

  /** Columns may be added at the end. */
  private void assertKeepsItsColumns(String table) throws IOException {
    assertThat(Files.readAllLines(copy.resolve(table)))
        .zipSatisfy(
            Files.readAllLines(STORED.resolve(table)),
            (now, then) -> assertThat(now + ",").startsWith(then + ","));
  }

  private String at(String name) {
    return copy.resolve(name).toString();
  }
}
