package org.pathmark.generator.query;

/** Holds where a path that matches the expression leads from the source to the target. */
public record Conjunct(Term source, Expression expression, Term target) {
  /** The same condition, read from the target to the source. */
  public Conjunct reversed() {
    return new Conjunct(target, expression.reversed(), source);
  }
}
