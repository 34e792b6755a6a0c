package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Step;

/**
 * PostgreSQL's way for few rows: a look-up in an index for each. It cannot tell how many rows a
 * recursion has, and left alone may read all edges of a label in every round.
 */
final class IndexLookUps implements Hops {
  /** Both indexes begin with the label, so this goes from one label to the next. */
  private static final String AT_ANY_LABEL =
      """
      EXISTS (WITH RECURSIVE labels(name) AS (
          SELECT min(label) FROM edge
          UNION ALL
          SELECT (SELECT min(label) FROM edge WHERE label > name) FROM labels WHERE name IS NOT NULL)
        SELECT 1 FROM labels, LATERAL (
          SELECT 1 FROM edge WHERE label = name AND source = %1$s
          UNION ALL
          SELECT 1 FROM edge WHERE label = name AND target = %1$s LIMIT 1) e)\
      """;

  /** OFFSET and LIMIT each keep the optimizer from turning the look-ups into another join. */
  @Override
  public String select(UnaryOperator<String> columns, String rows, List<Hop> hops, Goal goal) {
    return "SELECT %s FROM %s,\n    LATERAL (%s %s) e(n)"
        .formatted(
            columns.apply("e.n"),
            rows,
            hops.stream().map(hop -> lookUp(hop, goal)).collect(joining("\n      UNION ALL ")),
            goal.any() ? "LIMIT 1" : "OFFSET 0");
  }

  private static String lookUp(Hop hop, Goal goal) {
    if (hop.stays()) {
      return "SELECT t.n" + goal.node().map(node -> " WHERE t.n = " + node).orElse("");
    }
    return "SELECT %s FROM edge WHERE %s AND %s = t.n".formatted(hop.far(), hop.test(), hop.near())
        + goal.node().map(node -> " AND " + hop.far() + " = " + node).orElse("");
  }

  /** The path's first edge is the likeliest, and the quickest to find. */
  @Override
  public String hasEdge(String node, PathExpression path) {
    PathExpression first = path;
    while (!first.children().isEmpty()) {
      first = first.children().get(0);
    }
    Hop hop = new Hop(first);
    String likely =
        first instanceof Step
            ? "EXISTS (SELECT 1 FROM edge WHERE %s AND %s = %s)\n  OR "
                .formatted(hop.test(), hop.near(), node)
            : "";
    return likely + AT_ANY_LABEL.formatted(node);
  }

  /** Expecting few rows, a join might compare each with each, which INTERSECT never does. */
  @Override
  public String join(
      String left, List<String> leftColumns, String right, List<String> rightColumns) {
    if (leftColumns.isEmpty() || !Set.copyOf(leftColumns).equals(Set.copyOf(rightColumns))) {
      return Hops.super.join(left, leftColumns, right, rightColumns);
    }
    return "(SELECT %1$s FROM %2$s INTERSECT SELECT %1$s FROM %3$s) t"
        .formatted(String.join(", ", leftColumns), left, right);
  }
}
