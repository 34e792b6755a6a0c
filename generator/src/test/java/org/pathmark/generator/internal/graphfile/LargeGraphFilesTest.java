package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.format.Samples;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.internal.text.Limits;

/** Files that go beyond the first lines, and so are parsed as bytes on several threads. */
class LargeGraphFilesTest {
  private static final String[] NAMES = {
    "007",
    "0",
    "é😀",
    "a b",
    "a,b",
    "\"q\"",
    "#x",
    "1.5",
    "999999999",
    "1234567890",
    "x\ny,p,z\nw",
    "日本の",
    " pad",
    "source",
    "a\u00A0",
    "-1",
    "12345678",
    ":"
  };

  private static Graph read(byte[] bytes) throws IOException {
    return GraphReader.read(
        new ByteArrayInputStream(bytes), Path.of("g"), TableOptions.NONE, warning -> {});
  }

  /** The same numbers for the nodes and labels, and the same edges in the same order. */
  private static void assertSame(Graph read, Graph expected) throws IOException {
    assertThat(read.labels()).isEqualTo(expected.labels());
    assertThat(read.nodeCount()).isEqualTo(expected.nodeCount());
    assertThat(LongStream.range(0, expected.nodeCount()))
        .allMatch(
            id ->
                read.nodeName(id).equals(expected.nodeName(id))
                    && read.nodeId(expected.nodeName(id)).orElse(-1) == id);
    assertThat(Arrays.mismatch(edges(read), edges(expected))).isEqualTo(-1);
  }

  private static long[] edges(Graph graph) throws IOException {
    LongStream.Builder edges = LongStream.builder();
    graph.forEachEdge((source, label, target) -> edges.add(source).add(label).add(target));
    return edges.build().toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", "\t", "|"})
  void givesTheGraphThatAddingEachEdgeInTurnGives(String separator) throws IOException {
    Random random = new Random(separator.hashCode());
    MemoryGraph.Builder expected = MemoryGraph.builder();
    String header = String.join(separator, "source", "label", "target") + "\n";
    StringBuilder text = new StringBuilder(header);
    for (int row = 0; row < 120_000; row++) {
      List<String> edge = List.of(name(random), "p" + random.nextInt(1 + row / 9000), name(random));
      expected.add(edge.get(0), edge.get(1), edge.get(2));
      String gap = random.nextInt(50) == 0 ? " " + separator + " " : separator;
      text.append(
          String.join(gap, edge.stream().map(name -> field(name, separator, random)).toList()));
      text.append(random.nextInt(30_000) == 0 ? "\r\n" : "\n");
      text.append(random.nextInt(100) == 0 ? List.of(header, "\n", "# a b\n").get(row % 3) : "");
    }
    assertSame(read(text.toString().strip().getBytes(UTF_8)), expected.build());
  }

  private static String name(Random random) {
    return switch (random.nextInt(20)) {
      case 0 -> NAMES[random.nextInt(NAMES.length)];
      case 1 -> String.valueOf(random.nextInt(1_000_000_000));
      case 2, 3, 4 -> "node-of-text-" + random.nextInt(9000);
      default -> String.valueOf(random.nextInt(9000));
    };
  }

  private static String field(String name, String separator, Random random) {
    if (separator.equals(" ")) {
      return GraphFiles.token(name);
    }
    boolean bare = name.equals(GraphFiles.token(name)) && random.nextInt(10) > 0;
    return bare ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  @Test
  void anEdgeInSeveralRunsCountsOnce() throws IOException {
    Random random = new Random(1);
    GraphBuilder builder = new GraphBuilder();
    MemoryGraph.Builder expected = MemoryGraph.builder();
    for (int row = 0; row < 900_000; row++) {
      String source = row == 0 ? "half \uD800" : String.valueOf(random.nextInt(5000));
      String target = String.valueOf(random.nextInt(200));
      builder.add(source, "p", target);
      expected.add(source, "p", target);
    }
    FileGraph graph = builder.build();
    assertSame(graph, expected.build());
    assertThat(graph.edgeCount()).isEqualTo(expected.build().edgeCount(0));
  }

  @Test
  void aFaultFarIntoAFileHasItsLine() {
    String edges = "1 a 2\n".repeat(500_000);
    assertThatThrownBy(() -> read((edges + "\n1 a\n").getBytes(UTF_8)))
        .hasMessageContaining("g:500002: expected");
    String endless = "1 a " + "x".repeat(5 * Limits.LINE_LENGTH);
    assertThatThrownBy(() -> read((edges + endless).getBytes(UTF_8)))
        .hasMessageContaining("g:500001: too many characters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void readsEveryStreamOfACompressedFileAndRefusesOneCutShort(String codec) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String part : List.of("a p b\n", "b p c\n")) {
      try (OutputStream out =
          new CompressorStreamFactory().createCompressorOutputStream(codec, packed)) {
        out.write(part.getBytes(UTF_8));
      }
    }
    assertThat(Samples.edges(read(packed.toByteArray()))).hasSize(2);
    assertThatThrownBy(() -> read(Arrays.copyOf(packed.toByteArray(), packed.size() - 5)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> read(Samples.gzip(packed.toByteArray())))
        .hasMessageContaining("compressed twice");
  }

  @Test
  void refusesAFileThatUnpacksWithoutEnd() {
    byte[] frame = Zstd.compress("\n".repeat(1 << 22).getBytes(UTF_8));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (int i = 0; i < 10_000; i++) {
      packed.writeBytes(frame);
    }
    assertThatThrownBy(() -> read(packed.toByteArray()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("500 times the size of the Zstandard data");
  }
}
