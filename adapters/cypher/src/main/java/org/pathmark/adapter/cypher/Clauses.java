package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The clauses of a query or a subquery so far, and the variables that they leave in scope. */
final class Clauses {
  private final StringBuilder text = new StringBuilder();
  private final Set<String> scope = new LinkedHashSet<>();

  /** The list that this subquery imports, if it does. */
  private String importedList = "";

  /** Starts with no clause, and with these nodes imported. */
  Clauses(String... imported) {
    scope.addAll(List.of(imported));
  }

  /** A subquery that imports a list, and starts with a row for each of its nodes. */
  static Clauses unwinding(String list, String node) {
    Clauses rows = new Clauses().add("UNWIND " + list + " AS " + node, node);
    rows.importedList = list;
    return rows;
  }

  /** Appends a clause that binds these variables, unless they are bound already. */
  Clauses add(String clause, String... binds) {
    text.append(clause).append('\n');
    scope.addAll(List.of(binds));
    return this;
  }

  /** Appends a projection, as it stands after WITH, that leaves only these variables in scope. */
  Clauses project(String projection, Collection<String> variables) {
    List<String> kept = List.copyOf(variables);
    scope.clear();
    scope.addAll(kept);
    if (importedList.isEmpty()) {
      return add("WITH " + projection);
    }
    // A WITH would keep the imported list, so Neo4j would compare it and charge for it in each row.
    String inner = call(importedList, "", List.of(add("RETURN " + projection)));
    text.setLength(0);
    return add(inner);
  }

  /** Leaves only these variables in scope, and removes no row. */
  void keep(List<String> variables, String last) {
    List<String> kept = Stream.concat(variables.stream(), Stream.of(last)).distinct().toList();
    project(String.join(", ", kept), kept);
  }

  /** Makes one row of those that differ only in a node. It returns the name of their list. */
  String gather(String node, String list, List<String> carried) {
    String nodes = "collect(DISTINCT " + node + ") AS " + list;
    project(Stream.concat(carried.stream(), Stream.of(nodes)).collect(joining(", ")), carried);
    return list;
  }

  /** Lengthens the last clause. */
  void extend(String more, String... binds) {
    text.setLength(text.length() - 1);
    add(more, binds);
  }

  boolean binds(String variable) {
    return scope.contains(variable);
  }

  List<String> scope() {
    return List.copyOf(scope);
  }

  String text() {
    return text.toString();
  }

  /** The clause that calls the union of these subqueries. */
  static String call(String imports, String operator, List<Clauses> branches) {
    String union = branches.stream().map(Clauses::text).collect(joining(operator + "\n"));
    return "CALL (" + imports + ") {\n" + union.indent(2) + "}";
  }
}
