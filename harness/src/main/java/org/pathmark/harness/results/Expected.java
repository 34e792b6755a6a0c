package org.pathmark.harness.results;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The evaluator's count of a query on a graph, or null where it gave up. */
public record Expected(GraphKey graph, QueryKey query, @Nullable BigInteger count) {
  static final List<String> COLUMNS = Csv.columns("scenario,nodes,seed,workload,query,expected");

  static Expected of(Csv.Row row) {
    GraphKey graph = row.graph();
    return new Expected(
        graph,
        graph.query(row.text("workload"), row.small("query")),
        row.optional("expected", BigInteger::new));
  }

  String line() {
    return Csv.line(
        graph.scenario(), graph.nodes(), graph.seed(), query.workload(), query.query(), count);
  }
}
