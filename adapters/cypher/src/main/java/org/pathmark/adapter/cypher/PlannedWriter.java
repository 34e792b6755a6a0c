package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes a rule's plan as a pipeline of clauses, whose rows are distinct after each step. */
final class PlannedWriter {
  private final Patterns patterns;
  private final PlannedStars stars;
  private final Idiom idiom;

  PlannedWriter(Patterns patterns, StarSearch search, Idiom idiom) {
    this.patterns = patterns;
    this.stars = new PlannedStars(patterns, search, idiom);
    this.idiom = idiom;
  }

  /** Clauses that give each of the rule's answers once. */
  Clauses rule(Operator rows) {
    List<Operator.Walk> walks = idiom == Idiom.PER_START ? walksFromEveryNode(rows) : List.of();
    return walks.isEmpty() ? rows(rows) : perStart(walks);
  }

  /**
   * The walks of a plan, from the first on, if they form one chain of several steps that starts at
   * every node and remembers it to the end.
   */
  private static List<Operator.Walk> walksFromEveryNode(Operator last) {
    List<Operator.Walk> walks = new ArrayList<>();
    for (Optional<Operator> at = Optional.of(last); at.isPresent(); at = walks.get(0).input()) {
      if (!(at.get() instanceof Operator.Walk walk)) {
        return List.of();
      }
      walks.add(0, walk);
    }
    Conjunct first = walks.get(0).conjunct();
    boolean several = walks.size() > 1 || PathRewrites.parts(first.path()).size() > 1;
    boolean remembered = walks.stream().allMatch(walk -> walk.columns().contains(first.source()));
    return several && remembered ? walks : List.of();
  }

  private Clauses perStart(List<Operator.Walk> walks) {
    Conjunct first = walks.get(0).conjunct();
    String start = patterns.name((Variable) first.source());
    Clauses rows = new Clauses();
    bindStart(rows, start, first.path(), false);
    Clauses each = new Clauses(start);
    walks.forEach(walk -> walk(each, walk, true));
    List<String> others = new ArrayList<>(patterns.names(walks.get(walks.size() - 1).columns()));
    others.remove(start);
    each.add(
        "RETURN " + (others.isEmpty() ? patterns.distinct(others) : String.join(", ", others)));
    return rows.add(Clauses.call(start, "", List.of(each)), others.toArray(String[]::new));
  }

  /** Clauses that give each of the operator's rows once, with its columns in scope. */
  private Clauses rows(Operator operator) {
    List<String> columns = patterns.names(operator.columns());
    if (operator instanceof Operator.Projection projection) {
      return rows(projection.input()).project(patterns.distinct(columns), columns);
    }
    if (operator instanceof Operator.Join join) {
      return PipelineJoin.of(patterns, rows(join.left()), rows(join.right()), columns);
    }
    Operator.Walk walk = (Operator.Walk) operator;
    Clauses rows = walk.input().map(this::rows).orElseGet(Clauses::new);
    walk(rows, walk, walk.input().isPresent());
    return rows;
  }

  private void walk(Clauses rows, Operator.Walk walk, boolean hasEdge) {
    Conjunct conjunct = walk.conjunct();
    List<String> carried = new ArrayList<>(patterns.names(walk.carried()));
    String from = node(conjunct.source(), rows);
    String to = conjunct.target().equals(conjunct.source()) ? from : node(conjunct.target(), rows);
    if (conjunct.target() instanceof Constant) {
      carried.add(to);
    }
    follow(rows, from, conjunct.path(), to, carried, patterns.names(walk.columns()), hasEdge);
  }

  private String node(Term term, Clauses rows) {
    if (term instanceof Variable variable) {
      return patterns.name(variable);
    }
    String node = patterns.fresh("k");
    rows.add(patterns.lookUp(node, (Constant) term), node);
    return node;
  }

