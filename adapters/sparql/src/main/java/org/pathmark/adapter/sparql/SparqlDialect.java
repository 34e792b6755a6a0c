package org.pathmark.adapter.sparql;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;

/** How a server is told to follow a path. This class writes standard SPARQL 1.1. */
class SparqlDialect {
  /** The idioms that can win on the server, the most promising first. */
  List<Idiom> idioms() {
    return List.of(Idiom.OTHER_END);
  }

  /** A part of a path as the server should get it, with the same matches. */
  PathExpression spelled(PathExpression part) {
    return part;
  }

  /** Why the server cannot follow this part of a path, if it cannot. */
  Optional<String> obstacle(PathExpression part) {
    return Optional.empty();
  }

  /** Whether it takes the repetition as it is. Any other is unrolled for it. */
  boolean takes(Repeat repeat) {
    return PropertyPaths.hasOperator(repeat);
  }

  /** Whether each option of an alternative may have its own copy of the rows so far. */
  boolean copiesRowsInto(PathExpression alternative) {
    return true;
  }

  /** Whether its pattern for a path has one solution for each pair, and no other variables. */
  boolean matchesOnce(PathExpression path) {
    return path instanceof Step || (path instanceof Repeat repeat && repeat.isUnbounded());
  }

  /** The pieces in which the direct style writes a conjunct's path. */
  List<PathExpression> directParts(PathExpression path) {
    return List.of(path);
  }

  /**
   * Adds the pattern for a path to a group.
   *
   * @param bound the variables that the group binds so far
   */
  void follow(
      Group rows, Set<String> bound, String from, PathExpression path, String to, Terms terms) {
    String start = Terms.isVariable(from) ? to : from;
    if (path.matchesEmptyPath() && !Terms.isVariable(start) && !bound.contains(from)) {
      // SPARQL's empty path would match a constant that is in no triple.
      rows.addFirst(terms.edgesAt(start).first(terms.fresh("holds")));
    }
    rows.add(
        path instanceof Step step
            ? Terms.triple(from, step, to)
            : from + " " + PropertyPaths.of(path) + " " + to + " .");
  }

  /** The distinct values of these variables. Without any, it has one solution or none. */
  Group project(Group rows, List<String> columns, Terms terms) {
    return columns.isEmpty()
        ? rows.first(terms.fresh("holds"))
        : rows.distinct(String.join(" ", columns));
  }

  /** The solutions of two patterns that agree, each of which has these columns. */
  Group join(Group left, List<String> leftColumns, Group right, List<String> rightColumns) {
    // OFFSET 0 changes no solution, but keeps Jena from computing the right side again for each
    // solution of the left. That is slow, and it loses answers where the right side holds a LIMIT.
    String columns = rightColumns.isEmpty() ? "*" : String.join(" ", rightColumns);
    Group apart = right;
    if (right.hasSlice()) {
      // Jena 5.6 fails if it closes a join that it has built but not read, which a union puts off
      // building: github.com/apache/jena/issues/3516.
      apart = right.within("").add("UNION { FILTER (false) }");
    }
    return left.within("").add(apart.nest("{ SELECT " + columns + " WHERE {", "} OFFSET 0 }"));
  }

  /** The expression that counts the solutions of a query of this arity. */
  String count(int arity) {
    return "COUNT(*)";
  }

  /** The end of a query, from after its projection, for the rows in a named graph. */
  String inGraph(String graph, Group rows) {
    return rows.within("GRAPH <" + graph + "> ").where();
  }
}
