package org.pathmark.generator.schema;

import java.math.BigDecimal;

/** A kind of node. Every node of a generated graph has exactly one. */
public record NodeType(String name, Quantity size) {
  /** Whether the type grows with the graph: {@code Type(A) = N} in the paper. */
  public boolean grows() {
    return size instanceof Quantity.Proportion;
  }

  /** The number of nodes of this type in a graph of the given size. */
  public long count(long nodes) {
    if (size instanceof Quantity.Proportion proportion) {
      // In decimal, because 100 * 0.29 is just below 29 as a double.
      BigDecimal exact = BigDecimal.valueOf(proportion.share()).multiply(BigDecimal.valueOf(nodes));
      return Math.max(1, exact.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue());
    }
    return ((Quantity.Fixed) size).count();
  }
}
