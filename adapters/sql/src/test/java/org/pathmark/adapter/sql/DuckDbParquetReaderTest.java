package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.Graph;

class DuckDbParquetReaderTest {
  @TempDir Path folder;

  private Path write(String name, String query) throws SQLException {
    Path file = folder.resolve(name);
    try (Connection connection = DuckDbParquetReader.connect();
        Statement statement = connection.createStatement()) {
      statement.execute(
          "COPY (" + query + ") TO " + SqlWriter.literal(file.toString()) + " (FORMAT parquet)");
    }
    return file;
  }

  private static List<String> edges(Path path, GraphFiles.Options options) throws IOException {
    Graph graph = GraphFiles.read(path, options, warning -> {});
    List<String> edges = new ArrayList<>();
    graph.forEachEdge(
        (source, label, target) ->
            edges.add(
                graph.nodeName(source)
                    + "|"
                    + graph.labels().get(label)
                    + "|"
                    + graph.nodeName(target)));
    return edges;
  }

  @Test
  void readsNamesExactlyAndOnlyTheFileThatIsNamed() throws IOException, SQLException {
    write("it's 1.parquet", "SELECT 'x' AS src, 'y' AS dst");
    Path file =
        write(
            "it's [1].parquet",
            "SELECT [i] AS list, NULL AS note, i AS dst, ' #a,\"' || chr(10) || i AS src, 'p' AS type FROM range(3000) t(i)");

    assertThat(edges(file, GraphFiles.Options.NONE))
        .hasSize(3000)
        .contains(" #a,\"\n0|p|0", " #a,\"\n2999|p|2999");
  }

  @Test
  void asksAboutUnknownNames() throws IOException, SQLException {
    Path file =
        write("g", "SELECT 2040 AS year, 'n' || i AS u, 'n' || (i + 1) AS v FROM range(3) t(i)");

    assertThatThrownBy(() -> edges(file, GraphFiles.Options.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("try --columns source=u,target=v");
    assertThat(edges(file, new GraphFiles.Options("source=u,target=v", "p")))
        .containsExactly("n0|p|n1", "n1|p|n2", "n2|p|n3");
  }

  @Test
  void readsEachTableByItsOwnNamesAndPassesOverNodes() throws IOException, SQLException {
    write("knows.parquet", "SELECT 1 AS source, 2 AS target");
    write("likes.parquet", "SELECT 1 AS target, 3 AS source");
    write("people.parquet", "SELECT 1 AS id, 'Ann' AS name");

    assertThat(edges(folder, GraphFiles.Options.NONE)).containsExactly("1|knows|2", "3|likes|1");
  }

  @Test
  void refusesANullEndAndAFileThatIsCutShort() throws IOException, SQLException {
    Path file =
        write("g.parquet", "SELECT i AS source, nullif(i, 500) AS target FROM range(600) t(i)");
    assertThatThrownBy(() -> edges(file, GraphFiles.Options.NONE))
        .hasMessageContaining("g.parquet:502: the target is missing");

    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
    assertThatThrownBy(() -> edges(file, GraphFiles.Options.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not valid Parquet");
  }
}
