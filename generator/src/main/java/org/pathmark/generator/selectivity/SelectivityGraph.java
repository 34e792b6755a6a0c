package org.pathmark.generator.selectivity;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The selectivity graph of section 5.2.3: which nodes a path of an allowed length connects. */
final class SelectivityGraph {
  private final int[][] successors;
  private final int[][] sameTypeSuccessors;

  SelectivityGraph(SchemaGraph graph, int minLength, int maxLength) {
    BitSet[] allowed = emptySets(graph.size());
    BitSet[] reached = emptySets(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      reached[node].set(node);
    }
    for (int length = 1; length <= maxLength; length++) {
      BitSet[] longer = emptySets(graph.size());
      for (int node = 0; node < graph.size(); node++) {
        for (SchemaGraph.Edge edge : graph.edges(node)) {
          longer[node].or(reached[edge.target()]);
        }
        if (length >= minLength) {
          allowed[node].or(longer[node]);
        }
      }
      reached = longer;
    }
    successors = new int[graph.size()][];
    sameTypeSuccessors = new int[graph.size()][];
    for (int node = 0; node < graph.size(); node++) {
      int type = graph.node(node).type();
      successors[node] = allowed[node].stream().toArray();
      sameTypeSuccessors[node] =
          allowed[node].stream().filter(next -> graph.node(next).type() == type).toArray();
    }
  }

  private static BitSet[] emptySets(int count) {
    return IntStream.range(0, count).mapToObj(unused -> new BitSet()).toArray(BitSet[]::new);
  }

  /** Where a conjunct can lead from a node. One with a star stays at its type. */
  int[] successors(int node, boolean star) {
    return star ? sameTypeSuccessors[node] : successors[node];
  }
}
