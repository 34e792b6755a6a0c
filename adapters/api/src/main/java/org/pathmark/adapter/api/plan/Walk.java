package org.pathmark.adapter.api.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/**
 * Follows one conjunct from its source to its target. Duplicates are removed after each step that
 * forgets a node, so no relation has more rows than there are carried tuples times nodes.
 */
final class Walk {
  private final Program program;
  private final Conjunct conjunct;
  private final List<Atom> start;
  private final List<Variable> carried;

  /**
   * Prepares a walk.
   *
   * @param start tables that bind the source, or none
   * @param carried the variables of those tables, perhaps with the source, that must be kept
   */
  Walk(Program program, Conjunct conjunct, List<Atom> start, List<Variable> carried) {
    this.program = program;
    this.conjunct = conjunct;
    this.start = start;
    this.carried = carried;
  }

  /** The table for a conjunct without a star, joined with the filters and cut down to the head. */
  Atom paths(List<Atom> filters, List<Variable> head) {
    List<Clause> clauses = new ArrayList<>();
    for (LabelPath path : conjunct.expression().disjuncts()) {
      List<Atom> body =
          follow(start, conjunct.source(), path, conjunct.target(), c -> program.store(List.of(c)));
      body.addAll(filters);
      clauses.add(new Clause(head, body));
    }
    return program.store(clauses);
  }

  /** The table for a starred conjunct: the carried variables, and the target last. */
  Atom star() {
    Clause base = base();
    String name = program.newName();
    List<Relation> helpers = new ArrayList<>();
    Function<Clause, Atom> helper =
        clause -> {
          var inner = new Relation(program.newName(), List.of(clause), List.of(), List.of());
          helpers.add(inner);
          return new Atom.Derived(inner.name(), List.<Term>copyOf(clause.head()));
        };
    Variable from = program.newVariable();
    Variable to = program.newVariable();
    List<Atom> reached = List.of(new Atom.Derived(name, List.<Term>copyOf(carriedAnd(from))));
    List<Clause> steps = new ArrayList<>();
    for (LabelPath path : conjunct.expression().disjuncts()) {
      if (!path.steps().isEmpty()) {
        steps.add(new Clause(carriedAnd(to), follow(reached, from, path, to, helper)));
      }
    }
    program.add(new Relation(name, List.of(base), helpers, steps));
    List<Term> terms = new ArrayList<>(carried);
    terms.add(conjunct.target());
    return new Atom.Derived(name, terms);
  }

  /** The empty path. What a table binds has an edge already; any other source must show one. */
  private Clause base() {
    if (conjunct.source() instanceof Variable source) {
      return new Clause(
          carriedAnd(source), start.isEmpty() ? List.of(new Atom.Node(source)) : start);
    }
    Variable node = program.newVariable();
    return new Clause(carriedAnd(node), List.of(program.emptyPath(conjunct.source(), node)));
  }

  /** The atoms whose join ends the path. Its inner points are handed to {@code store}. */
  private List<Atom> follow(
      List<Atom> rows, Term source, LabelPath path, Term target, Function<Clause, Atom> store) {
    List<Atom> body = new ArrayList<>(rows);
    List<Step> steps = path.steps();
    if (steps.isEmpty()) {
      body.add(program.emptyPath(source, target));
      return body;
    }
    Term at = source;
    for (Step step : steps.subList(0, steps.size() - 1)) {
      Variable next = program.newVariable();
      body.add(edge(at, step, next));
      if (!(at instanceof Constant) && !carried.contains(at)) {
        Atom distinct = store.apply(new Clause(carriedAnd(next), body));
        body.clear();
        body.add(distinct);
      }
      at = next;
    }
    body.add(edge(at, steps.get(steps.size() - 1), target));
    return body;
  }

  private static Atom edge(Term from, Step step, Term to) {
    return step.inverse()
        ? new Atom.Edge(step.label(), to, from)
        : new Atom.Edge(step.label(), from, to);
  }

  private List<Variable> carriedAnd(Variable last) {
    List<Variable> variables = new ArrayList<>(carried);
    variables.add(last);
    return variables;
  }
}
