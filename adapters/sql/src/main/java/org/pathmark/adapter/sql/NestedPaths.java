package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;
import static org.pathmark.adapter.sql.Rows.subquery;

import java.util.List;
import java.util.StringJoiner;
import org.pathmark.adapter.api.plan.Automaton;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.sql.Hops.Goal;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;

/**
 * Writes paths as subqueries that are nested as the paths are. A star's body keeps its shape, so
 * {@code (a.b?)*} follows each {@code a} once, and not once for {@code a} and once for {@code a.b}.
 */
final class NestedPaths {
  private static final String NODES =
      "(SELECT source AS n FROM edge UNION SELECT target FROM edge)";
  private static final String UNION_ALL = "\n  UNION ALL\n  ";

  private final Hops hops;
  private int names;

  NestedPaths(Hops hops) {
    this.hops = hops;
  }

  /** A start at every node, which is the only column that such a walk can carry. */
  static Rows everywhere(List<String> carried) {
    String select = "(SELECT " + copies("n", carried) + "n FROM " + NODES + " t)";
    return new Rows(select, carried, true, false);
  }

  Rows follow(Rows rows, PathExpression path, Goal goal) {
    if (path instanceof Repeat repeat) {
      if (!repeat.isUnbounded() || repeat.min() > 1) {
        return follow(rows, PathRewrites.unrolled(repeat), goal);
      }
      return ending(
          repeat.body().isRecursive() ? search(rows, Automaton.of(repeat)) : loop(rows, repeat),
          goal);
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
    if (rows.equals(everywhere(rows.carried()))) {
      return path instanceof Alternative
          ? rows.then(union(rows, options, goal), false)
          : ending(scan(rows, new Hop(path)), goal);
    }
    List<Hop> each = options.stream().map(Hop::new).toList();
    if (options.stream().allMatch(Hop::isHop) && hops.takesAtOnce(each)) {
      boolean distinct = rows.fixed() && each.size() == 1 && each.get(0).hasOneLabel();
      return rows.then(hops.select(rows, each, goal), distinct);
    }
    Rows fork = new Rows("fork" + ++names, rows.carried(), true, rows.fixed());
    return rows.then(
        "WITH "
            + fork.table()
            + " AS "
            + subquery(rows.once())
            + "\n  "
            + union(fork, options, goal),
        false);
  }

  private String union(Rows rows, List<PathExpression> options, Goal goal) {
    return options.stream()
        .map(option -> subquery(follow(rows, option, goal).table()))
        .collect(joining(UNION_ALL));
  }

  /** From every node, the first hop leads along every edge, and nobody need list the nodes. */
  private static Rows scan(Rows everywhere, Hop hop) {
    List<String> carried = everywhere.carried();
    return everywhere.then(
        "SELECT %s%s AS n FROM edge WHERE %s"
            .formatted(copies(hop.near(), carried), hop.far(), hop.test()),
        hop.hasOneLabel() && !carried.isEmpty());
  }

  private Rows loop(Rows rows, Repeat loop) {
    Rows base = loop.min() == 0 ? rows : follow(rows, loop.body(), Goal.NONE);
    Rows reached = new Rows("reached" + ++names, rows.carried(), true, false);
    Rows step = follow(reached, loop.body(), Goal.NONE);
    return rows.then(
        "WITH RECURSIVE %s AS (\n  %s\n  UNION\n  %s)\n  SELECT * FROM %1$s"
            .formatted(reached.table(), subquery(base.table()), step.table()),
        true);
  }

  /**
   * One recursion for stars within a star, which visits each node once in each state. Its step
   * reads a copy, because PostgreSQL lets a recursive term name its own relation only once.
   */
  private Rows search(Rows rows, Automaton automaton) {
    String reached = "reached" + ++names;
    StringJoiner steps = new StringJoiner(UNION_ALL);
    for (Automaton.Transition transition : automaton.transitions()) {
      Rows from = rows.then(inState(rows, "newest", transition.from()), true);
      Rows to = follow(from, PathExpression.sequence(transition.edges()), Goal.NONE);
      steps.add("SELECT *, " + transition.to() + " FROM " + to.table() + " t");
    }
    return rows.then(
        """
        WITH RECURSIVE %s AS (
          SELECT *, 0 AS state FROM %s t
          UNION
          (WITH newest AS (SELECT * FROM %1$s)
          %s))
          %s\
        """
            .formatted(reached, rows.table(), steps, inState(rows, reached, automaton.accepting())),
        true);
  }

  private static String inState(Rows rows, String table, int state) {
    return "SELECT " + rows.columns("t.n") + " FROM " + table + " t WHERE state = " + state;
  }

  private static Rows ending(Rows rows, Goal goal) {
    return goal.node()
        .map(node -> "SELECT * FROM " + rows.table() + " t WHERE n = " + node)
        .map(select -> rows.then(select, rows.distinct()))
        .orElse(rows);
  }

  private static String copies(String node, List<String> columns) {
    return columns.stream().map(column -> node + " AS " + column + ", ").collect(joining());
  }
}
