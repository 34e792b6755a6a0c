package org.pathmark.harness.internal.engines;

import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.internal.texts.OwnData;

/**
 * A graph for engines to load, with what all of them need to know of it.
 *
 * @param edges how many edges an engine must then hold
 * @param own what a user's own texts are to see, if there are any
 */
public record LoadableGraph(
    Graph graph, long edges, LabelStatistics statistics, @Nullable OwnData own) {
  /** The statistics are gathered when a dialect first needs them. */
  public LoadableGraph(Graph graph, long edges, @Nullable OwnData own) {
    this(graph, edges, LabelStatistics.of(graph), own);
  }

  /** A graph for Pathmark's texts alone. */
  public LoadableGraph(Graph graph, long edges) {
    this(graph, edges, null);
  }

  /** Whether the user's set-up is the whole load, so that the graph is empty. */
  boolean isOwnSchema() {
    return own != null && !own.hasGraph();
  }

  /** A name that no node has. */
  String absentName() {
    String absent = "none";
    while (graph.nodeId(absent).isPresent()) {
      absent += "?";
    }
    return absent;
  }

  /**
   * A query with ids for the names of nodes. A name that the graph lacks gets an id that it lacks.
   */
  Query byId(Query query) {
    return query.mapConstants(name -> Long.toString(graph.nodeId(name).orElse(graph.nodeCount())));
  }
}
