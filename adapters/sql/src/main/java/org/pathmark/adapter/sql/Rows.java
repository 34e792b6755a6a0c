package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * The rows of a walk so far: the columns that it carries along, and the node {@code n} that it has
 * reached. A statement that reads them calls them {@code t}.
 *
 * @param table a name, or a subquery in parentheses
 * @param distinct whether no row is there twice
 * @param fixed whether the carried columns determine the node
 */
record Rows(String table, List<String> carried, boolean distinct, boolean fixed) {
  /** The rows of a statement that goes on from these. */
  Rows then(String select, boolean distinct) {
    return new Rows("(" + select + ")", carried, distinct, false);
  }

  /** A select list of the carried columns and one more. */
  String columns(String last) {
    return carried.stream().map(column -> "t." + column + ", ").collect(joining()) + last;
  }

  /** A table that holds each row once. */
  String once() {
    return distinct ? table : "(SELECT DISTINCT * FROM " + table + " t)";
  }

  /** The table as an operand of a union, or the body of a definition. */
  static String subquery(String table) {
    return table.startsWith("(") ? table : "(SELECT * FROM " + table + ")";
  }
}
