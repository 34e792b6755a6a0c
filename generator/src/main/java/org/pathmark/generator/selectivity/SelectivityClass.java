package org.pathmark.generator.selectivity;

import java.util.Locale;

/** How the number of results of a binary query grows with the number of nodes. */
public enum SelectivityClass {
  CONSTANT(0),
  LINEAR(1),
  QUADRATIC(2);

  private final int exponent;

  SelectivityClass(int exponent) {
    this.exponent = exponent;
  }

  /** The α in {@code |Q(G)| = β |G|^α}. */
  public int exponent() {
    return exponent;
  }

  /** The name as files and reports spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
