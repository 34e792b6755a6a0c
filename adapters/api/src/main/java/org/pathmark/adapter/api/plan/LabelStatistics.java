package org.pathmark.adapter.api.plan;

import org.pathmark.generator.graph.Graph;

/** What a planner may know of a graph: figures for each label, and nothing of any answer. */
public final class LabelStatistics {
  /** Those of no graph in particular. */
  public static final LabelStatistics UNKNOWN = new LabelStatistics();

  private LabelStatistics() {}

  /** Those of a graph, which is read when they are first needed. Any thread may use them. */
  public static LabelStatistics of(Graph graph) {
    return UNKNOWN;
  }
}
