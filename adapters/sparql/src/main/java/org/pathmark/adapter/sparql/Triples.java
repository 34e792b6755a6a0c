package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.apache.http.HttpEntity;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.entity.ContentType;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.format.RdfTerms;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.Graph;

/** A graph as RDF: with ids for names, or as a user's own texts see it. */
final class Triples {
  static final ContentType MEDIA_TYPE = ContentType.create("application/n-triples");

  /** Takes some lines of N-Triples. */
  @FunctionalInterface
  interface Batches {
    void accept(String lines) throws EngineException, IOException;
  }

  /** Takes a triple, whose terms are spelled as in N-Triples. */
  @FunctionalInterface
  interface Sink {
    void triple(String subject, String predicate, String object) throws IOException;
  }

  private final @Nullable Graph graph;
  private final LongFunction<String> nodes;
  private final UnaryOperator<String> labelIris;
  private final NodeTable properties;

  private Triples(
      @Nullable Graph graph,
      LongFunction<String> nodes,
      UnaryOperator<String> labelIris,
      NodeTable properties) {
    this.graph = graph;
    this.nodes = nodes;
    this.labelIris = labelIris;
    this.properties = properties;
  }

  static Triples byId(@Nullable Graph graph) {
    return new Triples(
        graph,
        id -> "<" + EngineNames.NODE_NAMESPACE + id + ">",
        EngineNames::labelIri,
        new NodeTable(List.of(), List.of()));
  }

  /** The names come from the table of nodes, since a child JVM's graph has none. */
  static Triples of(OwnLayout layout) {
    Map<Long, String> terms = new HashMap<>();
    layout.nodes().rows().forEach(row -> terms.put(row.id(), RdfTerms.node(row.name())));
    return new Triples(
        layout.graph(), id -> requireNonNull(terms.get(id)), RdfTerms::labelIri, layout.nodes());
  }

  void forEach(Sink sink) throws IOException {
    if (graph != null) {
      List<String> predicates = graph.labels().stream().map(this::predicate).toList();
      graph.forEachEdge(
          (source, label, target) ->
              sink.triple(nodes.apply(source), predicates.get(label), nodes.apply(target)));
    }
    forEachProperty(sink);
  }

  /** A node's name is its IRI, and so no property. A literal can have none. */
  private void forEachProperty(Sink sink) throws IOException {
    for (NodeTable.Row row : properties.rows()) {
      String subject = nodes.apply(row.id());
      for (int i = 1; i < row.values().size() && subject.startsWith("<"); i++) {
        Object value = row.values().get(i);
        if (value != null) {
          sink.triple(
              subject,
              "<" + RdfTerms.propertyIri(properties.columns().get(i).name()) + ">",
              RdfTerms.literal(value));
        }
      }
    }
  }

  private String predicate(String label) {
    return "<" + labelIris.apply(label) + ">";
  }

  /** How many edges a store holds that has this many triples. */
  long edgesAmong(long triples) throws EngineException {
    long[] others = {0};
    try {
      forEachProperty((subject, predicate, object) -> others[0]++);
    } catch (IOException e) {
      throw new EngineException("cannot read the graph: " + e.getMessage(), e);
    }
    return triples - others[0];
  }

  /** Hands the triples over so many at a time, and tells how many there were. */
  long inBatches(int batchSize, Batches batches) throws EngineException {
    StringBuilder lines = new StringBuilder();
    long[] count = {0};
    try {
      forEach(
          (subject, predicate, object) -> {
            append(lines, subject, predicate, object);
            if (++count[0] % batchSize == 0) {
              flush(lines, batches);
            }
          });
      flush(lines, batches);
      return count[0];
    } catch (IOException e) {
      throw new EngineException("cannot load the graph: " + e.getMessage(), e);
    }
  }

  /** Writes the triples to a file, and tells how many there were. */
  long write(Path file) throws EngineException {
    try (Writer out = Files.newBufferedWriter(file)) {
      return inBatches(1000, out::write);
    } catch (IOException e) {
      throw new EngineException("cannot write " + file + ": " + e, e);
    }
  }

  static HttpEntity entity(String lines) {
    return new ByteArrayEntity(lines.getBytes(UTF_8), MEDIA_TYPE);
  }

  /** The lines for a few edges. */
  String lines(List<EdgeChange.Edge> edges) {
    StringBuilder lines = new StringBuilder();
    for (EdgeChange.Edge edge : edges) {
      append(
          lines, nodes.apply(edge.source()), predicate(edge.label()), nodes.apply(edge.target()));
    }
    return lines.toString();
  }

  private static void append(StringBuilder lines, String subject, String predicate, String object) {
    lines.append(subject).append(' ').append(predicate).append(' ').append(object).append(" .\n");
  }

  private static void flush(StringBuilder lines, Batches batches) throws IOException {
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
