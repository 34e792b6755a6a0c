package org.pathmark.adapter.sparql;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Variable;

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
    return translate(query, result, style, LabelStatistics.UNKNOWN);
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

  /** The texts for a server that holds a graph with these statistics. */
  Dialect dialect(LabelStatistics statistics) {
    return (query, result, style) -> translate(query, result, style, statistics);
  }

  private Translation translate(
      Query query, Result result, Style style, LabelStatistics statistics) {
    Terms terms = new Terms();
    RuleWriter writer = new RuleWriter(dialect, terms);
    List<Group> rules = new ArrayList<>();
    List<List<Variable>> heads = new ArrayList<>();
    if (style == Style.PLANNED) {
      for (RulePlan plan : RulePlan.of(query, statistics)) {
        rules.add(writer.planned(plan.rows()));
        heads.add(plan.head());
      }
    } else {
      for (Rule rule : query.rules()) {
        rules.add(writer.direct(rule));
        heads.add(rule.head());
      }
    }
    Optional<String> obstacle = writer.obstacle();
    if (obstacle.isPresent()) {
      return new Translation.Unsupported(obstacle.get());
    }
    int arity = query.arity();
    Group rows = rules.get(0);
    if (rules.size() > 1) {
      Group union = new Group();
      for (int i = 0; i < rules.size(); i++) {
        union.or(terms.tuples(rules.get(i), heads.get(i)));
      }
      rows = arity == 0 ? union.first("?holds") : union.distinct(Terms.columns(arity));
    } else if (result == Result.TUPLES) {
      rows = terms.tuples(rows, heads.get(0));
    }
    String form =
        result == Result.COUNT
            ? "SELECT (" + dialect.count(arity) + " AS ?count)"
            : arity == 0 ? "ASK" : "SELECT " + Terms.columns(arity);
    return new Translation.Text(
        Terms.PREFIX + form + (graph == null ? rows.where() : dialect.inGraph(graph, rows)));
  }
}
