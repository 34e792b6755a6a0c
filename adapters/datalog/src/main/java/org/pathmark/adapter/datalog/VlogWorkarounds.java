package org.pathmark.adapter.datalog;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.adapter.api.plan.Atom;
import org.pathmark.adapter.api.plan.Clause;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.plan.Relation;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/**
 * Rewrites the two kinds of rule on which VLog 1.3.5 silently loses answers: one that joins more
 * than two atoms, and one that looks up the same constant twice in a derived predicate.
 */
final class VlogWorkarounds {
  private final List<Relation> relations = new ArrayList<>();
  private int names;

  private VlogWorkarounds() {}

  /** An equivalent plan without such rules. A star's steps never have them. */
  static Plan apply(Plan plan) {
    VlogWorkarounds safe = new VlogWorkarounds();
    for (Relation relation : plan.relations()) {
      List<Clause> clauses = relation.clauses().stream().map(safe::rewrite).toList();
      safe.relations.add(
          new Relation(relation.name(), clauses, relation.helpers(), relation.steps()));
    }
    Clause answer = safe.rewrite(plan.answer());
    return new Plan(safe.relations, answer);
  }

  private Clause rewrite(Clause clause) {
    List<Atom> body = new ArrayList<>(clause.body());
    body.replaceAll(this::lookUpInTwoSteps);
    while (body.size() > 2) {
      Atom first = body.remove(0);
      Atom partner =
          body.stream().filter(atom -> meet(first, atom)).findFirst().orElse(body.get(0));
      body.remove(partner);
      List<Atom> pair = List.of(first, partner);
      List<Variable> kept =
          pair.stream()
              .flatMap(atom -> atom.terms().stream())
              .filter(Variable.class::isInstance)
              .map(Variable.class::cast)
              .filter(
                  variable ->
                      clause.head().contains(variable)
                          || body.stream().anyMatch(atom -> atom.terms().contains(variable)))
              .distinct()
              .toList();
      body.add(0, new Atom.Derived(define(new Clause(kept, pair)), List.<Term>copyOf(kept)));
    }
    return new Clause(clause.head(), body);
  }

  private static boolean meet(Atom one, Atom other) {
    return one.terms().stream().anyMatch(t -> t instanceof Variable && other.terms().contains(t));
  }

  private Atom lookUpInTwoSteps(Atom atom) {
    if (atom instanceof Atom.Derived derived
        && atom.terms().size() == 2
        && atom.terms().get(0) instanceof Constant node
        && atom.terms().get(1).equals(node)) {
      Variable other = new Variable("Y");
      Atom half = new Atom.Derived(derived.relation(), List.of(node, other));
      return new Atom.Derived(define(new Clause(List.of(other), List.of(half))), List.of(node));
    }
    return atom;
  }

  private String define(Clause clause) {
    String name = "v" + ++names;
    relations.add(new Relation(name, List.of(clause), List.of(), List.of()));
    return name;
  }
}
