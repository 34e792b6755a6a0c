package org.pathmark.generator.query;

import java.util.List;

/** {@code (P1 + … + Pk)}, or {@code (P1 + … + Pk)*} if {@code star}, with k at least 1. */
public record Expression(List<LabelPath> disjuncts, boolean star) {
  public Expression {
    disjuncts = List.copyOf(disjuncts);
    if (disjuncts.isEmpty()) {
      throw new IllegalArgumentException("an expression needs at least one path");
    }
  }

  /** The expression that matches {@code (y, x)} wherever this one matches {@code (x, y)}. */
  public Expression reversed() {
    return new Expression(disjuncts.stream().map(LabelPath::reversed).toList(), star);
  }
}
