package org.pathmark.generator.selectivity;

/** The operations of Table 1, with the algebra of Fig. 7. */
enum SelectivityOperator {
  /** {@code =}: both degrees are bounded. */
  EQUAL(false, false),
  /** {@code <}: one source may have many targets. */
  LESS(true, false),
  /** {@code >}: one target may have many sources. */
  GREATER(false, true),
  /** {@code ◇}: both of these, yet linearly many pairs. */
  DIAMOND(true, true),
  /** {@code ×}: a product of two sets that both grow. */
  CROSS(true, true);

  private final boolean fansOut;
  private final boolean fansIn;

  SelectivityOperator(boolean fansOut, boolean fansIn) {
    this.fansOut = fansOut;
    this.fansIn = fansIn;
  }

  static SelectivityOperator of(boolean fansOut, boolean fansIn) {
    if (fansOut) {
      return fansIn ? DIAMOND : LESS;
    }
    return fansIn ? GREATER : EQUAL;
  }

  /** Disjunction, Fig. 7a. */
  SelectivityOperator or(SelectivityOperator other) {
    if (this == CROSS || other == CROSS) {
      return CROSS;
    }
    return of(fansOut || other.fansOut, fansIn || other.fansIn);
  }

  /** Concatenation, Fig. 7b: many sources that meet and then fan out make a product. */
  SelectivityOperator then(SelectivityOperator next) {
    return fansIn && next.fansOut ? CROSS : or(next);
  }
}
