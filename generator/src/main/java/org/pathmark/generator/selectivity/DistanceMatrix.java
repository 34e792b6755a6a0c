package org.pathmark.generator.selectivity;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** The distance matrix of section 5.2.3, for paths of at least one step. Rows fill on demand. */
final class DistanceMatrix {
  static final int UNREACHABLE = Integer.MAX_VALUE;

  private final SchemaGraph graph;
  private final Map<Integer, int[]> rows = new HashMap<>();

  DistanceMatrix(SchemaGraph graph) {
    this.graph = graph;
  }

  int distance(int from, int to) {
    return rows.computeIfAbsent(from, this::search)[to];
  }

  private int[] search(int from) {
    int[] distances = new int[graph.size()];
    Arrays.fill(distances, UNREACHABLE);
    Queue<Integer> queue = new ArrayDeque<>();
    queue.add(from);
    for (int length = 1; !queue.isEmpty(); length++) {
      for (int left = queue.size(); left > 0; left--) {
        for (SchemaGraph.Edge edge : graph.edges(queue.remove())) {
          if (distances[edge.target()] == UNREACHABLE) {
            distances[edge.target()] = length;
            queue.add(edge.target());
          }
        }
      }
    }
    return distances;
  }
}
