package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/**
 * Writes read-only Cypher with set semantics and homomorphism, for Neo4j 5.23 and later.
 *
 * <p>Alternatives of single steps and negated sets are one relationship pattern, and other
 * alternatives a {@code CALL} of a union. Bounded repetition is unrolled, except that the direct
 * style uses a quantifier where that is exact. {@link Patterns} says when one is.
 */
public final class CypherTranslator implements Translator {
  static final String LANGUAGE = "cypher";

  /** A translator for the graph files that Pathmark writes for Neo4j's importer. */
  public CypherTranslator() {}

  @Override
  public String language() {
    return LANGUAGE;
  }

  @Override
  public String extension() {
    return "cypher";
  }

  @Override
  public String translate(Query query, Result result) {
    return write(query, result, Style.PLANNED).text();
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return write(query, result, style);
  }

  @Override
  public Optional<GraphScript> graphScript(Graph graph) throws IOException {
    SeenNodes nodes = new SeenNodes();
    List<String> edges = new ArrayList<>();
    graph.forEachEdge(
        (source, label, target) -> {
          nodes.add(source);
          nodes.add(target);
          String type = EngineNames.relationshipType(graph.labels().get(label));
          edges.add(
              "(n%s)-[:`%s`]->(n%s)"
                  .formatted(graph.nodeName(source), type, graph.nodeName(target)));
        });
    List<String> patterns = new ArrayList<>();
    nodes
        .ascending()
        .forEach(id -> patterns.add("(n%1$s:Node {id: %1$s})".formatted(graph.nodeName(id))));
    patterns.addAll(edges);
    String create = edges.isEmpty() ? "" : "CREATE\n  " + String.join(",\n  ", patterns) + ";\n";
    return Optional.of(
        new GraphScript(
            "load.cypher", "CREATE CONSTRAINT FOR (n:Node) REQUIRE n.id IS UNIQUE;\n" + create));
  }

  private static Translation.Text write(Query query, Result result, Style style) {
    return new QueryWriter(Patterns.withLiterals(Names.PLAIN), result)
        .write(query, style, LabelStatistics.UNKNOWN);
  }
}
