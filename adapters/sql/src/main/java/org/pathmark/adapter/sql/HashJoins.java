package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** DuckDB's two ways to follow edges. It has no look-up that would beat a scan. */
enum HashJoins implements Hops {
  /** For many rows or rounds. A recursion hashes the edges once, and probes them in each round. */
  JOINS,
  /**
   * For few. Each round hashes its own nodes, and hands them to a scan of the edges as a filter.
   */
  SEMI_JOINS;

  @Override
  public boolean takesAtOnce(List<Hop> hops) {
    return hops.stream().noneMatch(Hop::stays);
  }

  @Override
  public String select(Rows rows, List<Hop> hops, Goal goal) {
    String edges =
        hops.stream()
            .map(
                hop ->
                    "SELECT %s, %s FROM edge WHERE %s".formatted(hop.near(), hop.far(), hop.test()))
            .collect(joining("\n      UNION ALL ", "\n    (", ") e(near, n)"));
    String ends = goal.node().map(node -> " AND e.n = " + node).orElse("");
    return this == SEMI_JOINS && rows.carried().isEmpty()
        ? "SELECT e.n FROM" + edges + " SEMI JOIN " + rows.table() + " t ON e.near = t.n" + ends
        : "SELECT %s FROM %s t JOIN%s ON e.near = t.n%s"
            .formatted(rows.columns("e.n"), rows.once(), edges, ends);
  }

  @Override
  public Stream<String> edgesAt(String node) {
    return Stream.of("source", "target")
        .map(end -> "SELECT 1 FROM edge WHERE " + end + " = " + node);
  }
}
