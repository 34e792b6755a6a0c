package org.pathmark.generator.schema;

/**
 * The edges of one predicate from one type to another.
 *
 * @param source the name of the type that the edges leave
 * @param predicate the name of their label
 * @param target the name of the type that they reach
 * @param out the degrees of the source nodes
 * @param in the degrees of the target nodes
 * @param atLeastOne whether every source node keeps an edge: gMark's multiplicity {@code +}
 */
public record Constraint(
    String source,
    String predicate,
    String target,
    Distribution out,
    Distribution in,
    boolean atLeastOne) {
  /** A constraint whose distributions alone decide whether a source node has an edge. */
  public Constraint(
      String source, String predicate, String target, Distribution out, Distribution in) {
    this(source, predicate, target, out, in, false);
  }
}
