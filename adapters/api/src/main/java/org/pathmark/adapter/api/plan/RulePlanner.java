package org.pathmark.adapter.api.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/**
 * Plans one rule by variable elimination. It walks one conjunct at a time, always the one that has
 * the fewest columns to carry along, and projects a variable away as soon as nothing needs it.
 *
 * <p>At every point, the rule equals the join of {@code tables} and {@code waiting}.
 */
final class RulePlanner {
  private final Program program;
  private final List<Variable> head = new ArrayList<>();
  private final List<Conjunct> waiting = new ArrayList<>();
  private final List<Atom> tables = new ArrayList<>();

  /**
   * A way to walk a waiting conjunct.
   *
   * @param consumed the tables that the walk continues, and replaces
   * @param carried the variables that it must remember beside its position
   * @param anchored whether its source is a constant or is bound by a table
   */
  private record Choice(
      int index,
      boolean backwards,
      boolean star,
      List<Atom> consumed,
      List<Variable> carried,
      boolean anchored) {
    /** Lower is better. A star from every node is the last resort among walks of one width. */
    int cost() {
      return 4 * carried.size() + (anchored ? 0 : 2) + (star ? 1 : 0);
    }
  }

  RulePlanner(Rule rule, Program program) {
    this.program = program;
    Map<Term, Variable> names = new HashMap<>();
    for (Conjunct conjunct : rule.body()) {
      Term source = rename(conjunct.source(), names);
      waiting.add(new Conjunct(source, conjunct.expression(), rename(conjunct.target(), names)));
    }
    for (Variable variable : rule.head()) {
      head.add((Variable) rename(variable, names));
    }
  }

  private Term rename(Term term, Map<Term, Variable> names) {
    return term instanceof Constant
        ? term
        : names.computeIfAbsent(term, unused -> program.newVariable());
  }

  /** Adds the rule's relations to the program, and returns the clause for its answer. */
  Clause plan() {
    while (!waiting.isEmpty()) {
      Choice best = choice(0, false);
      for (int i = 1; i < 2 * waiting.size(); i++) {
        Choice other = choice(i % waiting.size(), i >= waiting.size());
        best = other.cost() < best.cost() ? other : best;
      }
      walk(best);
      eliminate();
    }
    return new Clause(head, tables);
  }

  private Choice choice(int index, boolean backwards) {
    Conjunct conjunct = waiting.get(index);
    Term source = backwards ? conjunct.target() : conjunct.source();
    Term target = backwards ? conjunct.source() : conjunct.target();
    boolean sourceStays = source.equals(target) || isWanted(source, index);
    List<Atom> binding = source instanceof Constant ? List.of() : tablesWith(source);
    List<Atom> consumed = new ArrayList<>();
    for (Atom table : binding) {
      // While the source stays, a wider table would multiply the walk's rows for nothing.
      if (!sourceStays || table.terms().size() == 1) {
        consumed.add(table);
      }
    }
    List<Variable> carried = variablesOf(consumed);
    carried.remove(source);
    if (sourceStays && source instanceof Variable variable) {
      carried.add(variable);
    }
    boolean anchored = source instanceof Constant || !binding.isEmpty();
    return new Choice(index, backwards, conjunct.expression().star(), consumed, carried, anchored);
  }

  private void walk(Choice choice) {
    Conjunct written = waiting.remove(choice.index());
    Conjunct conjunct = choice.backwards() ? written.reversed() : written;
    tables.removeAll(choice.consumed());
    Walk walk = new Walk(program, conjunct, start(conjunct.source(), choice), choice.carried());
    if (choice.star()) {
      tables.add(walk.star());
      return;
    }
    List<Variable> reached = new ArrayList<>(choice.carried());
    if (conjunct.target() instanceof Variable target && !reached.contains(target)) {
      reached.add(target);
    }
    List<Atom> filters = new ArrayList<>();
    for (Atom table : tables) {
      if (!table.terms().isEmpty() && reached.containsAll(table.terms())) {
        filters.add(table);
      }
    }
    tables.removeAll(filters);
    tables.add(walk.paths(filters, stillNeeded(reached)));
  }

  /** The rows from which a walk sets out. Tables that stay still narrow down its sources. */
  private List<Atom> start(Term source, Choice choice) {
    if (choice.consumed().isEmpty() && choice.anchored() && source instanceof Variable variable) {
      List<Atom> binding = tablesWith(source);
      List<Atom> latest = List.of(binding.get(binding.size() - 1));
      return List.of(program.store(List.of(new Clause(List.of(variable), latest))));
    }
    return choice.consumed();
  }

  /** Joins the tables around each variable that only tables still mention. */
  private void eliminate() {
    for (Variable variable : variablesOf(tables)) {
      List<Atom> around = isWanted(variable, -1) ? List.of() : tablesWith(variable);
      if (!around.isEmpty()) {
        tables.removeAll(around);
        tables.add(program.store(List.of(new Clause(stillNeeded(variablesOf(around)), around))));
      }
    }
  }

  private List<Variable> stillNeeded(List<Variable> variables) {
    variables.removeIf(variable -> !isWanted(variable, -1) && tablesWith(variable).isEmpty());
    return variables;
  }

  /** Whether the head has this term, or a waiting conjunct other than the one at this index. */
  private boolean isWanted(Term term, int except) {
    for (int i = 0; i < waiting.size(); i++) {
      Conjunct other = waiting.get(i);
      if (i != except && (other.source().equals(term) || other.target().equals(term))) {
        return true;
      }
    }
    return head.contains(term);
  }

  private List<Atom> tablesWith(Term term) {
    List<Atom> found = new ArrayList<>(2);
    for (Atom table : tables) {
      if (table.terms().contains(term)) {
        found.add(table);
      }
    }
    return found;
  }

  private static List<Variable> variablesOf(List<Atom> atoms) {
    List<Variable> variables = new ArrayList<>(4);
    for (Atom atom : atoms) {
      for (Term term : atom.terms()) {
        if (term instanceof Variable variable && !variables.contains(variable)) {
          variables.add(variable);
        }
      }
    }
    return variables;
  }
}
