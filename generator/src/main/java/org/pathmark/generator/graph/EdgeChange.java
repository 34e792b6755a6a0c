package org.pathmark.generator.graph;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Edges to remove from a graph and edges to add to it, as one step. Removing an edge that is absent
 * changes nothing, and nor does adding one that is there.
 */
public record EdgeChange(List<Edge> removed, List<Edge> added) {
  /** An edge between two nodes, which are given by their ids. */
  public record Edge(long source, String label, long target) {}

  /** No edge may be in both lists. */
  public EdgeChange {
    removed = removed.stream().distinct().toList();
    added = added.stream().distinct().toList();
    if (!Collections.disjoint(Set.copyOf(removed), added)) {
      throw new IllegalArgumentException("an edge cannot be both removed and added");
    }
  }

  /** The change that undoes this one. */
  public EdgeChange reversed() {
    return new EdgeChange(added, removed);
  }
}
