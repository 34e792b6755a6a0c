package org.pathmark.adapter.api.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes path expressions as atoms, and defines the relations that those read. */
final class PathAtoms {
  private final Relations relations;
  private final Style style;

  PathAtoms(Relations relations, Style style) {
    this.relations = relations;
    this.style = style;
  }

  /**
   * Atoms whose join holds where these rows do and the path leads from one term to the other.
   *
   * @param rows atoms that bind {@code from}, or none
   * @param carried the variables of the rows, perhaps with {@code from}, that must stay bound
   */
  List<Atom> follow(
      List<Atom> rows, Term from, PathExpression path, Term to, List<Variable> carried) {
    if (path instanceof Step || path instanceof Negated) {
      return and(rows, edge(from, path, to));
    }
    if (path instanceof Repeat repeat) {
      return Automaton.isLoop(repeat)
          ? List.of(loop(rows, from, Automaton.of(repeat), to, carried))
          : follow(rows, from, PathRewrites.unrolled(repeat), to, carried);
    }
    if (path instanceof Sequence sequence && !sequence.parts().isEmpty()) {
      return inTurn(rows, from, sequence.parts(), to, carried, relations::distinct);
    }
    // On its own, a union with the empty path would have to list every node.
    if (style == Style.DIRECT && !rows.isEmpty() && !path.matchesEmptyPath()) {
      return and(rows, union(List.of(), from, path, to, List.of((Variable) from)));
    }
    return List.of(union(rows, from, path, to, carried));
  }

  /** In the planned style, the rows after each part but the last go through {@code distinct}. */
  private List<Atom> inTurn(
      List<Atom> start,
      Term from,
      List<PathExpression> parts,
      Term to,
      List<Variable> carried,
      BiFunction<List<Atom>, List<Variable>, List<Atom>> distinct) {
    List<Atom> rows = start;
    Term at = from;
    for (PathExpression part : parts.subList(0, parts.size() - 1)) {
      Variable next = relations.newVariable();
      rows = follow(rows, at, part, next, carried);
      rows = style == Style.PLANNED ? distinct.apply(rows, and(carried, next)) : rows;
      at = next;
    }
    return follow(rows, at, parts.get(parts.size() - 1), to, carried);
  }

  private Atom union(
      List<Atom> rows, Term from, PathExpression path, Term to, List<Variable> carried) {
    List<Clause> clauses = new ArrayList<>();
    for (PathExpression option : PathRewrites.options(path)) {
      if (PathRewrites.isEmptyPath(option)) {
        clauses.add(stay(rows, from, carried));
      } else {
        Variable end = relations.newVariable();
        clauses.add(new Clause(and(carried, end), follow(rows, from, option, end, carried)));
      }
    }
    return relations.store(clauses, and(carried, to));
  }

  /** The empty path. What the rows bind has an edge already; any other start must show one. */
  private Clause stay(List<Atom> rows, Term from, List<Variable> carried) {
    if (from instanceof Variable source) {
      return new Clause(
          and(carried, source), rows.isEmpty() ? List.of(new Atom.Node(source)) : rows);
    }
    Variable node = relations.newVariable();
    return new Clause(and(carried, node), relations.start((Constant) from, node));
  }

  /** A recursive relation of the carried variables, the node reached, and the automaton's state. */
  private Atom loop(
      List<Atom> rows, Term from, Automaton automaton, Term to, List<Variable> carried) {
    Clause base = inState(stay(rows, from, carried), automaton, 0);
    String name = relations.newName();
    List<Relation> helpers = new ArrayList<>();
    BiFunction<List<Atom>, List<Variable>, List<Atom>> helper =
        (atoms, columns) -> {
          String inner = relations.newName();
          helpers.add(
              new Relation(inner, List.of(new Clause(columns, atoms)), List.of(), List.of()));
          return List.of(new Atom.Derived(inner, List.copyOf(columns)));
        };
    Variable at = relations.newVariable();
    Variable next = relations.newVariable();
    List<Clause> steps = new ArrayList<>();
    for (Automaton.Transition transition : automaton.transitions()) {
      List<Atom> reached = List.of(read(name, and(carried, at), automaton, transition.from()));
      Clause step =
          transition.edges().isEmpty()
              ? new Clause(and(carried, at), reached)
              : new Clause(
                  and(carried, next),
                  inTurn(reached, at, transition.edges(), next, carried, helper));
      steps.add(inState(step, automaton, transition.to()));
    }
    relations.add(new Relation(name, List.of(base), helpers, steps));
    return read(name, and(carried, to), automaton, automaton.accepting());
  }

  private Clause inState(Clause clause, Automaton automaton, int state) {
    if (automaton.states() == 1) {
      return clause;
    }
    Variable column = relations.newVariable();
    Atom value = new Atom.Value(column, new Constant(Integer.toString(state)));
    return new Clause(and(clause.head(), column), and(clause.body(), value));
  }

  private static Atom read(String name, List<Term> terms, Automaton automaton, int state) {
    return new Atom.Derived(
        name, automaton.states() == 1 ? terms : and(terms, new Constant(Integer.toString(state))));
  }

  private static Atom edge(Term from, PathExpression edge, Term to) {
    if (edge instanceof Step step) {
      return step.inverse()
          ? new Atom.Edge(step.label(), to, from)
          : new Atom.Edge(step.label(), from, to);
    }
    return ((Negated) edge).inverse()
        ? new Atom.OtherEdge(edge.labels(), to, from)
        : new Atom.OtherEdge(edge.labels(), from, to);
  }

  private static <T> List<T> and(List<? extends T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
