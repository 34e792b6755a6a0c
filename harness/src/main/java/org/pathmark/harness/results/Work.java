package org.pathmark.harness.results;

import java.util.List;

/**
 * One count of the work in one execution of a query: a row of {@code work.csv}.
 *
 * @param task the engine, graph and query
 * @param counter {@link #CPU_MS}, or the engine's own name for what it counts, such as buffers
 * @param value the count. A counter has several rows where it was taken several times
 */
public record Work(Task task, String counter, double value) {
  /** The processor time of the engine's processes, as the mean over one round's warm runs. */
  public static final String CPU_MS = "cpu_ms";

  static final List<String> COLUMNS =
      Csv.columns("engine,scenario,nodes,seed,workload,query,counter,value");

  static Work of(Csv.Row row) {
    double value = Double.parseDouble(row.text("value"));
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new IllegalArgumentException(row.text("value") + " is no count");
    }
    return new Work(row.task(), row.text("counter"), value);
  }

  String line() {
    GraphKey graph = task.graph();
    return Csv.line(
        task.engine(),
        graph.scenario(),
        graph.nodes(),
        graph.seed(),
        task.query().workload(),
        task.query().query(),
        counter,
        value);
  }
}
