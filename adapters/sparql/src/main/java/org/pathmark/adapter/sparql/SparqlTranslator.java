package org.pathmark.adapter.sparql;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** Writes SPARQL 1.1 for a graph that holds the edges and no other triples. */
public final class SparqlTranslator implements Translator {
  static final String LANGUAGE = "sparql";

  private final SparqlDialect dialect;
  private final @Nullable String graph;

  /** A translator for Pathmark's N-Triples, loaded into the default graph. */
  public SparqlTranslator() {
    this(new SparqlDialect(), null);
  }

  /** A translator for the named graph with this IRI. */
  SparqlTranslator(SparqlDialect dialect, @Nullable String graph) {
    this.dialect = dialect;
    this.graph = graph;
  }

  @Override
  public String language() {
    return LANGUAGE;
  }

  @Override
  public String extension() {
    return "sparql";
  }

  @Override
  public String translate(Query query, Result result) {
    // Standard SPARQL can say every query.
    return ((Translation.Text) translate(query, result, Style.PLANNED)).text();
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return dialect(LabelStatistics.UNKNOWN).translate(query, result, style);
  }

  /** The texts for a server that holds a graph with these statistics. */
  Dialect dialect(LabelStatistics statistics) {
    return new QueryWriter(dialect, graph, statistics);
  }

  @Override
  public Optional<GraphScript> graphScript(Graph edges) throws IOException {
    StringBuilder triples = new StringBuilder();
    edges.forEachEdge(
        (source, label, target) ->
            triples.append(
                "<%s> <%s> <%s> .\n"
                    .formatted(
                        EngineNames.nodeIri(edges.nodeName(source)),
                        EngineNames.labelIri(edges.labels().get(label)),
                        EngineNames.nodeIri(edges.nodeName(target)))));
    return Optional.of(new GraphScript("load.nt", triples.toString()));
  }
}
