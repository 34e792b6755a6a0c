package org.pathmark.adapter.cypher;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.pathmark.adapter.api.Join;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;

/** Writes one rule as a pipeline of clauses whose rows are distinct after every conjunct. */
final class RuleWriter {
  private final Rule rule;
  private final List<Variable> variables;
  private final Patterns patterns;
  private final StringBuilder text = new StringBuilder();

  /** The variables that the clauses so far have in scope. */
  private final Set<String> scope = new LinkedHashSet<>();

  /** Whether two rows may agree on the whole scope. */
  private boolean repeats;

  RuleWriter(Names names, Rule rule) {
    this.rule = rule;
    this.variables = rule.variables();
    this.patterns = new Patterns(names);
    Join.order(rule).forEach(this::join);
  }

  /** Clauses that give one row for each head tuple. */
  String rows() {
    return text.toString();
  }

  /**
   * A query for the head tuples, with a suffix on each node. For arity 0 it has one row or none.
   */
  String tuples(String suffix) {
    StringJoiner columns = new StringJoiner(", ").setEmptyValue("true AS holds");
    for (int i = 0; i < rule.head().size(); i++) {
      columns.add(name(rule.head().get(i)) + suffix + " AS c" + i);
    }
    return text + "RETURN " + columns + "\n";
  }

  private void join(Join join) {
    Conjunct conjunct = join.conjunct();
    boolean star = conjunct.expression().star();
    List<LabelPath> paths = conjunct.expression().disjuncts().stream().distinct().toList();

    String from = node(conjunct.source());
    if (join.matchesEmptyPath() && !join.before().contains(conjunct.source())) {
      // The empty path matches only a node that has an edge.
      String match = scope.add(from) ? "MATCH (" + patterns.labelled(from) + ")" : "WITH *";
      add(match + " WHERE EXISTS { (" + from + ")--() }");
    }
    String to = node(conjunct.target());
    List<String> after = join.after().stream().map(this::name).toList();

    if (join.isMetByEmptyPath()) {
      project(after);
      return;
    }
    if (star && !join.paths().isEmpty()) {
      star(from, join.paths(), to, after);
    } else if (scope.contains(from) && (scope.contains(to) || join.hasLooseTarget())) {
      filter(from, paths, to);
    } else {
      expand(from, paths, to, after);
    }
    project(after);
  }

  /** Keeps the rows for which some path exists, without listing the paths. */
  private void filter(String from, List<LabelPath> paths, String to) {
    StringJoiner any = new StringJoiner("\n  OR ", "WITH * WHERE ", "");
    for (LabelPath path : paths) {
      if (path.steps().isEmpty()) {
        any.add(from + " = " + to);
      } else {
        List<String> clauses = patterns.walk(from, path, scope.contains(to) ? to : "", at -> "");
        any.add("EXISTS { " + String.join(" ", clauses) + " }");
      }
    }
    add(any.toString());
  }

  private void expand(String from, List<LabelPath> paths, String to, List<String> after) {
    boolean bound = scope.contains(from);
    String start = bound ? from : patterns.labelled(from);
    Set<String> carried = new LinkedHashSet<>(scope);
    carried.add(from);
    carried.removeIf(variable -> !after.contains(variable) && !variable.equals(to));
    Optional<String> relationship = patterns.relationship(paths, "");
    if (relationship.isPresent()) {
      add("MATCH (" + start + ")" + relationship.get() + "(" + to + ")");
      repeats |= paths.size() > 1;
    } else if (paths.size() == 1 && !paths.get(0).steps().isEmpty()) {
      walk(start, paths.get(0), to, carried, carried.contains(from) && carried.containsAll(scope))
          .forEach(this::add);
      repeats = true;
    } else {
      union(from, paths, to, bound, carried.contains(from));
    }
    scope.add(from);
    scope.add(to);
  }

  private void union(String from, List<LabelPath> paths, String to, boolean bound, boolean keep) {
    Set<String> carried = keep ? Set.of(from) : Set.of();
    String columns = bound || !keep || from.equals(to) ? to : from + ", " + to;
    StringJoiner branches = new StringJoiner("\n  UNION\n  ");
    for (LabelPath path : paths) {
      if (path.steps().isEmpty()) {
        branches.add("RETURN " + from + " AS " + to);
      } else {
        String start = bound ? from : patterns.labelled(from);
        List<String> clauses = walk(start, path, to, bound ? Set.of() : carried, bound || keep);
        branches.add(String.join("\n  ", clauses) + "\n  RETURN " + columns);
      }
    }
    add("CALL (" + (bound ? from : "") + ") {\n  " + branches + "\n}");
  }

  /** Drops duplicates after each step. A first step makes none where it drops no variable. */
  private List<String> walk(
      String start, LabelPath path, String to, Set<String> carried, boolean keepsAll) {
    String prefix = "WITH DISTINCT " + (carried.isEmpty() ? "" : String.join(", ", carried) + ", ");
    List<String> clauses = patterns.walk(start, path, to, at -> prefix + at);
    if (keepsAll && clauses.size() > 1) {
      clauses.remove(1);
    }
    return clauses;
  }

  private void star(String from, List<LabelPath> paths, String to, List<String> after) {
    boolean closes = scope.contains(to);
    String reached = closes ? patterns.fresh("n") : to;
    Optional<String> relationship = patterns.relationship(paths, "*0..");
    if (relationship.isPresent()) {
      // A shortest path repeats no relationship, so Cypher's uniqueness rule loses no node here.
      // DISTINCT straight after the pattern lets Neo4j search breadth first, not list the trails.
      String pattern = "(" + from + ")" + relationship.get() + "(" + reached + ")";
      add("CALL (" + from + ") { MATCH " + pattern + " RETURN DISTINCT " + reached + " }");
    } else {
      // Rows that differ only in the source share one search.
      scope.removeIf(variable -> !after.contains(variable) && !variable.equals(to));
      String start = patterns.fresh("start");
      String size = patterns.fresh("size");
      String keys = scope.isEmpty() ? "" : String.join(", ", scope) + ", ";
      add("WITH " + keys + "collect(DISTINCT " + from + ") AS " + start);
      add("CALL () { MATCH (" + patterns.labelled("n") + ") RETURN count(n) AS " + size + " }");
      String rounds = "toInteger(sqrt(" + size + ")) + 1";
      add("UNWIND " + patterns.closure(start, paths, rounds) + " AS " + reached);
      scope.add(reached);
      add("WITH " + String.join(", ", scope));
    }
    scope.add(reached);
    if (closes) {
      add("WITH * WHERE " + reached + " = " + to);
    }
  }

  private void project(List<String> needed) {
    if (needed.isEmpty()) {
      add("WITH true AS " + patterns.fresh("holds") + " LIMIT 1");
    } else if (repeats || scope.size() > needed.size()) {
      add("WITH DISTINCT " + String.join(", ", needed));
    }
    scope.retainAll(needed);
    repeats = false;
  }

  /** The variable that stands for a term. A constant is looked up first. */
  private String node(Term term) {
    if (term instanceof Term.Constant constant) {
      String node = patterns.fresh("k");
      add("MATCH (" + patterns.labelled(node) + " {id: " + Names.id(constant.node()) + "})");
      scope.add(node);
      return node;
    }
    return name(term);
  }

  /** Variables are numbered, because their own names may be any text. */
  private String name(Term variable) {
    return "x" + variables.indexOf(variable);
  }

  private void add(String clause) {
    text.append(clause).append('\n');
  }
}
