package org.pathmark.generator.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.GeneratedGraph;

/** Each format is read back by a parser that knows nothing of the writer. */
class GraphFormatTest {
  private final GeneratedGraph graph = Graphs.awkward(120);

  @TempDir Path folder;

  @Test
  void edgesAreReadBackByOurOwnReader() throws IOException {
    Path file = write(GraphFormat.EDGES, "g.txt").get(0);

    assertThat(readEdges(file)).isEqualTo(new HashSet<>(Graphs.edges(graph)));
  }

  @Test
  void nTriplesAreReadBackByRdf4j() throws IOException {
    try (InputStream in = Files.newInputStream(write(GraphFormat.NTRIPLES, "g.nt").get(0))) {
      List<List<String>> triples =
          Rio.parse(in, RDFFormat.NTRIPLES).stream()
              .map(
                  t ->
                      List.of(
                          t.getSubject().stringValue(),
                          t.getPredicate().stringValue(),
                          t.getObject().stringValue()))
              .toList();

      assertThat(triples)
          .isEqualTo(Graphs.edges(graph, EngineNames::nodeIri, EngineNames::labelIri));
    }
  }

  @Test
  void csvIsReadBackByCommonsCsv() throws IOException {
    List<Path> files = write(GraphFormat.CSV, "g.csv");

    assertThat(files)
        .map(file -> file.getFileName().toString())
        .containsExactly("g.csv", "g.nodes.csv", "g.csv.types.csv");
    assertThat(rows(files.get(0), "source", "label", "target")).isEqualTo(Graphs.edges(graph));
    assertThat(rows(files.get(1), "id", "type"))
        .hasSize(124)
        .startsWith(List.of("0", Graphs.RIDER))
        .containsSequence(List.of("119", Graphs.RIDER), List.of("120", Graphs.STOP));
    assertThat(rows(files.get(2), "type", "first", "last", "count"))
        .containsExactly(
            List.of(Graphs.RIDER, "0", "119", "120"),
            List.of("'" + Graphs.STOP, "120", "123", "4"));
  }

  @Test
  void neo4jCsvHasTheImportersHeadersAndTheTranslatorsTypes() throws IOException {
    List<Path> files = write(GraphFormat.NEO4J, "g.csv");

    assertThat(rows(files.get(0), ":START_ID", ":TYPE", ":END_ID"))
        .isEqualTo(Graphs.edges(graph, node -> node, EngineNames::relationshipType));
    assertThat(rows(files.get(1), "id:ID", "type", ":LABEL"))
        .hasSize(124)
        .endsWith(List.of("123", Graphs.STOP, "Node"));
  }

  @Test
  void datalogIsGroundedByClingo() throws IOException, InterruptedException {
    Path file = write(GraphFormat.DATALOG, "g.lp").get(0);
    Set<String> expected = new HashSet<>();
    for (List<String> edge : Graphs.edges(graph, node -> node, EngineNames::datalogPredicate)) {
      expected.add(edge.get(1) + "(" + edge.get(0) + "," + edge.get(2) + ").");
      expected.add("node(" + edge.get(0) + ").");
      expected.add("node(" + edge.get(2) + ").");
    }

    Process clingo;
    try {
      clingo =
          new ProcessBuilder("clingo", "--text", "--warn=none", file.toString())
              .redirectErrorStream(true)
              .start();
    } catch (IOException absent) {
      clingo = abort("clingo is not on the PATH");
    }
    String atoms = new String(clingo.getInputStream().readAllBytes(), UTF_8);
    assertThat(clingo.waitFor()).isZero();
    assertThat(atoms.lines().collect(Collectors.toSet())).isEqualTo(expected);
  }

  @Test
  void theOriginalsFormsHaveNumbersOrAliases() throws IOException {
    Path file = folder.resolve("g0.txt");
    List<String> numbers = List.of("0", "1", "2", "3", "4", "5");

    new GraphWriter().write(GraphText.gmark(graph, false, numbers), file);
    assertThat(readEdges(file))
        .isEqualTo(
            new HashSet<>(
                Graphs.edges(
                    graph, node -> node, label -> numbers.get(graph.labels().indexOf(label)))));

    new GraphWriter().write(GraphText.gmark(graph, true, numbers), file);
    assertThat(readEdges(file))
        .isEqualTo(
            new HashSet<>(
                Graphs.edges(
                    graph,
                    node -> (Long.parseLong(node) < 120 ? Graphs.RIDER : Graphs.STOP) + "_" + node,
                    label -> label)));
  }

  @Test
  void theEstimatedSizeIsClose() throws IOException {
    GeneratedGraph larger = Graphs.awkward(3000);
    for (GraphFormat format : GraphFormat.values()) {
      GraphText text = GraphText.edges(larger, format);
      assertThat(text.estimatedBytes())
          .isCloseTo(
              new GraphWriter().write(text, new ByteArrayOutputStream()), withinPercentage(2));
    }
  }

  @Test
  void numbersOfEveryLengthAreSpeltAsJavaSpellsThem() throws IOException {
    List<Long> numbers = new ArrayList<>();
    Random random = new Random(1);
    for (long power = 1; power < 1L << 44; power *= 10) {
      numbers.addAll(List.of(power - 1, power, power + 1));
      random.longs(2000, 0, 10 * power).forEach(numbers::add);
    }
    TextBuffer buffer = new TextBuffer();
    TextBuffer.Piece newline = new TextBuffer.Piece("\n");
    numbers.forEach(number -> buffer.addNode(number, newline));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    buffer.writeTo(out);

    assertThat(out.toString(UTF_8).lines().toList())
        .isEqualTo(numbers.stream().map(String::valueOf).toList());
  }

  private List<Path> write(GraphFormat format, String name) throws IOException {
    return new GraphWriter().write(graph, format, folder.resolve(name));
  }

  private static Set<List<String>> readEdges(Path file) throws IOException {
    return new HashSet<>(Graphs.edges(GraphFiles.read(file, warning -> {})));
  }

  private static List<List<String>> rows(Path file, String... header) throws IOException {
    try (Reader reader = Files.newBufferedReader(file)) {
      List<List<String>> rows =
          CSVFormat.RFC4180.parse(reader).stream().map(CSVRecord::toList).toList();
      assertThat(rows.get(0)).containsExactly(header);
      return rows.subList(1, rows.size());
    }
  }
}
