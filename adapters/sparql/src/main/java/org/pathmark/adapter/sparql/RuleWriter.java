package org.pathmark.adapter.sparql;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.pathmark.adapter.api.Join;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;

/** Writes one rule as nested subqueries whose solutions are distinct after every conjunct. */
final class RuleWriter {
  private final Terms terms;
  private Group rows = new Group();

  /** The variables that the pattern so far binds. */
  private final Set<String> scope = new LinkedHashSet<>();

  /** Whether two solutions may agree on the whole scope. */
  private boolean repeats;

  RuleWriter(Rule rule) {
    terms = new Terms(rule);
    Join.order(rule).forEach(this::join);
  }

  /** A pattern with one solution for each head tuple. */
  Group rows() {
    return rows;
  }

  /** The same, with the head's nodes as {@code ?c0}, {@code ?c1} and so on. */
  Group tuples() {
    return terms.tuples(rows);
  }

  private void join(Join join) {
    Conjunct conjunct = join.conjunct();
    boolean star = conjunct.expression().star();
    List<LabelPath> paths = join.paths();
    boolean nullable = join.matchesEmptyPath();
    String from = terms.of(conjunct.source());
    String to = terms.of(conjunct.target());
    List<String> after = join.after().stream().map(terms::of).toList();

    if (nullable && conjunct.source() instanceof Term.Constant) {
      // SPARQL's empty path would match a constant that is in no triple.
      rows = terms.edgesAt(from).first(terms.fresh("holds")).add(rows);
    } else if ((join.isMetByEmptyPath() || paths.isEmpty()) && scope.add(from)) {
      rows.add(terms.edgesAt(from).distinct(from));
    }

    if (join.isMetByEmptyPath()) {
      project(after);
      return;
    }
    if (paths.isEmpty()) {
      rows.add(
          join.knows(conjunct.target())
              ? "FILTER (" + from + " = " + to + ")"
              : "BIND (" + from + " AS " + to + ")");
      rows = rows.within("");
    } else if (nullable) {
      rows.add(from + " (" + alternatives(paths) + (star ? ")* " : ")? ") + to + " .");
      repeats = !star;
    } else if (scope.contains(from) && join.hasLooseTarget()) {
      rows.add("FILTER EXISTS { " + from + " " + alternatives(paths) + " [] }");
      project(after);
      return;
    } else if (paths.size() == 1) {
      walk(from, paths.get(0), to, after);
    } else {
      rows.add(from + " " + alternatives(paths) + " " + to + " .");
      repeats = true;
    }
    bind(from);
    bind(to);
    project(after);
  }

  /** Follows a path one triple at a time, so that duplicates go before they multiply. */
  private void walk(String from, LabelPath path, String to, List<String> after) {
    String at = from;
    for (int i = 0; i < path.steps().size(); i++) {
      Step step = path.steps().get(i);
      boolean last = i == path.steps().size() - 1;
      String next = last ? to : terms.fresh("n");
      rows.add(Terms.triple(at, step, next));
      bind(at);
      bind(next);
      if (!last) {
        project(
            scope.stream()
                .filter(name -> after.contains(name) || name.equals(to) || name.equals(next))
                .toList());
      }
      at = next;
    }
  }

  private void project(List<String> needed) {
    if (needed.isEmpty()) {
      rows = rows.first(terms.fresh("holds"));
    } else if (repeats || scope.size() > needed.size()) {
      rows = rows.distinct(String.join(" ", needed));
    }
    scope.retainAll(needed);
    repeats = false;
  }

  private void bind(String term) {
    if (term.startsWith("?")) {
      scope.add(term);
    }
  }

  private static String alternatives(List<LabelPath> paths) {
    StringJoiner alternatives = new StringJoiner("|");
    for (LabelPath path : paths) {
      alternatives.add(
          path.steps().stream()
              .map(step -> (step.inverse() ? "^" : "") + Terms.label(step))
              .collect(joining("/")));
    }
    return alternatives.toString();
  }
}
