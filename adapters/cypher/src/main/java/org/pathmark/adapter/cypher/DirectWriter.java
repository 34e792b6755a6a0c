package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pathmark.adapter.api.plan.Automaton;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes a rule as patterns in the order in which it was written, for Neo4j's planner to order. */
final class DirectWriter {
  private final Patterns patterns;
  private final StarSearch search;
  private final Clauses rows;

  /** The node at which the last clause ends, if that is a MATCH whose pattern may go on. */
  private String open = "";

  /** The relationships of that MATCH. The next joins them unless it might match one of theirs. */
  private final List<Relationship> matched = new ArrayList<>();

  DirectWriter(Patterns patterns, StarSearch search, Clauses rows) {
    this.patterns = patterns;
    this.search = search;
    this.rows = rows;
  }

  /** Clauses that give one row for each head tuple. */
  Clauses rows(Rule rule) {
    for (Conjunct conjunct : rule.body()) {
      String source = node(conjunct.source());
      String target = node(conjunct.target());
      PathExpression path = PathRewrites.simplified(conjunct.path());
      // Subqueries and the search run from a bound node, so the path is read from that end.
      boolean turn = !rows.binds(source) && rows.binds(target);
      String from = turn ? target : source;
      boolean constant = (turn ? conjunct.target() : conjunct.source()) instanceof Constant;
      if (path.matchesEmptyPath() && (constant || !rows.binds(from))) {
        String match = rows.binds(from) ? "WITH *" : "MATCH (" + patterns.labelled(from) + ")";
        add(match + " WHERE " + Patterns.hasEdge(from), from);
      }
      follow(from, turn ? path.reversed() : path, turn ? source : target);
    }
    List<String> head = patterns.names(rule.head());
    // Only after DISTINCT does Neo4j search a star breadth first.
    boolean lists =
        head.isEmpty() && rule.body().stream().anyMatch(each -> each.path().isRecursive());
    return rows.project(
        lists ? "DISTINCT true AS " + patterns.fresh("holds") : patterns.distinct(head), head);
  }

  private String node(Term term) {
    if (term instanceof Variable variable) {
      return patterns.name(variable);
    }
    String node = patterns.fresh("k");
    add(patterns.lookUp(node, (Constant) term), node);
    return node;
  }

  private void follow(String from, PathExpression path, String to) {
    List<PathExpression> parts = PathRewrites.parts(path);
    Optional<String> relationship = patterns.relationship(path);
    if (parts.size() > 1) {
      String at = from;
      for (int i = 0; i < parts.size(); i++) {
        String next = i == parts.size() - 1 ? to : patterns.fresh("n");
        follow(at, parts.get(i), next);
        at = next;
      }
    } else if (relationship.isPresent()) {
      match(from, relationship.get(), to, path);
    } else if (path instanceof Repeat repeat) {
      repeat(from, repeat, to);
    } else {
      bind(from);
      String reached = rows.binds(to) ? patterns.fresh("n") : to;
      union(from, path, reached);
      if (!reached.equals(to)) {
        add("WITH * WHERE " + reached + " = " + to);
      }
    }
  }

  private void repeat(String from, Repeat repeat, String to) {
    Optional<String> repeated = patterns.repeated(repeat);
    Optional<String> quantified = patterns.quantified(repeat);
    Optional<String> joined = patterns.joins(from, repeat, to);
    if (joined.isPresent() && (rows.binds(to) || to.equals(from))) {
      bind(from);
      // Without DISTINCT, Neo4j would list the trails of the stars before this one.
      add("WITH DISTINCT * WHERE " + joined.get());
    } else if (repeated.isPresent() && Relationship.of(repeat.body()).orElseThrow().negated()) {
      // This one has a quantifier, which may not share a MATCH with a pattern such as -[:a*0..]->.
      add("MATCH (" + start(from) + ")" + repeated.get() + "(" + to + ")", from, to);
    } else if (repeated.isPresent()) {
      match(from, repeated.get(), to, repeat.body());
    } else if (quantified.isPresent()) {
      // ANY asks for one path for each pair, where the pattern alone would list them all.
      add("MATCH ANY (" + start(from) + ")" + quantified.get() + "(" + to + ")", from, to);
    } else if (Automaton.isLoop(repeat) || (rows.binds(from) && isSearchedPlus(repeat))) {
      bind(from);
      String start = "[" + from + "]";
      add(
          rows.binds(to)
              ? "WITH * WHERE " + search.reaches(start, repeat, to)
              : "UNWIND " + search.reached(start, repeat) + " AS " + to,
          to);
    } else {
      follow(from, PathRewrites.unrolled(repeat), to);
    }
  }

  private void match(String from, String pattern, String to, PathExpression edge) {
    Relationship relationship = Relationship.of(edge).orElseThrow();
    if (open.equals(from) && !relationship.overlaps(matched)) {
      rows.extend(pattern + "(" + to + ")", to);
    } else {
      add("MATCH (" + start(from) + ")" + pattern + "(" + to + ")", from, to);
    }
    matched.add(relationship);
    open = to;
  }

  /** Whether it is a plus that would need our search even after its first turn. */
  private boolean isSearchedPlus(Repeat repeat) {
    Repeat star = Patterns.starOf(repeat);
    return StarSearch.takes(repeat)
        && patterns.repeated(star).isEmpty()
        && patterns.quantified(star).isEmpty();
  }

  private void bind(String node) {
    if (!rows.binds(node)) {
      add("MATCH (" + patterns.labelled(node) + ")", node);
    }
  }

  private void union(String from, PathExpression path, String to) {
    List<Clauses> branches = new ArrayList<>();
    for (PathExpression option : PathRewrites.options(path)) {
      Clauses branch = new Clauses(from);
      if (PathRewrites.parts(option).isEmpty()) {
        branches.add(branch.add("RETURN " + from + " AS " + to));
      } else {
        new DirectWriter(patterns, search, branch).follow(from, option, to);
        branches.add(branch.add((option.isRecursive() ? "RETURN DISTINCT " : "RETURN ") + to));
      }
    }
    add(Clauses.call(from, "UNION", branches), to);
  }

  private String start(String node) {
    return rows.binds(node) ? node : patterns.beginning(node);
  }

  private void add(String clause, String... binds) {
    rows.add(clause, binds);
    open = "";
    matched.clear();
  }
}
