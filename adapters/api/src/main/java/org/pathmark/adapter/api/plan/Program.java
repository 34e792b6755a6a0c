package org.pathmark.adapter.api.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;

/** The relations of a plan under construction, and the source of new names. */
final class Program {
  private final List<Relation> relations = new ArrayList<>();
  private int names;
  private int variables;
  private @Nullable String identity;

  List<Relation> relations() {
    return relations;
  }

  Variable newVariable() {
    return new Variable("X" + variables++);
  }

  String newName() {
    return "r" + ++names;
  }

  void add(Relation relation) {
    relations.add(relation);
  }

  /** Adds the union of these clauses, and returns its name. */
  String define(List<Clause> clauses) {
    String name = newName();
    add(new Relation(name, clauses, List.of(), List.of()));
    return name;
  }

  /** Adds the union of clauses that have one head, and returns the atom that reads it. */
  Atom store(List<Clause> clauses) {
    return new Atom.Derived(define(clauses), List.<Term>copyOf(clauses.get(0).head()));
  }

  /** The empty path between two terms. As a table it needs no equality, which VLog lacks. */
  Atom emptyPath(Term source, Term target) {
    if (identity == null) {
      Variable node = newVariable();
      identity = define(List.of(new Clause(List.of(node, node), List.of(new Atom.Node(node)))));
    }
    return new Atom.Derived(identity, List.of(source, target));
  }
}
