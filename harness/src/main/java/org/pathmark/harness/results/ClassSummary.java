package org.pathmark.harness.results;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * One class of one workload on one graph and engine: a row of {@code summary.csv}.
 *
 * @param engine the engine's name
 * @param graph the graph
 * @param workload the workload's name
 * @param selectivity the class; null for the queries that claim none
 * @param queries how many queries the class has
 * @param statuses how many ended in each status; the rest have not run
 * @param averageMs the paper's average over the ok queries, if there is one; see {@link #partial}
 */
public record ClassSummary(
    String engine,
    GraphKey graph,
    String workload,
    @Nullable SelectivityClass selectivity,
    int queries,
    Map<Status, Integer> statuses,
    @Nullable Double averageMs) {
  static final List<String> COLUMNS =
      Csv.columns(
          "engine,scenario,nodes,workload,selectivity,average_ms,partial,queries,ok,wrong,timeout,"
              + "error,unsupported,skipped,missing,seed");

  public ClassSummary {
    statuses = Collections.unmodifiableMap(new TreeMap<>(statuses));
  }

  /** How many queries ended in this status. */
  public int count(Status status) {
    return statuses.getOrDefault(status, 0);
  }

  /** How many queries have no result, because the engine failed or the run was interrupted. */
  public int missing() {
    return queries - statuses.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Whether the average leaves out queries that were not ok, and so may flatter the engine. */
  public boolean partial() {
    return count(Status.OK) < queries;
  }

  String line() {
    return Csv.line(
        engine,
        graph.scenario(),
        graph.nodes(),
        workload,
        selectivity,
        averageMs,
        partial(),
        queries,
        count(Status.OK),
        count(Status.WRONG),
        count(Status.TIMEOUT),
        count(Status.ERROR),
        count(Status.UNSUPPORTED),
        count(Status.SKIPPED),
        missing(),
        graph.seed());
  }
}
