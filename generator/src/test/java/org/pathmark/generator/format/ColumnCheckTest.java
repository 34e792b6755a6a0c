package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;

/** Three columns without a header, each drawn at random from a kind of value. */
class ColumnCheckTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Path table(String kinds, int rows, long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < rows; row++) {
      for (String kind : kinds.split(" ", -1)) {
        text.append(
                switch (kind) {
                  case "number" -> random.nextInt(rows / 2);
                  case "name" -> "n" + random.nextInt(rows / 2);
                  case "film" -> "f" + random.nextInt(rows / 2);
                  case "code" -> random.nextInt(3);
                  case "word" -> "w" + random.nextInt(3);
                  case "verb" -> "v" + random.nextInt(rows / 4);
                  case "key" -> "k" + row;
                  case "time" -> 1_600_000_000 + 977 * row;
                  case "tick" -> row;
                  case "year" -> 1990 + random.nextInt(30);
                  case "date" -> "2020-01-1" + random.nextInt(10);
                  default -> random.nextInt(100) / 10.0;
                })
            .append(' ');
      }
      text.append('\n');
    }
    return Files.writeString(folder.resolve("g"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          number number code   | source,target,label
          number number word   | source,target,label
          name name word       | source,target,label
          name film word       | source,target,label
          word name name       | label,source,target
          word number number   | label,source,target
          number number time   | source,target,-
          number number weight | source,target,-
          number number year   | source,target,-
          name name year       | source,target,-
          name name date       | source,target,-
          name key name        | source,-,target
          number time number   | source,-,target
          """)
  void refusesOtherOrdersWithTheColumnsToTry(String kinds, String columns) throws IOException {
    for (int rows : new int[] {80, 3000}) {
      Path file = table(kinds, rows, 1);
      assertThatThrownBy(() -> GraphFiles.read(file, warnings::add), "%d rows", rows)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("--columns")
          .hasMessageContaining(columns);
      var confirmed = new GraphFiles.Options("source,label,target", null);
      assertThat(GraphFiles.read(file, confirmed, warnings::add).labels()).isNotEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "number code number",
        "name code name",
        "name word name",
        "name verb name",
        "name word film",
        "name word year",
        "name word date",
        "number word time"
      })
  void takesSourceLabelTargetInSilence(String kinds) throws IOException {
    for (int rows : new int[] {8, 30, 80, 3000}) {
      for (int seed = 0; seed < 5; seed++) {
        assertThat(GraphFiles.read(table(kinds, rows, seed), warnings::add).labels()).isNotEmpty();
      }
    }
    assertThat(warnings).noneMatch(warning -> warning.contains("--columns"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"number number tick", "name name tick"})
  void asksAboutAShortListWithSmallRisingTimes(String kinds) throws IOException {
    for (int rows : new int[] {14, 20, 30}) {
      for (int seed = 0; seed < 5; seed++) {
        Path file = table(kinds, rows, seed);
        assertThatThrownBy(() -> GraphFiles.read(file, warnings::add), Files.readString(file))
            .hasMessageContaining("--columns source,target,-");
      }
    }
  }

  /** The kind of a column is told from its first values, which a later one need not share. */
  @Test
  void anOddRowAfterManyIsReadOrRefused() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < 3000; row++) {
      text.append(row + " " + (row / 2) + " " + (row * 7 % 3000) + "\n");
    }
    for (String last : List.of("1 isa 2", "1 -1 2", "1 99999999999999999999 2", "x y 0.5")) {
      Path file = Files.writeString(folder.resolve("g"), text + last);
      assertThatThrownBy(() -> GraphFiles.read(file, warnings::add))
          .as(last)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("--columns");
      var confirmed = new GraphFiles.Options("source,label,target", null);
      assertThat(Samples.edges(GraphFiles.read(file, confirmed, warnings::add))).hasSize(3001);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bib", "lsn", "sp", "wd"})
  void takesTheNumericFilesOfTheOriginalGmark(String scenario) throws IOException {
    for (int nodes : new int[] {50, 200, 1000}) {
      GeneratedGraph graph =
          GeneratedGraph.of(
              Configurations.load(scenario, warning -> {}).schema(), nodes, 1, Matching.TRUNCATE);
      StringBuilder text = new StringBuilder();
      graph.forEachEdge(
          (source, label, target) -> text.append(source + " " + label + " " + target + "\n"));
      Path file = Files.writeString(folder.resolve("g"), text);
      assertThat(Samples.edges(GraphFiles.read(file, warnings::add)))
          .hasSameSizeAs(Samples.edges(graph));
    }
    assertThat(warnings).isEmpty();
  }
}
