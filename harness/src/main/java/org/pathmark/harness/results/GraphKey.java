package org.pathmark.harness.results;

/** Names one graph of a run. A user's own graph has its file's name as scenario, and seed 0. */
public record GraphKey(String scenario, long nodes, long seed) {
  /** The key of a query that runs on this graph. */
  public QueryKey query(String workload, int query) {
    return new QueryKey(scenario, seed, workload, query);
  }
}
