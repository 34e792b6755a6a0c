package org.pathmark.generator.selectivity;

/** Bounds on the exponent α with which a result grows, in the limit of large graphs. */
public record Growth(double atLeast, double atMost) {
  private static final double TOLERANCE = 0.1;

  /** Whether every exponent within the bounds belongs to the class. */
  public boolean isWithin(SelectivityClass selectivity) {
    return atLeast >= selectivity.exponent() - TOLERANCE
        && atMost <= selectivity.exponent() + TOLERANCE;
  }
}
