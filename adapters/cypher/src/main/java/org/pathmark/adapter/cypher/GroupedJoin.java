package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Joins two pipelines. Cypher runs a subquery again for each row before it. So that each side is
 * computed once, both are listed in one union, and grouped by the columns that they share.
 */
final class GroupedJoin {
  private GroupedJoin() {}

  /** Clauses that give each joined row once, with these columns in scope. */
  static Clauses of(Patterns patterns, Clauses left, Clauses right, List<String> columns) {
    List<String> keys = left.scope().stream().filter(right::binds).toList();
    List<Clauses> sides = List.of(left, right);
    List<String> tuples = List.of(patterns.fresh("left"), patterns.fresh("right"));
    StringJoiner groups = new StringJoiner(", ", "WITH ", "");
    StringJoiner unwinding = new StringJoiner("\n");
    Map<String, String> items = new HashMap<>();
    keys.forEach(groups::add);
    for (int side = 0; side < 2; side++) {
      List<String> own =
          sides.get(side).scope().stream()
              .filter(column -> columns.contains(column) && !keys.contains(column))
              .toList();
      List<String> returned = new ArrayList<>(keys);
      for (int other = 0; other < 2; other++) {
        returned.add((other == side ? own.toString() : "null") + " AS " + tuples.get(other));
      }
      sides.get(side).add("RETURN " + String.join(", ", returned));
      String group = patterns.fresh("group");
      groups.add("collect(" + tuples.get(side) + ") AS " + group);
      unwinding.add("UNWIND " + group + " AS " + tuples.get(side));
      for (int i = 0; i < own.size(); i++) {
        items.put(own.get(i), tuples.get(side) + "[" + i + "] AS " + own.get(i));
      }
    }
    Clauses joined =
        new Clauses()
            .add(Clauses.call("", "UNION ALL", sides))
            .add(groups.toString())
            .add(unwinding.toString());
    List<String> kept = columns.stream().map(column -> items.getOrDefault(column, column)).toList();
    boolean keepsAll =
        !kept.isEmpty() && columns.containsAll(left.scope()) && columns.containsAll(right.scope());
    return joined.project(keepsAll ? String.join(", ", kept) : patterns.distinct(kept), columns);
  }
}
