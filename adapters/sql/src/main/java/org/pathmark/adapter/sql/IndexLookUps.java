package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/**
 * PostgreSQL's way for few rows: a look-up in an index for each. It cannot tell how many rows a
 * recursion has, and left alone may read all edges of a label in every round.
 */
final class IndexLookUps implements Hops {
  /** Both indexes begin with the label, so this goes from one label to the next. */
  private static final String AT_ANY_LABEL =
      """
      (WITH RECURSIVE labels(name) AS (
          SELECT min(label) FROM edge
          UNION ALL
          SELECT (SELECT min(label) FROM edge WHERE label > name) FROM labels WHERE name IS NOT NULL)
        SELECT 1 FROM labels, LATERAL (
          SELECT 1 FROM edge WHERE label = name AND source = %1$s
          UNION ALL
          SELECT 1 FROM edge WHERE label = name AND target = %1$s LIMIT 1) e)\
      """;

  @Override
  public boolean takesAtOnce(List<Hop> hops) {
    return true;
  }

  /** OFFSET and LIMIT each keep the optimizer from turning the look-ups into another join. */
  @Override
  public String select(Rows rows, List<Hop> hops, Goal goal) {
    return "SELECT %s FROM %s t,\n    LATERAL (%s %s) e(n)"
        .formatted(
            rows.columns("e.n"),
            rows.once(),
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

  @Override
  public Stream<String> edgesAt(String node) {
    return Stream.of(AT_ANY_LABEL.formatted(node));
  }

  /**
   * Expecting one row on a side, the optimizer would compare each row with each. A full join can
   * only hash or merge, and stays one because the optimizer cannot see through this condition.
   */
  @Override
  public String join(String left, String right, List<String> shared) {
    return "%s FULL JOIN %s USING (%s) WHERE num_nulls(l.%4$s, r.%4$s) = 0"
        .formatted(left, right, String.join(", ", shared), shared.get(0));
  }
}
