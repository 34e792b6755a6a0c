package org.pathmark.adapter.sparql;

import java.util.ArrayList;
import java.util.List;

/** The lines between two braces of a query, with the groups nested in them. */
final class Group {
  private record Line(int depth, String text) {}

  private final List<Line> lines = new ArrayList<>();

  boolean isEmpty() {
    return lines.isEmpty();
  }

  /** Appends a line and returns this group. */
  Group add(String line) {
    lines.add(new Line(0, line));
    return this;
  }

  /** Appends another group's lines and returns this group. */
  Group add(Group other) {
    lines.addAll(other.lines);
    return this;
  }

  /** Puts another group's lines before this group's. */
  void addFirst(Group other) {
    lines.addAll(0, other.lines);
  }

  /** Whether a subquery in it has a LIMIT or an OFFSET. */
  boolean hasSlice() {
    return lines.stream().anyMatch(line -> line.text.matches("} (LIMIT|OFFSET) .*"));
  }

  /** Whether one of its own subqueries, not counting those inside them, is cut to one solution. */
  boolean hasLimitOne() {
    return lines.contains(new Line(0, "} LIMIT 1 }"));
  }

  int lineCount() {
    return lines.size();
  }

  /** Appends a branch to this group, which holds nothing but a union, and returns it. */
  Group or(Group branch) {
    return add(branch.within(isEmpty() ? "" : "UNION "));
  }

  /** This group in braces, after a keyword. */
  Group within(String keyword) {
    return nest(keyword + "{", "}");
  }

  /** A subquery over this group. */
  Group select(String projection) {
    return nest("{ SELECT " + projection + " WHERE {", "} }");
  }

  /** A subquery for the distinct values of these variables. */
  Group distinct(String variables) {
    return select("DISTINCT " + variables);
  }

  /** A subquery with one solution if this group has any. It binds a new variable. */
  Group first(String variable) {
    return nest("{ SELECT (1 AS " + variable + ") WHERE {", "} LIMIT 1 }");
  }

  /** This group between two lines. */
  Group nest(String opening, String closing) {
    Group outer = new Group().add(opening);
    lines.forEach(line -> outer.lines.add(new Line(line.depth + 1, line.text)));
    return outer.add(closing);
  }

  /** This group as the WHERE clause of a whole query, from the space before that word on. */
  String where() {
    StringBuilder text = new StringBuilder(" WHERE {\n");
    for (Line line : lines) {
      text.append("  ".repeat(1 + line.depth)).append(line.text).append('\n');
    }
    return text.append("}\n").toString();
  }
}
