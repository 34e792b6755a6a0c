package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.AbsentNames;

/** The outside samples of what users write, where the shared folder is present. */
class UsersInputsTest {
  private final List<String> warnings = new ArrayList<>();

  private static Path input(String name) {
    Path file = Path.of(System.getProperty("pathmark.root"), "../shared/inputs", name);
    assumeTrue(Files.exists(file), "no shared folder");
    return file;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nodes-beside-edges | 3 nodes, 2 edges |
          blank-nodes     | 6 nodes, 4 edges |
          named-roles.csv | 4 nodes, 3 edges, 2 labels |
          type-property   | 3 nodes, 2 edges, 1 label |
          relative-colon.ttl | 3 nodes, 2 edges |
          language-case.nt | 3 nodes, 2 edges |
          packed-set      | 4 nodes, 4 edges |
          plain.mtx       | 4 nodes, 3 edges |
          trips.dat       | 3 nodes, 3 edges | -,-,source,-,target,...
          provenance.tsv  | 18 nodes, 30 edges |
          id-spaces.csv   | 23 nodes, 30 edges |
          weighted.mtx    | 20 nodes, 40 edges |
          symmetric.mtx   | 12 nodes, 44 edges |
          two-columns.txt | 15 nodes, 30 edges |
          facts           | 11 nodes, 16 edges, 2 labels |
          kitchen         | 14 nodes, 22 edges, 2 labels |
          quads.nq        | 2 nodes, 1 edge |
          small.txt.bz2   | 4 nodes, 3 edges |
          small.txt.zst   | 4 nodes, 3 edges |
          label-last.txt  | 30 nodes, 60 edges |
          timestamps.txt  | 20 nodes, 50 edges | source,target,-
          year-last.csv   | 12 nodes, 8 edges  | source,target,-
          """)
  void graphsGiveTheirNodesAndEdges(String name, String counts, String columns) {
    Path file = input("graphs/" + name);
    if (columns != null) {
      assertThatThrownBy(() -> GraphFiles.read(file, warnings::add))
          .hasMessageContaining("try --columns " + columns);
    }
    GraphFiles.Options options = new GraphFiles.Options(columns, null);
    assertThat(GraphFiles.summary(GraphFiles.read(file, options, warnings::add)))
        .contains(": " + counts);
  }

  @ParameterizedTest
  @CsvSource({
    "one-depot-per-trip.xml, startsAt, 3000, 3000",
    "out-side-only.xml, takes, 21000, 21000",
    "out-side-only.xml, startsAt, 3000, 3000",
    "types-without-size.xml, takes, 5000, 5000",
    "flat-zipf.xml, likes, 68000, 72000",
    "said-twice.xml, bus:takes, 18000, 27000"
  })
  void configurationsGiveTheirEdges(String file, String label, int least, int most)
      throws IOException {
    Schema schema = Configurations.read(input(file), warnings::add).schema();
    Set<List<String>> edges =
        Samples.edges(GeneratedGraph.of(schema, 10_000, 42, Matching.STRETCH));
    assertThat(edges).filteredOn(edge -> edge.get(1).equals(label)).hasSizeBetween(least, most);
    assertThat(warnings).hasSize(file.equals("said-twice.xml") ? 4 : 0);
  }

  @ParameterizedTest
  @CsvSource({"union-as-documented, 2, 0", "up-to-seven, 7, 0", "absent-constant, 0, 1"})
  void queriesGiveTheirCounts(String name, int count, int absentNames) {
    var graph = GraphFiles.read(input("graphs/small.txt"), warnings::add);
    var queries = QueryFiles.read(input("queries/" + name + ".ucrpq"), warnings::add).queries();
    assertThat(queries)
        .extracting(entry -> Evaluator.of(graph).count(entry.query()).orElseThrow().intValue())
        .containsExactly(count);
    assertThat(AbsentNames.warnings(queries, graph)).hasSize(absentNames);
  }

  @Test
  void looseQueriesGiveTheirCounts() {
    Evaluator evaluator = Evaluator.of(GraphFiles.read(input("loose-graph.txt"), warnings::add));
    assertThat(QueryFiles.read(input("loose-queries.xml"), warnings::add).queries())
        .extracting(entry -> evaluator.count(entry.query()).orElseThrow().intValue())
        .containsExactly(4, 1);
  }
}
