package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.pathmark.adapter.api.Constants;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes the patterns of one query, and names the nodes along them. */
final class Patterns {
  private final Names names;
  private final Map<Variable, String> variables = new HashMap<>();
  private final boolean binds;
  private final Map<String, Object> parameters = new LinkedHashMap<>();
  private final Set<String> lookedUp = new HashSet<>();
  private int made;

  private Patterns(Names names, boolean binds) {
    this.names = names;
    this.binds = binds;
  }

  static Patterns withLiterals(Names names) {
    return new Patterns(names, false);
  }

  static Patterns withParameters(Names names) {
    return new Patterns(names, true);
  }

  /** The values of the parameters written so far. */
  Map<String, Object> parameters() {
    return parameters;
  }

  /** Variables are numbered, because their own names may be any text. */
  String name(Variable variable) {
    return variables.computeIfAbsent(variable, unused -> "x" + variables.size());
  }

  /** The distinct names of these variables. */
  List<String> names(List<Variable> columns) {
    return columns.stream().map(this::name).distinct().toList();
  }

  /** A new variable. A subquery may not shadow a name, so none is used twice. */
  String fresh(String stem) {
    return stem + ++made;
  }

  /** A node where a search begins. Its label keeps the search inside our graph. */
  String labelled(String variable) {
    return variable + ":" + names.nodeLabel();
  }

  /**
   * A node where a pattern of relationships begins. In a database that holds only the graph that we
   * loaded, a label would add a check, and tempt Neo4j to scan all nodes in place of one type.
   */
  String beginning(String variable) {
    return binds && names.equals(Names.PLAIN) ? variable : labelled(variable);
  }

  /** Whether a variable stands for a constant. */
  boolean isLookedUp(String variable) {
    return lookedUp.contains(variable);
  }

  /** The clause that binds a variable to a constant. */
  String lookUp(String variable, Constant node) {
    lookedUp.add(variable);
    String id = Names.id(node.node());
    if (binds && Constants.isNumber(node.node())) {
      String parameter = "node" + parameters.size();
      parameters.put(parameter, Long.valueOf(node.node()));
      id = "$" + parameter;
    }
    return "MATCH (" + labelled(variable) + " {id: " + id + "})";
  }

  /** The condition that a node has an edge, without which it does not match the empty path. */
  static String hasEdge(String node) {
    return "EXISTS { (" + node + ")--() }";
  }

  /**
   * The projection that keeps the distinct values of these variables, or one row if there are none.
   */
  String distinct(Collection<String> columns) {
    return columns.isEmpty()
        ? "true AS " + fresh("holds") + " LIMIT 1"
        : "DISTINCT " + String.join(", ", columns);
  }

  /** The pattern, such as {@code -[:a|b]->}, for a path that is one relationship. */
  Optional<String> relationship(PathExpression path) {
    return Relationship.of(path).map(relationship -> relationship.pattern(names, ""));
  }

  /**
   * The pattern, such as {@code -[:a|b*0..]->}, for a repetition of one relationship. Cypher
   * matches only paths that repeat no relationship, but a shortest path is such a one, so no pair
   * is lost. That fails for a minimum of 2, and for a minimum of 1 where a step may be taken
   * straight back.
   */
  Optional<String> repeated(Repeat repeat) {
    return Relationship.of(repeat.body())
        .filter(relationship -> repeat.min() <= (relationship.isDirected() ? 1 : 0))
        .map(
            relationship ->
                relationship.negated()
                    ? relationship.pattern(names, "") + quantifier(repeat)
                    : relationship.pattern(names, "*" + repeat.min() + ".." + most(repeat)));
  }

  /**
   * The condition that a star or plus for which there is a {@linkplain #repeated pattern} joins two
   * bound nodes. Neo4j plans it as a shortest path, searched from both ends. For the plain pattern
   * it would list the trails between them.
   */
  Optional<String> joins(String from, Repeat repeat, String to) {
    if (!repeat.isUnbounded() || repeated(repeat).isEmpty()) {
      return Optional.empty();
    }
    String path = relationship(repeat.body()).orElseThrow() + quantifier(repeat);
    return Optional.of("EXISTS { MATCH ANY (" + from + ")" + path + "(" + to + ") }");
  }

  /** Whether it is a star of single steps, such as {@code (a + b-)*}. */
  static boolean isTurning(Repeat repeat) {
    return repeat.isUnbounded()
        && repeat.min() == 0
        && PathRewrites.options(repeat.body()).stream().allMatch(Step.class::isInstance);
  }

  /**
   * The quantified pattern for {@linkplain #isTurning such a star}: a relationship without
   * direction, and a condition on the direction of each type.
   */
  Optional<String> turning(Repeat repeat) {
    if (!isTurning(repeat)) {
      return Optional.empty();
    }
    String node = fresh("n");
    String edge = fresh("r");
    Set<String> types = new LinkedHashSet<>();
    StringJoiner allowed = new StringJoiner(" OR ");
    for (PathExpression option : PathRewrites.options(repeat.body())) {
      Step step = (Step) option;
      String type = names.type(step.label());
      types.add(type);
      String end = step.inverse() ? "endNode" : "startNode";
      allowed.add("(%1$s:%2$s AND %3$s(%1$s) = %4$s)".formatted(edge, type, end, node));
    }
    return Optional.of(
        "((%s)-[%s:%s]-() WHERE %s)*".formatted(node, edge, String.join("|", types), allowed));
  }

  /** The star that is left of a plus after its first turn. */
  static Repeat starOf(Repeat plus) {
    return new Repeat(plus.body(), 0, Repeat.UNBOUNDED);
  }

  /**
   * The quantified pattern, such as {@code (()-[:a]->()<-[:b]-())*}, for a repetition of several
   * relationships, where a shortest match provably repeats none.
   *
   * <p>A shortest match never reaches one node twice at the same place in the body, or the part in
   * between could be cut out. So it uses a relationship at most once at each place, which is enough
   * where no two places share a type. For {@code a.a-}, using a relationship at both places would
   * lead straight back to a node at the same place, so there too it is enough, for a minimum of 0.
   */
  Optional<String> quantified(Repeat repeat) {
    List<Relationship> steps = new ArrayList<>();
    for (PathExpression part : PathRewrites.parts(repeat.body())) {
      Optional<Relationship> step = Relationship.of(part).filter(Relationship::isDirected);
      if (step.isEmpty()) {
        return Optional.empty();
      }
      steps.add(step.get());
    }
    boolean thereAndBack = steps.size() == 2 && steps.get(0).equals(steps.get(1).reversed());
    boolean disjoint =
        IntStream.range(0, steps.size()).noneMatch(i -> steps.get(i).overlaps(steps.subList(0, i)));
    if (!(disjoint && repeat.min() <= 1) && !(thereAndBack && repeat.min() == 0)) {
      return Optional.empty();
    }
    return Optional.of(
        steps.stream().map(step -> step.pattern(names, "")).collect(joining("()", "(()", "())"))
            + quantifier(repeat));
  }

  private static String quantifier(Repeat repeat) {
    if (repeat.isUnbounded()) {
      return repeat.min() == 0 ? "*" : "+";
    }
    return "{" + repeat.min() + "," + repeat.max() + "}";
  }

  private static String most(Repeat repeat) {
    return repeat.isUnbounded() ? "" : Integer.toString(repeat.max());
  }
}
