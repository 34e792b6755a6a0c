package org.pathmark.adapter.api.plan;

import java.util.List;

/**
 * A set of tuples: those of its clauses, and all that its steps lead to from there.
 *
 * @param name letters and digits, unique in its plan
 * @param clauses at least one, over the graph and earlier relations
 * @param helpers the inner points of a starred path. Each has one clause, which reads this relation
 *     or an earlier helper. They serve only the steps, and may be computed afresh in each round
 * @param steps none, unless this is a star. Each reads this relation or a helper exactly once, so a
 *     round needs only the tuples that the round before it found
 */
public record Relation(
    String name, List<Clause> clauses, List<Relation> helpers, List<Clause> steps) {
  public Relation {
    clauses = List.copyOf(clauses);
    helpers = List.copyOf(helpers);
    steps = List.copyOf(steps);
  }

  /** The number of columns. With none, the relation is only true or false. */
  public int arity() {
    return clauses.get(0).head().size();
  }
}
