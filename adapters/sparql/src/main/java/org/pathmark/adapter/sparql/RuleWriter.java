package org.pathmark.adapter.sparql;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.pathmark.adapter.api.Join;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;

/** Writes one rule as nested subqueries whose solutions are distinct after every conjunct. */
final class RuleWriter {
  private final Rule rule;
  private final List<Variable> variables;
  private Group rows = new Group();
  private int fresh;

  /** The variables that the pattern so far binds. */
  private final Set<String> scope = new LinkedHashSet<>();

  /** Whether two solutions may agree on the whole scope. */
  private boolean repeats;

  RuleWriter(Rule rule) {
    this.rule = rule;
    this.variables = rule.variables();
    Join.order(rule).forEach(this::join);
  }

  /** A pattern with one solution for each head tuple. */
  Group rows() {
    return rows;
  }

  /** The same, with the head's nodes as {@code ?c0}, {@code ?c1} and so on. */
  Group tuples() {
    StringJoiner columns = new StringJoiner(" ");
    for (int i = 0; i < rule.head().size(); i++) {
      columns.add("(" + term(rule.head().get(i)) + " AS ?c" + i + ")");
    }
    return rule.head().isEmpty() ? rows : rows.select(columns.toString());
  }

  private void join(Join join) {
    Conjunct conjunct = join.conjunct();
    boolean star = conjunct.expression().star();
    List<LabelPath> paths = conjunct.expression().disjuncts().stream().distinct().toList();
    List<LabelPath> proper = paths.stream().filter(path -> !path.steps().isEmpty()).toList();
    boolean nullable = star || proper.size() < paths.size();
    // The empty path is then a match, whatever the others do.
    boolean trivial =
        nullable && (join.hasLooseTarget() || conjunct.source().equals(conjunct.target()));
    String from = term(conjunct.source());
    String to = term(conjunct.target());
    List<String> after = join.after().stream().map(this::term).toList();

    if (nullable && conjunct.source() instanceof Term.Constant) {
      // SPARQL's empty path would match a constant that is in no triple.
      rows = hasEdge(from).first("?holds" + ++fresh).add(rows);
    } else if ((trivial || proper.isEmpty()) && scope.add(from)) {
      rows.add(hasEdge(from).distinct(from));
    }

    if (trivial) {
      project(after);
      return;
    }
    if (proper.isEmpty()) {
      rows.add(
          join.knows(conjunct.target())
              ? "FILTER (" + from + " = " + to + ")"
              : "BIND (" + from + " AS " + to + ")");
      rows = rows.within("");
    } else if (nullable) {
      rows.add(from + " (" + alternatives(proper) + (star ? ")* " : ")? ") + to + " .");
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
      String next = last ? to : "?n" + ++fresh;
      String label = " " + label(step) + " ";
      rows.add((step.inverse() ? next + label + at : at + label + next) + " .");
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
      rows = rows.first("?holds" + ++fresh);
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

  private Group hasEdge(String node) {
    String any = "?p" + ++fresh;
    return new Group().add("{ " + node + " " + any + " [] } UNION { [] " + any + " " + node + " }");
  }

  private static String alternatives(List<LabelPath> paths) {
    StringJoiner alternatives = new StringJoiner("|");
    for (LabelPath path : paths) {
      alternatives.add(
          path.steps().stream()
              .map(step -> (step.inverse() ? "^" : "") + label(step))
              .collect(joining("/")));
    }
    return alternatives.toString();
  }

  /** Parsers differ on percent signs in prefixed names, so such a label is written in full. */
  private static String label(Step step) {
    String iri = EngineNames.labelIri(step.label());
    return iri.contains("%")
        ? "<" + iri + ">"
        : ":" + iri.substring(EngineNames.LABEL_NAMESPACE.length());
  }

  /** Variables are numbered, because their own names may be any text. */
  private String term(Term term) {
    return term instanceof Term.Constant constant
        ? "<" + EngineNames.nodeIri(constant.node()) + ">"
        : "?x" + variables.indexOf(term);
  }
}
