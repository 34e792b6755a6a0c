package org.pathmark.adapter.contract;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphWriter;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

/** A small Bib graph with queries, to run translations on the files that {@code graph} writes. */
public final class BibSample {
  private final GeneratedGraph graph =
      GeneratedGraph.of(
          Configurations.load("bib", warning -> {}).schema(), 400, 1, Matching.STRETCH);
  private final Evaluator evaluator = Evaluator.of(graph);

  /** Writes the graph to a file, and returns that. */
  public Path write(GraphFormat format, Path file) throws IOException {
    return new GraphWriter().write(graph, format, file).get(0);
  }

  /** Queries of arity 0 to 3, with a star, a union, a constant and the empty path. */
  public List<Query> queries() {
    return Stream.of(
            "() <- (?x, authors.publishedIn, ?y)",
            "() <- (?x, authors.authors, ?y)",
            "(?y) <- (0, (authors.authors-)*, ?y)",
            "(?x, ?y) <- (?x, (authors.authors-)*, ?y)",
            "(?x, ?y) <- (?x, (), ?y) | (?x, ?y) <- (?x, publishedIn.heldIn + extendedTo, ?y)",
            "(?p, ?a, ?c) <- (?a, authors, ?p), (?p, publishedIn, ?c)")
        .map(Ucrpq::parse)
        .toList();
  }

  /** The right count for a query. */
  public int count(Query query) {
    return evaluator.count(query).orElseThrow().intValueExact();
  }
}
