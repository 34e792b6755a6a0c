package org.pathmark.adapter.api.own;

import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.Graph;

/**
 * All that a user's own texts are to see.
 *
 * @param graph null where the set-up is the whole load
 * @param nodes those of the graph
 */
public record OwnLayout(@Nullable Graph graph, NodeTable nodes, SetUp setUp) {
  /** Whether there is nothing to load, so that the texts read what the server already has. */
  public boolean isEmpty() {
    return graph == null && setUp.isEmpty();
  }
}
