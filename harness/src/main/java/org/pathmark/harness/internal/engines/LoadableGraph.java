package org.pathmark.harness.internal.engines;

import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/**
 * A graph for engines to load, with what all of them need to know of it.
 *
 * @param edges how many edges an engine must then hold
 */
public record LoadableGraph(Graph graph, long edges, LabelStatistics statistics) {
  /** The statistics are gathered when a dialect first needs them. */
  public LoadableGraph(Graph graph, long edges) {
    this(graph, edges, LabelStatistics.of(graph));
  }

  /**
   * A query with ids for the names of nodes. A name that the graph lacks gets an id that it lacks.
   */
  Query byId(Query query) {
    return query.mapConstants(name -> Long.toString(graph.nodeId(name).orElse(graph.nodeCount())));
  }
}
