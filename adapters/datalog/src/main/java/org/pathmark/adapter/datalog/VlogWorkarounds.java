package org.pathmark.adapter.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pathmark.adapter.api.plan.Atom;
import org.pathmark.adapter.api.plan.Clause;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.plan.Relation;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/**
 * Rewrites the kinds of rule on which VLog 1.3.5 silently miscounts. {@code VlogFaultsTest} has a
 * small case of each, and fails once VLog gets that case right without help.
 */
final class VlogWorkarounds {
  private int names;

  private VlogWorkarounds() {}

  /** An equivalent plan without such rules. */
  static Plan apply(Plan plan) {
    VlogWorkarounds safe = new VlogWorkarounds();
    List<Relation> relations = new ArrayList<>();
    for (Relation relation : plan.relations()) {
      List<Relation> helpers = new ArrayList<>(relation.helpers());
      List<Clause> clauses =
          relation.clauses().stream().map(each -> safe.rewrite(each, relations)).toList();
      List<Clause> steps =
          relation.steps().stream().map(each -> safe.rewrite(each, helpers)).toList();
      relations.add(new Relation(relation.name(), clauses, helpers, steps));
    }
    Clause answer = safe.rewrite(plan.answer(), relations);
    return new Plan(relations, answer);
  }

  static boolean joinsTooMany(Clause clause) {
    return clause.body().stream().filter(atom -> !(atom instanceof Atom.Value)).count() > 2;
  }

  /** The safe form of a clause. The relations that it reads in addition are added to the list. */
  private Clause rewrite(Clause clause, List<Relation> added) {
    List<Atom> body = new ArrayList<>(clause.body());
    List<Atom> values = body.stream().filter(Atom.Value.class::isInstance).toList();
    body.removeAll(values);
    body.replaceAll(atom -> lookUpInSteps(selfLoopsApart(atom, added), added));
    while (body.size() > 2) {
      Atom first = body.remove(0);
      Atom partner =
          body.stream().filter(atom -> meet(first, atom)).findFirst().orElse(body.get(0));
      body.remove(partner);
      List<Atom> pair = List.of(first, partner);
      List<Variable> kept =
          variablesOf(pair)
              .filter(
                  variable ->
                      clause.head().contains(variable)
                          || body.stream().anyMatch(atom -> atom.terms().contains(variable)))
              .toList();
      body.add(0, new Atom.Derived(define(new Clause(kept, pair), added), List.copyOf(kept)));
    }
    body.addAll(values);
    return new Clause(clause.head(), body);
  }

  private static Stream<Variable> variablesOf(List<Atom> atoms) {
    return atoms.stream()
        .flatMap(atom -> atom.terms().stream())
        .filter(Variable.class::isInstance)
        .map(Variable.class::cast)
        .distinct();
  }

  private static boolean meet(Atom one, Atom other) {
    return variablesOf(List.of(one)).anyMatch(other.terms()::contains);
  }

  /** A rule that copies self-loops into two columns can pass the other edges on to a later join. */
  private Atom selfLoopsApart(Atom atom, List<Relation> added) {
    if (atom instanceof Atom.Edge edge
        && edge.source() instanceof Variable node
        && node.equals(edge.target())) {
      return new Atom.Derived(
          define(new Clause(List.of(node), List.of(atom)), added), List.of(node));
    }
    return atom;
  }

  /** Looks up one constant at a time, since a derived predicate may miss a fact for two at once. */
  private Atom lookUpInSteps(Atom atom, List<Relation> added) {
    List<Term> constants = atom.terms().stream().filter(Constant.class::isInstance).toList();
    if (atom instanceof Atom.Edge || constants.size() < 2) {
      return atom;
    }
    Term constant = constants.get(0);
    Variable open = new Variable("Y" + constants.size());
    List<Term> terms = new ArrayList<>(atom.terms());
    terms.set(terms.indexOf(constant), open);
    Atom rest =
        atom instanceof Atom.Derived derived
            ? new Atom.Derived(derived.relation(), terms)
            : new Atom.OtherEdge(((Atom.OtherEdge) atom).labels(), terms.get(0), terms.get(1));
    List<Variable> columns = variablesOf(List.of(rest)).toList();
    return new Atom.Derived(
        define(new Clause(columns, List.of(lookUpInSteps(rest, added))), added),
        columns.stream().<Term>map(column -> column.equals(open) ? constant : column).toList());
  }

  private String define(Clause clause, List<Relation> added) {
    String name = "v" + ++names;
    added.add(new Relation(name, List.of(clause), List.of(), List.of()));
    return name;
  }
}