  /**
   * Adds the clauses for a path, after which the rows hold these columns and are distinct.
   *
   * @param to where the path must end, if it is in scope or is {@code from}
   * @param hasEdge whether {@code from} is bound, and known to be a node that has an edge
   */
  private void follow(
      Clauses rows,
      String from,
      PathExpression path,
      String to,
      List<String> carried,
      List<String> columns,
      boolean hasEdge) {
    if (path instanceof Repeat repeat && !stars.takes(repeat, rows.binds(from))) {
      follow(rows, from, PathRewrites.unrolled(repeat), to, carried, columns, hasEdge);
      return;
    }
    List<PathExpression> parts = PathRewrites.parts(path);
    if (parts.size() > 1) {
      String at = from;
      for (PathExpression part : parts.subList(0, parts.size() - 1)) {
        String next = patterns.fresh("n");
        follow(rows, at, part, next, carried, with(carried, next), hasEdge || !at.equals(from));
        at = next;
      }
      follow(rows, at, parts.get(parts.size() - 1), to, carried, columns, true);
      return;
    }
    Optional<String> relationship = patterns.relationship(path);
    boolean distinct = path instanceof Step;
    if (relationship.isPresent()) {
      // Each step has a MATCH of its own, because within one no relationship may be used twice.
      String start = rows.binds(from) ? from : patterns.beginning(from);
      rows.add("MATCH (" + start + ")" + relationship.get() + "(" + to + ")", from, to);
    } else {
      bindStart(rows, from, path, hasEdge);
      if (path instanceof Repeat repeat) {
        stars.follow(rows, from, repeat, to, carried);
      } else {
        String reached = rows.binds(to) ? patterns.fresh("n") : to;
        union(rows, from, path, reached, carried);
        if (!reached.equals(to)) {
          rows.add("WITH * WHERE " + reached + " = " + to);
        }
      }
      distinct = true;
    }
    if (!distinct || columns.isEmpty() || !columns.containsAll(rows.scope())) {
      rows.project(patterns.distinct(columns), columns);
    }
  }

  private void bindStart(Clauses rows, String from, PathExpression path, boolean hasEdge) {
    Optional<String> first = rows.binds(from) ? Optional.empty() : firstRelationship(path);
    boolean check = !hasEdge && path.matchesEmptyPath();
    if (first.isPresent()) {
      rows.add("MATCH (" + patterns.beginning(from) + ")" + first.get() + "()", from);
      rows.project(patterns.distinct(rows.scope()), rows.scope());
    } else if (check || !rows.binds(from)) {
      String match = rows.binds(from) ? "WITH *" : "MATCH (" + patterns.labelled(from) + ")";
      rows.add(match + (check ? " WHERE " + Patterns.hasEdge(from) : ""), from);
    }
  }

  /** The pattern with which every match of the path begins, if there is one. */
  private Optional<String> firstRelationship(PathExpression path) {
    if (path instanceof Repeat repeat) {
      return repeat.min() == 0 ? Optional.empty() : firstRelationship(repeat.body());
    }
    List<PathExpression> parts = PathRewrites.parts(path);
    return parts.size() > 1 ? firstRelationship(parts.get(0)) : patterns.relationship(path);
  }

  private void union(
      Clauses rows, String from, PathExpression path, String to, List<String> carried) {
    boolean alone = carried.contains(from);
    String imported = alone ? from : rows.gather(from, patterns.fresh("nodes"), carried);
    List<Clauses> branches = new ArrayList<>();
    for (PathExpression option : PathRewrites.options(path)) {
      String start = alone ? from : patterns.fresh("n");
      Clauses branch = alone ? new Clauses(start) : Clauses.unwinding(imported, start);
      if (PathRewrites.parts(option).isEmpty()) {
        branch.add("RETURN " + start + " AS " + to);
      } else {
        follow(branch, start, option, to, List.of(), List.of(to), true);
        branch.add("RETURN " + to);
      }
      branches.add(branch);
    }
    rows.add(Clauses.call(imported, "UNION", branches), to);
    if (!alone) {
      rows.keep(carried, to);
    }
  }

  private static List<String> with(List<String> names, String last) {
    return Stream.concat(names.stream(), Stream.of(last)).toList();
  }
}
