package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pathmark.adapter.api.Translation;
import org.pathmark.generator.graph.EdgeChange;

/** Writes a change of edges as one statement, and so as one transaction. */
final class ChangeText {
  private static final String REMOVE =
      "MATCH (:%1$s {id: edge[0]})-[r:%2$s]->(:%1$s {id: edge[1]}) DELETE r";
  private static final String ADD =
      "MATCH (s:%1$s {id: edge[0]}) MATCH (t:%1$s {id: edge[1]}) MERGE (s)-[:%2$s]->(t)";

  private ChangeText() {}

  /**
   * A type cannot be a parameter, so each label has a subquery. The statement returns one number.
   */
  static Translation.Text of(EdgeChange change, Names names) {
    StringBuilder text = new StringBuilder();
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (String clause : List.of(REMOVE, ADD)) {
      byLabel(clause.equals(REMOVE) ? change.removed() : change.added())
          .forEach(
              (label, ends) -> {
                String name = "edges" + parameters.size();
                parameters.put(name, ends);
                text.append("CALL () { UNWIND $" + name + " AS edge ")
                    .append(clause.formatted(names.nodeLabel(), names.type(label)))
                    .append(" }\n");
              });
    }
    return new Translation.Text(text + "RETURN 1", List.of(), parameters);
  }

  /** The labels are sorted, so that the server meets few different texts to plan. */
  private static Map<String, List<long[]>> byLabel(List<EdgeChange.Edge> edges) {
    Map<String, List<long[]>> ends = new TreeMap<>();
    for (EdgeChange.Edge edge : edges) {
      ends.computeIfAbsent(edge.label(), unused -> new ArrayList<>())
          .add(new long[] {edge.source(), edge.target()});
    }
    return ends;
  }
}
