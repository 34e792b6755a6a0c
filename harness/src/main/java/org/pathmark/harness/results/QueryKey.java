package org.pathmark.harness.results;

/** Names one query of a run. It runs on every graph of the same scenario and seed. */
public record QueryKey(String scenario, long seed, String workload, int query) {
  /** Whether the query runs on this graph. */
  public boolean runsOn(GraphKey graph) {
    return seed == graph.seed() && scenario.equals(graph.scenario());
  }
}
