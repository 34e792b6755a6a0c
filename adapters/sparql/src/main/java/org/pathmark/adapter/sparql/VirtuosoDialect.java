package org.pathmark.adapter.sparql;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pathmark.adapter.api.plan.Automaton;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;

/**
 * Virtuoso refuses a standard star between unbound variables. So stars become its transitive
 * subqueries, and other paths plain triples. {@code VirtuosoFaultsTest} has a small case for each
 * fault that is avoided here, and fails once Virtuoso gets that case right without help.
 */
final class VirtuosoDialect extends SparqlDialect {
  @Override
  PathExpression spelled(PathExpression part) {
    return OptionalParts.multipliedOut(part);
  }

  @Override
  Optional<String> obstacle(PathExpression part) {
    boolean star = part instanceof Repeat repeat && repeat.isUnbounded();
    PathExpression body = star ? part.children().get(0) : part;
    return body.isRecursive() || automaton(body).states() > 1
        ? Optional.of(
            "Virtuoso's transitive subqueries take only a union of plain paths, and do not nest")
        : Optional.empty();
  }

  @Override
  boolean takes(Repeat repeat) {
    return Automaton.isLoop(repeat) || (repeat.min() == 0 && repeat.max() == 1);
  }

  @Override
  boolean copiesRowsInto(PathExpression alternative) {
    return alternative.isRecursive();
  }

  @Override
  boolean matchesOnce(PathExpression path) {
    return path instanceof Step;
  }

  @Override
  List<PathExpression> directParts(PathExpression path) {
    if (path instanceof Repeat repeat && !takes(repeat)) {
      return directParts(PathRewrites.unrolled(repeat));
    }
    return PathRewrites.parts(path).size() > 1
        ? path.children().stream().flatMap(part -> directParts(part).stream()).toList()
        : List.of(path);
  }

  @Override
  void follow(
      Group rows, Set<String> bound, String from, PathExpression path, String to, Terms terms) {
    if (!path.matchesEmptyPath()) {
      rows.add(union(from, path, to, terms));
      return;
    }
    // A transitive subquery with a minimum of no steps gives the empty path from a bound node.
    String start = bound.contains(from) ? from : bind(rows, from, terms);
    if (from.equals(to)) {
      return;
    }
    boolean closes = bound.contains(to) || !Terms.isVariable(to);
    String end = closes ? terms.fresh("n") : to;
    boolean star = path.isRecursive();
    rows.add(
        union(start, star ? path.children().get(0) : path, end, terms)
            .nest(
                "{ SELECT " + start + " " + end + " WHERE {",
                "} } OPTION (TRANSITIVE, t_distinct, t_in(%s), t_out(%s), t_min(0)%s)"
                    .formatted(start, end, star ? "" : ", t_max(1)")));
    if (closes) {
      // A plain equality is pushed into the subquery, where it can lose solutions or fail.
      rows.add("FILTER (STR(" + end + ") = STR(" + to + "))");
    }
  }

  /** Where 7.2.5 merges a star from a constant with the step after it, it finds no solution. */
  @Override
  Group project(Group rows, List<String> columns, Terms terms) {
    Group distinct = super.project(rows, columns, terms);
    return rows.hasLimitOne() && !columns.isEmpty() ? apart(distinct, columns) : distinct;
  }

  @Override
  Group join(Group left, List<String> leftColumns, Group right, List<String> rightColumns) {
    // In a product, 7.2.5 ignores a subquery's LIMIT 1, or fails with internal error SQ156.
    if (rightColumns.isEmpty()) {
      return left.add(right.within("FILTER EXISTS ")).within("");
    }
    if (leftColumns.isEmpty()) {
      return right.add(left.within("FILTER EXISTS ")).within("");
    }
    return apart(left, leftColumns).add(apart(right, rightColumns));
  }

  /**
   * Where 7.2.5 merges two subqueries into one join, their DISTINCT loses solutions. A LIMIT keeps
   * them apart, and this one is far more than the rows that fit into its memory.
   */
  private static Group apart(Group rows, List<String> columns) {
    return rows.nest(
        "{ SELECT " + String.join(" ", columns) + " WHERE {",
        "} LIMIT " + Integer.MAX_VALUE + " }");
  }

  /** Under a count, Virtuoso 7.2.5 may ignore the LIMIT 1 of a subquery. */
  @Override
  String count(int arity) {
    return arity == 0 ? "IF(COUNT(*) > 0, 1, 0)" : "COUNT(*)";
  }

  @Override
  String inGraph(String graph, Group rows) {
    return " FROM <" + graph + ">" + rows.where();
  }

  /** Binds a variable to the nodes that have an edge, or to the constant if that has one. */
  private static String bind(Group rows, String term, Terms terms) {
    if (!Terms.isVariable(term)) {
      // From some constants, 7.2.5 takes no transitive step if they come out of a GROUP BY.
      String node = terms.fresh("n");
      Group edges = terms.edgesAt(node).add("FILTER (" + node + " = " + term + ")");
      rows.add(edges.nest("{ SELECT " + node + " WHERE {", "} LIMIT 1 }"));
      return node;
    }
    // In a product, 7.2.5 loses nodes from a DISTINCT, and from a GROUP BY without an aggregate.
    String select = "{ SELECT " + term + " (COUNT(*) AS " + terms.fresh("degree") + ") WHERE {";
    rows.add(terms.edgesAt(term).nest(select, "} GROUP BY " + term + " }"));
    return term;
  }

  /** The matches of a path without recursion, the empty path aside. */
  private static Group union(String from, PathExpression path, String to, Terms terms) {
    List<Automaton.Transition> paths = automaton(path).transitions();
    if (paths.isEmpty()) {
      return new Group().add(from + " " + Terms.NO_LABEL + " " + to + " .");
    }
    if (paths.size() == 1) {
      return triples(from, paths.get(0).edges(), to, terms);
    }
    Group union = new Group();
    paths.forEach(each -> union.or(triples(from, each.edges(), to, terms)));
    return union;
  }

  /** Where the automaton of a path's star has one state, its transitions are the plain paths. */
  private static Automaton automaton(PathExpression path) {
    return Automaton.of(new Repeat(path, 0, Repeat.UNBOUNDED));
  }

  private static Group triples(String from, List<PathExpression> edges, String to, Terms terms) {
    Group triples = new Group();
    String at = from;
    for (int i = 0; i < edges.size(); i++) {
      String next = i == edges.size() - 1 ? to : terms.fresh("n");
      if (edges.get(i) instanceof Negated negated) {
        String label = terms.fresh("p");
        triples.add(
            String.join(
                " ", negated.inverse() ? next : at, label, negated.inverse() ? at : next, "."));
        negated
            .labels()
            .forEach(not -> triples.add("FILTER (" + label + " != " + Terms.label(not) + ")"));
      } else {
        triples.add(Terms.triple(at, (Step) edges.get(i), next));
      }
      at = next;
    }
    return triples;
  }
}
