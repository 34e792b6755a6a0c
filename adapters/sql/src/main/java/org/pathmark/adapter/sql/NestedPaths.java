package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.sql.Hops.Goal;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;

/**
 * Writes one walk as nested subqueries. Each has the columns that the walk carries along, and the
 * node {@code n} that it has reached. A reader calls its table {@code t}.
 */
final class NestedPaths {
  private static final String NODES =
      "(SELECT source AS n FROM edge UNION SELECT target FROM edge)";

  private final Hops hops;
  private final List<String> carried;
  private final Rows everywhere;
  private int names;

  /**
   * The rows so far.
   *
   * @param table a name, or a subquery in parentheses
   * @param distinct whether no row is there twice
   * @param fixed whether the carried columns determine the node
   */
  record Rows(String table, boolean distinct, boolean fixed) {
    static Rows of(String select, boolean distinct) {
      return new Rows("(" + select + ")", distinct, false);
    }
  }

  NestedPaths(Hops hops, List<String> carried) {
    this.hops = hops;
    this.carried = carried;
    everywhere = Rows.of("SELECT " + copies("n") + "n FROM " + NODES + " t", true);
  }

  /** A start at one node. The empty path holds there only if the node has an edge. */
  Rows at(String node, PathExpression path) {
    String check = path.matchesEmptyPath() ? " WHERE " + hops.hasEdge(node, path) : "";
    return new Rows("(SELECT " + node + "::bigint AS n" + check + ")", true, true);
  }

  /** A start at every node, which is the only column that such a walk can carry. */
  Rows everywhere() {
    return everywhere;
  }

  /** A start at the nodes in one column of a table. */
  Rows from(String table, String column, boolean distinct) {
    String select = "(SELECT " + columns(column + " AS n") + " FROM " + table + " t)";
    return new Rows(select, distinct, carried.contains(column));
  }

  Rows follow(Rows rows, PathExpression path, Goal goal) {
    if (path instanceof Repeat repeat) {
      return repeat.isUnbounded() && repeat.min() <= 1
          ? ending(loop(rows, repeat), goal)
          : follow(rows, PathRewrites.unrolled(repeat), goal);
    }
    if (path instanceof Sequence sequence) {
      Rows reached = rows;
      List<PathExpression> parts = sequence.parts();
      for (int i = 0; i < parts.size(); i++) {
        reached = follow(reached, parts.get(i), i == parts.size() - 1 ? goal : Goal.NONE);
      }
      return parts.isEmpty() ? ending(rows, goal) : reached;
    }
    List<PathExpression> options = PathRewrites.options(path);
    if (rows.equals(everywhere)) {
      return path instanceof Alternative
          ? Rows.of(union(rows, options, goal), false)
          : ending(scan(new Hop(path)), goal);
    }
    if (options.stream().allMatch(Hop::isHop)) {
      List<Hop> edges = options.stream().map(Hop::new).toList();
      boolean once = edges.size() == 1 && edges.get(0).hasOneLabel();
      return Rows.of(
          hops.select(this::columns, distinct(rows) + " t", edges, goal), once && rows.fixed());
    }
    // PostgreSQL lets a recursive term name its own relation only once.
    Rows shared = new Rows("fork" + ++names, true, rows.fixed());
    return Rows.of(
        "WITH %s AS %s\n  %s"
            .formatted(shared.table(), subquery(distinct(rows)), union(shared, options, goal)),
        false);
  }

  private String union(Rows rows, List<PathExpression> options, Goal goal) {
    return options.stream()
        .map(option -> subquery(follow(rows, option, goal).table()))
        .collect(joining("\n  UNION ALL\n  "));
  }

  private Rows scan(Hop hop) {
    return Rows.of(
        "SELECT %s%s AS n FROM edge WHERE %s".formatted(copies(hop.near()), hop.far(), hop.test()),
        hop.hasOneLabel() && !carried.isEmpty());
  }

  private Rows loop(Rows rows, Repeat loop) {
    Rows base = loop.min() == 0 ? rows : follow(rows, loop.body(), Goal.NONE);
    Rows reached = new Rows("reached" + ++names, true, false);
    return Rows.of(
        "WITH RECURSIVE %s AS (\n  %s\n  UNION\n  %s)\n  SELECT * FROM %1$s"
            .formatted(
                reached.table(),
                subquery(base.table()),
                follow(reached, loop.body(), Goal.NONE).table()),
        true);
  }

  private Rows ending(Rows rows, Goal goal) {
    return goal.node()
        .map(node -> "SELECT * FROM " + rows.table() + " t WHERE n = " + node)
        .map(select -> Rows.of(select, rows.distinct()))
        .orElse(rows);
  }

  private static String distinct(Rows rows) {
    return rows.distinct() ? rows.table() : "(SELECT DISTINCT * FROM " + rows.table() + " t)";
  }

  private static String subquery(String table) {
    return table.startsWith("(") ? table : "(SELECT * FROM " + table + ")";
  }

  private String columns(String last) {
    return carried.stream().map(column -> "t." + column + ", ").collect(joining()) + last;
  }

  private String copies(String node) {
    return carried.stream().map(column -> node + " AS " + column + ", ").collect(joining());
  }
}
