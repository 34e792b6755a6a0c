package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Joins two pipelines so that each is computed once. That takes care, since Cypher runs a subquery
 * again for each row before it.
 */
final class PipelineJoin {
  private PipelineJoin() {}

  /** Clauses that give each joined row once, with these columns in scope. */
  static Clauses of(Patterns patterns, Clauses left, Clauses right, List<String> columns) {
    List<String> keys = left.scope().stream().filter(right::binds).toList();
    if (keys.size() == 1 && left.scope().equals(keys)) {
      return filtered(patterns, right, left, columns);
    }
    if (keys.size() == 1 && right.scope().equals(keys)) {
      return filtered(patterns, left, right, columns);
    }
    return grouped(patterns, left, right, keys, columns);
  }

  /** A side of one column becomes one list, which Neo4j hashes for the tests of membership. */
  private static Clauses filtered(
      Patterns patterns, Clauses rows, Clauses allowed, List<String> columns) {
    String key = allowed.scope().get(0);
    String members = allowed.gather(key, patterns.fresh("nodes"), List.of());
    rows.add("RETURN " + String.join(", ", rows.scope()));
    allowed.add(Clauses.call("", "", List.of(rows))).add("WITH * WHERE " + key + " IN " + members);
    boolean keepsAll = columns.containsAll(rows.scope());
    return allowed.project(
        keepsAll ? String.join(", ", columns) : patterns.distinct(columns), columns);
  }

  /** Lists both sides in one union, and groups them by the columns that they share. */
  private static Clauses grouped(
      Patterns patterns, Clauses left, Clauses right, List<String> keys, List<String> columns) {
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
