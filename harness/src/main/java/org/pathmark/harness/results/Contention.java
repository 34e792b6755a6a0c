package org.pathmark.harness.results;

import java.util.List;

/**
 * What other programs took of the machine during one round: a row of {@code contention.csv}.
 *
 * @param engine the engine that was timed; its two styles share one row
 * @param graph the graph
 * @param round the round
 * @param ms how long the round took, with those of any engines that took turns in it
 * @param cores how many cores the machine has
 * @param otherCores how many of them, on average, neither idled nor worked for Pathmark and the
 *     engines that it started
 */
public record Contention(
    String engine, GraphKey graph, int round, double ms, int cores, double otherCores) {
  static final List<String> COLUMNS =
      Csv.columns("engine,scenario,nodes,seed,round,ms,cores,other_cores");

  static Contention of(Csv.Row row) {
    return new Contention(
        row.text("engine"),
        row.graph(),
        row.small("round"),
        Double.parseDouble(row.text("ms")),
        row.small("cores"),
        Double.parseDouble(row.text("other_cores")));
  }

  String line() {
    return Csv.line(
        engine, graph.scenario(), graph.nodes(), graph.seed(), round, ms, cores, otherCores);
  }
}
