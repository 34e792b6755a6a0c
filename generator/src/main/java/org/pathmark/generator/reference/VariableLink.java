package org.pathmark.generator.reference;

/** Asks that the values of two different variables are a pair of the relation. */
record VariableLink(int source, NodeRelation relation, int target) {
  boolean touches(int variable) {
    return source == variable || target == variable;
  }

  /** The same condition, turned so that the given one of its two variables is the source. */
  VariableLink from(int variable) {
    return source == variable
        ? this
        : new VariableLink(/* source= */ target, relation.reversed(), /* target= */ source);
  }
}
