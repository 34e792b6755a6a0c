package org.pathmark.adapter.api.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes one rule as the clause for its answers, and defines the relations that this reads. */
final class RuleClauses {
  private final Relations relations;
  private final PathAtoms paths;
  private final Map<Term, Variable> names = new HashMap<>();
  private final Map<Operator, List<Atom>> written = new HashMap<>();

  private RuleClauses(Relations relations, Style style) {
    this.relations = relations;
    paths = new PathAtoms(relations, style);
  }

  /** A relation for each operator that drops a column. */
  static Clause planned(RulePlan plan, Relations relations) {
    RuleClauses clauses = new RuleClauses(relations, Style.PLANNED);
    return new Clause(clauses.renamed(plan.head()), clauses.rows(plan.rows()));
  }

  /** One join, in the order in which the rule was written. Only unions and stars get relations. */
  static Clause direct(Rule rule, Relations relations) {
    RuleClauses clauses = new RuleClauses(relations, Style.DIRECT);
    List<Variable> head = clauses.renamed(rule.head());
    List<List<Atom>> body = new ArrayList<>();
    for (Conjunct written : rule.body()) {
      body.add(clauses.direct(written, body));
    }
    return new Clause(head, body.stream().flatMap(List::stream).toList());
  }

  /** The atoms of one conjunct, given those of each conjunct before it. */
  private List<Atom> direct(Conjunct written, List<List<Atom>> earlier) {
    boolean recursive = written.path().isRecursive();
    boolean optional = !recursive && written.path().matchesEmptyPath();
    // Anyone who writes a recursion by hand starts it at the constant, if there is one, and nobody
    // lists all nodes for an optional path that has a known end.
    boolean turn =
        written.target() instanceof Constant
            ? recursive || optional
            : optional
                && written.source() instanceof Variable
                && binding(written.source(), earlier).isEmpty()
                && !binding(written.target(), earlier).isEmpty();
    Conjunct conjunct = turn ? written.reversed() : written;
    PathExpression path = PathRewrites.simplified(conjunct.path());
    Term source = renamed(conjunct.source());
    List<Variable> carried = source instanceof Variable variable ? List.of(variable) : List.of();
    if (!carried.isEmpty() && !recursive) {
      path = PathRewrites.beginningWithAnEdge(path);
    }
    List<Atom> rows = optional ? binding(conjunct.source(), earlier) : List.of();
    return paths.follow(rows, source, path, renamed(conjunct.target()), carried);
  }

  /** The atoms of the first conjunct that has this variable, or none. */
  private List<Atom> binding(Term term, List<List<Atom>> conjuncts) {
    Variable name = names.get(term);
    return conjuncts.stream()
        .filter(atoms -> name != null && atoms.stream().anyMatch(a -> a.terms().contains(name)))
        .findFirst()
        .orElse(List.of());
  }

  /** Atoms whose join gives each of the operator's rows once. */
  private List<Atom> rows(Operator operator) {
    List<Atom> rows = written.get(operator);
    if (rows == null) {
      rows = relations.distinct(atoms(operator), renamed(operator.columns()));
      written.put(operator, rows);
    }
    return rows;
  }

  private List<Atom> atoms(Operator operator) {
    if (operator instanceof Operator.Walk walk) {
      Conjunct conjunct = walk.conjunct();
      return paths.follow(
          walk.input().map(this::rows).orElse(List.of()),
          renamed(conjunct.source()),
          conjunct.path(),
          renamed(conjunct.target()),
          renamed(walk.carried()));
    }
    if (operator instanceof Operator.Join join) {
      return Stream.concat(rows(join.left()).stream(), rows(join.right()).stream()).toList();
    }
    return rows(((Operator.Projection) operator).input());
  }

  private List<Variable> renamed(List<Variable> variables) {
    return variables.stream().map(variable -> (Variable) renamed(variable)).toList();
  }

  private Term renamed(Term term) {
    return term instanceof Constant
        ? term
        : names.computeIfAbsent(term, unused -> relations.newVariable());
  }
}
