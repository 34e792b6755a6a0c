package org.pathmark.generator.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;

class GraphWriterTest {
  private static final GeneratedGraph GRAPH = Graphs.awkward(40_000);

  @TempDir Path folder;

  /** Users store seeds in place of graphs. If these change, so must the version. */
  @Test
  void theBytesOfThisVersionNeverChange() throws IOException, NoSuchAlgorithmException {
    ByteArrayOutputStream farChunks = new ByteArrayOutputStream();
    GraphText huge = GraphText.edges(Graphs.awkward(10_000_000_000L), GraphFormat.EDGES);
    for (long chunk = 0; chunk < huge.chunkCount(); chunk += huge.chunkCount() / 3) {
      huge.write(chunk, chunk + 1, false, farChunks);
    }

    assertThat(GeneratedGraph.VERSION).isEqualTo(1);
    assertThat(
            List.of(
                hash(bytes(GRAPH, 2)),
                hash(bytes(Graphs.awkward(2000, 7, Matching.TRUNCATE), 2)),
                hash(farChunks.toByteArray())))
        .containsExactly("d188ed8e346c59fe", "0524910fed19f95d", "a906cb953c51d72c");
  }

  @Test
  void theBytesDependOnTheSeedAndNotOnTheThreads() throws IOException {
    byte[] alone = bytes(GRAPH, 1);

    assertThat(bytes(GRAPH, 7)).isEqualTo(alone);
    assertThat(bytes(Graphs.awkward(40_000, 2, Matching.STRETCH), 1)).isNotEqualTo(alone);
  }

  @Test
  void partsMadeApartAndJoinedAreTheFile() throws IOException {
    for (String name : List.of("g.csv", "g.csv.gz")) {
      List<Path> files = new GraphWriter().write(GRAPH, GraphFormat.CSV, folder.resolve(name));
      List<GraphText> texts =
          List.of(GraphText.edges(GRAPH, GraphFormat.CSV), GraphText.nodes(GRAPH, GraphFormat.CSV));
      for (int file = 0; file < texts.size(); file++) {
        GraphText text = texts.get(file);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (long chunk = 0; chunk < text.chunkCount(); chunk++) {
          text.write(chunk, chunk + 1, name.endsWith(".gz"), joined);
        }
        assertThat(text.chunkCount()).isGreaterThan(1);
        assertThat(Files.readAllBytes(files.get(file))).isEqualTo(joined.toByteArray());
      }
    }
    assertThat(gunzip("g.csv.gz")).isEqualTo(Files.readAllBytes(folder.resolve("g.csv")));
    assertThat(gunzip("g.nodes.csv.gz"))
        .isEqualTo(Files.readAllBytes(folder.resolve("g.nodes.csv")));
  }

  @Test
  void aGraphWithoutEdgesIsStillAValidFile() throws IOException {
    new GraphWriter().write(Graphs.withoutEdges(), GraphFormat.EDGES, folder.resolve("new/g.gz"));
    new GraphWriter().write(Graphs.withoutEdges(), GraphFormat.CSV, folder.resolve("g.csv"));

    assertThat(gunzip("new/g.gz")).isEmpty();
    assertThat(folder.resolve("g.csv")).hasContent("source,label,target");
  }

  @Test
  void progressRisesToTheWhole() throws IOException {
    List<Double> shares = new ArrayList<>();
    new GraphWriter(2, shares::add).write(GRAPH, GraphFormat.CSV, folder.resolve("g.csv"));

    assertThat(shares).hasSizeGreaterThan(5).isSorted().endsWith(1.0);
  }

  @Test
  void anInterruptLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("g.csv"), "old");
    GraphWriter writer =
        new GraphWriter(
            2,
            done -> {
              if (done > 0.5) {
                Thread.currentThread().interrupt();
              }
            });

    assertThatThrownBy(() -> writer.write(GRAPH, GraphFormat.CSV, file))
        .isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.toFile().list()).containsExactly("g.csv");
    assertThat(file).hasContent("old");
  }

  @Test
  void aGraphTooLargeForTheDiskIsRefusedBeforeAnyByte() {
    GeneratedGraph huge = Graphs.awkward(1_000_000_000_000L);
    GraphWriter writer =
        new GraphWriter(
            1,
            done -> {
              throw new AssertionError("writing has begun");
            });
    assumeTrue(folder.toFile().getUsableSpace() < 1e13, "this disk could hold the graph");

    for (String name : List.of("g.nt", "g.nt.gz")) {
      assertThatThrownBy(() -> writer.write(huge, GraphFormat.NTRIPLES, folder.resolve(name)))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(name, "MB free");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkStaysALink() throws IOException {
    Path real = Files.writeString(folder.resolve("real.txt"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), real);

    new GraphWriter().write(Graphs.withoutEdges(), GraphFormat.EDGES, link);

    assertThat(link).isSymbolicLink();
    assertThat(real).isEmptyFile();
  }

  private byte[] gunzip(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(name)))) {
      return in.readAllBytes();
    }
  }

  private static byte[] bytes(GeneratedGraph graph, int threads) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new GraphWriter(threads, done -> {}).write(GraphText.edges(graph, GraphFormat.EDGES), out);
    return out.toByteArray();
  }

  private static String hash(byte[] bytes) throws NoSuchAlgorithmException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
  }
}
