package org.pathmark.adapter.sparql;

import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;

/** Writes SPARQL 1.1 for a graph that holds the edges and no other triples. */
public final class SparqlTranslator implements Translator {
  static final String LANGUAGE = "sparql";

  private final @Nullable String graph;

  /** A translator for Pathmark's N-Triples, loaded into the default graph. */
  public SparqlTranslator() {
    this(null);
  }

  /** A translator for the named graph with this IRI. */
  SparqlTranslator(@Nullable String graph) {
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
    Group rows = rows(query, result);
    if (graph != null) {
      rows = rows.within("GRAPH <" + graph + "> ");
    }
    String form =
        result == Result.COUNT
            ? "SELECT (COUNT(*) AS ?count)"
            : query.arity() == 0 ? "ASK" : "SELECT " + Terms.columns(query.arity());
    return Terms.PREFIX + form + " WHERE {\n" + rows.text(1) + "}\n";
  }

  /** A pattern with one solution for each head tuple. */
  private static Group rows(Query query, Result result) {
    if (query.rules().size() == 1) {
      Rule rule = query.rules().get(0);
      RuleWriter writer = new RuleWriter(rule);
      return result == Result.COUNT || query.arity() == 0 ? writer.rows() : writer.tuples();
    }
    Group union = new Group();
    for (Rule rule : query.rules()) {
      union.or(new RuleWriter(rule).tuples());
    }
    return query.arity() == 0
        ? union.first("?holds")
        : union.distinct(Terms.columns(query.arity()));
  }
}
