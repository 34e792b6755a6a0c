package org.pathmark.adapter.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;

class PartTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 15, 17, 4097, 400_000, 1L << 45})
  void partsCoverEachChunkOnceInTheOrderOfTheirNames(long chunks) {
    List<Part> parts = Part.split(chunks);
    long next = 0;
    for (Part part : parts) {
      assertThat(part.firstChunk()).isEqualTo(next).isLessThan(part.endChunk());
      next = part.endChunk();
    }

    assertThat(next).isEqualTo(chunks);
    assertThat(parts.get(parts.size() - 1).name(false)).hasSameSizeAs(parts.get(0).name(false));
  }

  /** The build gives this test a heap of 128 MB, a tenth of one bit for each node. */
  @Test
  void generatesAChunkOfTenBillionNodes() throws IOException {
    String bib = Configurations.yaml(Configurations.load("bib", warning -> {}));
    GeneratedGraph graph = new Recipe(bib, 10_000_000_000L, 1, Matching.STRETCH).graph();
    long chunk = graph.chunkCount() / 4;
    var bytes = new ByteArrayOutputStream();
    new Part(0, chunk, chunk + 1).write(GraphText.edges(graph, GraphFormat.EDGES), false, bytes);
    List<String> lines = bytes.toString(UTF_8).lines().toList();

    assertThat(lines).hasSizeGreaterThan(1000).doesNotHaveDuplicates();
    for (String line : lines) {
      String[] edge = line.split(" ", -1);
      assertThat(Long.parseLong(edge[0])).isBetween(0L, 4_999_999_999L);
      assertThat(edge[1]).isEqualTo("authors");
      assertThat(Long.parseLong(edge[2])).isBetween(5_000_000_000L, 7_999_999_999L);
    }
  }
}
