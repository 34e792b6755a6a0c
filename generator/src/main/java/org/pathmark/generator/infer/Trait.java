package org.pathmark.generator.infer;

/** What decides the answers of path queries, beyond the degrees. */
public enum Trait {
  /** How many pairs of nodes paths connect. */
  REACH,
  /** How many edges lie on triangles, or run both ways, within one label. */
  CLUSTERING,
  /** How often different labels join the same nodes, or close a triangle together. */
  OVERLAP
}
