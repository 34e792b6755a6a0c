package org.pathmark.adapter.api;

import java.util.List;
import java.util.stream.Stream;

/**
 * A small graph in an engine's own language, which its makers can load without Pathmark.
 *
 * @param fileName a name for its file, such as {@code load.sql}
 */
public record GraphScript(String fileName, String text) {
  /** An edge between two numbered nodes. */
  public record Edge(long source, String label, long target) {}

  /** The nodes that these edges join, in ascending order. */
  public static List<Long> nodesOf(List<Edge> edges) {
    return edges.stream()
        .flatMap(edge -> Stream.of(edge.source(), edge.target()))
        .distinct()
        .sorted()
        .toList();
  }
}
