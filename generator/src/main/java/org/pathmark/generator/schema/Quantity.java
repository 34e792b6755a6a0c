package org.pathmark.generator.schema;

/** How many nodes a type has, or how many edges a predicate has. */
public sealed interface Quantity {
  /** A share of the whole, where 1 is all of it. It grows with the graph. */
  record Proportion(double share) implements Quantity {
    public Proportion {
      if (!(share >= 0 && Double.isFinite(share))) {
        throw new IllegalArgumentException("a proportion must be at least 0");
      }
    }
  }

  /** The same number in a graph of any size. */
  record Fixed(long count) implements Quantity {
    public Fixed {
      if (count < 0) {
        throw new IllegalArgumentException("a fixed count must be at least 0");
      }
    }
  }
}
