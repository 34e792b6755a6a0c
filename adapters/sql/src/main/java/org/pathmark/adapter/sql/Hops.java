package org.pathmark.adapter.sql;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pathmark.generator.query.PathExpression;

/** How one engine best goes from some rows to the next. */
interface Hops {
  /**
   * Where a path must end.
   *
   * @param node the expression for that node, if it is known
   * @param any whether one node is as good as all, since nothing reads it
   */
  record Goal(Optional<String> node, boolean any) {
    static final Goal NONE = new Goal(Optional.empty(), false);
  }

  /**
   * A statement for the rows that any of these hops reach from the node {@code t.n}.
   *
   * @param columns makes the select list from its last item, which is the new {@code n}
   * @param rows the table {@code t}, with that alias
   */
  String select(UnaryOperator<String> columns, String rows, List<Hop> hops, Goal goal);

  /** The condition that a node, from which this path begins, has an edge of any label. */
  String hasEdge(String node, PathExpression path);

  /** What follows FROM to join two tables on the columns that they share. */
  default String join(
      String left, List<String> leftColumns, String right, List<String> rightColumns) {
    List<String> shared = leftColumns.stream().filter(rightColumns::contains).toList();
    return shared.isEmpty()
        ? left + " CROSS JOIN " + right
        : left + " JOIN " + right + " USING (" + String.join(", ", shared) + ")";
  }
}
