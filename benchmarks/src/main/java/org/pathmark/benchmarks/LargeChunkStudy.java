package org.pathmark.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;

/**
 * What one core of an executor does for a graph of 10^10 nodes: it plans the graph, then turns
 * chunks into text. Arguments: {@code CONFIG...}.
 */
public final class LargeChunkStudy {
  private static final long NODES = 10_000_000_000L;
  private static final int CHUNKS = 1000;

  private LargeChunkStudy() {}

  public static void main(String[] args) throws IOException {
    System.out.println("configuration,edges,chunks,plan_ms,ms_per_chunk,heap_mb,heap_limit_mb");
    for (String name : args) {
      var schema = Configurations.load(name, warning -> {}).schema();
      long start = System.nanoTime();
      GeneratedGraph graph = GeneratedGraph.of(schema, NODES, 42, Matching.STRETCH);
      GraphText text = GraphText.edges(graph, GraphFormat.EDGES);
      double planMillis = (System.nanoTime() - start) / 1e6;
      millisPerChunk(text);
      double chunkMillis = millisPerChunk(text);
      Runtime runtime = Runtime.getRuntime();
      runtime.gc();
      System.out.printf(
          Locale.ROOT,
          "%s,%d,%d,%.0f,%.2f,%.1f,%d%n",
          name,
          graph.plan().edgeCount(),
          text.chunkCount(),
          planMillis,
          chunkMillis,
          (double) (runtime.totalMemory() - runtime.freeMemory()) / (1 << 20),
          runtime.maxMemory() >> 20);
    }
  }

  /** The mean over chunks that are spread evenly through the graph. */
  private static double millisPerChunk(GraphText text) throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < CHUNKS; i++) {
      long chunk = text.chunkCount() / CHUNKS * i;
      text.write(chunk, chunk + 1, false, OutputStream.nullOutputStream());
    }
    return (System.nanoTime() - start) / 1e6 / CHUNKS;
  }
}
