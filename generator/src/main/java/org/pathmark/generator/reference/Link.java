package org.pathmark.generator.reference;

/** Asks that the values of two different variables are a pair of the relation. */
record Link(int source, Relation relation, int target) {
  boolean touches(int variable) {
    return source == variable || target == variable;
  }

  /** The same condition, read from the given one of its two variables. */
  Link from(int variable) {
    return source == variable
        ? this
        : new Link(/* source= */ target, relation.reversed(), /* target= */ source);
  }
}
