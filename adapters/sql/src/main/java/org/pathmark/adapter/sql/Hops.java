package org.pathmark.adapter.sql;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

  /** Whether one statement can follow all these hops, and read its rows only once. */
  boolean takesAtOnce(List<Hop> hops);

  /** A statement for the rows that any of these hops reach. It may give a row many times. */
  String select(Rows rows, List<Hop> hops, Goal goal);

  /** Statements of which one has a row if the node has an edge of any label. */
  Stream<String> edgesAt(String node);

  /** What follows FROM to join the tables {@code l} and {@code r} on one or more columns. */
  default String join(String left, String right, List<String> shared) {
    return left + " JOIN " + right + " USING (" + String.join(", ", shared) + ")";
  }
}
