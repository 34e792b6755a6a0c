package org.pathmark.generator.workload;

/** How a generated query comes by its selectivity class. */
public enum SelectivityMode {
  /** Its growth is bounded by a model of real-valued exponents and measured on pilot graphs. */
  VERIFIED,
  /** The algebra of section 5.2 alone decides, as in the paper. */
  ALGEBRA
}
