package org.pathmark.generator.internal.graphfile;

import java.util.HashMap;
import java.util.Map;

/** Picks the label from among the properties of one edge after another, by their names. */
final class EdgeProperties {
  private final DocumentEdges edges;
  private final Map<String, Integer> ranks = new HashMap<>();
  private String label = "";
  private int best = Integer.MAX_VALUE;

  EdgeProperties(DocumentEdges edges) {
    this.edges = edges;
  }

  void add(String name, String value, boolean isText) {
    // A property with a one-letter name, such as p, is more likely a number than a predicate.
    int rank =
        ranks.computeIfAbsent(name, key -> key.length() > 1 ? ColumnNames.labelRank(key) : -1);
    if (rank < 0 && isText) {
      edges.textKey(name);
    } else if (rank >= 0 && rank < best && !value.isEmpty()) {
      best = rank;
      label = value;
    }
  }

  /** The label of the edge, or an empty string. The next property is one of the next edge. */
  String takeLabel() {
    String taken = label;
    label = "";
    best = Integer.MAX_VALUE;
    return taken;
  }
}
