package org.pathmark.adapter.sparql;

import org.pathmark.generator.graph.EdgeChange;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.http.HttpEntity;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.entity.ContentType;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/** Streams a graph as N-Triples, with node ids for names. */
final class Triples {
  static final ContentType MEDIA_TYPE = ContentType.create("application/n-triples");

  /** Takes some lines of N-Triples. */
  @FunctionalInterface
  interface Batches {
    void accept(String lines) throws EngineException, IOException;
  }

  private final List<String> predicates;
  private final int batchSize;
  private final Batches batches;
  private final StringBuilder lines = new StringBuilder();
  private long count;

  private Triples(Graph graph, int batchSize, Batches batches) {
    this.predicates = graph.labels().stream().map(EngineNames::labelIri).toList();
    this.batchSize = batchSize;
    this.batches = batches;
  }

  /** Hands the triples over so many at a time, and tells how many there were. */
  static long inBatches(Graph graph, int batchSize, Batches batches) throws EngineException {
    Triples triples = new Triples(graph, batchSize, batches);
    try {
      graph.forEachEdge(triples::edge);
      triples.flush();
      return triples.count;
    } catch (IOException e) {
      throw new EngineException("cannot load the graph: " + e.getMessage(), e);
    }
  }

  /** Writes the triples to a file, and tells how many there were. */
  static long write(Graph graph, Path file) throws EngineException {
    try (Writer out = Files.newBufferedWriter(file)) {
      return inBatches(graph, 1000, out::write);
    } catch (IOException e) {
      throw new EngineException("cannot write " + file + ": " + e, e);
    }
  }

  static HttpEntity entity(String lines) {
    return new ByteArrayEntity(lines.getBytes(UTF_8), MEDIA_TYPE);
  }

  /** The lines for a few edges. */
  static String lines(List<EdgeChange.Edge> edges) {
    StringBuilder lines = new StringBuilder();
    for (EdgeChange.Edge edge : edges) {
      append(lines, edge.source(), EngineNames.labelIri(edge.label()), edge.target());
    }
    return lines.toString();
  }

  private static void append(StringBuilder lines, long source, String predicate, long target) {
    lines.append('<').append(EngineNames.NODE_NAMESPACE).append(source);
    lines.append("> <").append(predicate);
    lines.append("> <").append(EngineNames.NODE_NAMESPACE).append(target).append("> .\n");
  }

  private void edge(long source, int label, long target) throws IOException {
    append(lines, source, predicates.get(label), target);
    if (++count % batchSize == 0) {
      flush();
    }
  }

  private void flush() throws IOException {
    try {
      if (!lines.isEmpty()) {
        batches.accept(lines.toString());
      }
      lines.setLength(0);
    } catch (EngineException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
