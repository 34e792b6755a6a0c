package org.pathmark.generator.graph;

import java.util.List;
import java.util.OptionalDouble;
import org.pathmark.generator.schema.Constraint;

/**
 * What one constraint gives at one graph size, whatever the seed.
 *
 * @param constraint the constraint
 * @param leader what sets the number of edges
 * @param edges that number
 * @param out the degrees of the source nodes
 * @param in the degrees of the target nodes
 * @param conflicts a sentence for each wish of the constraint that cannot hold
 */
public record ConstraintPlan(
    Constraint constraint,
    Leader leader,
    long edges,
    DegreeSummary out,
    DegreeSummary in,
    List<String> conflicts) {
  public ConstraintPlan {
    conflicts = List.copyOf(conflicts);
  }

  /** The constraint in a few words, such as {@code researcher -authors-> paper}. */
  public String name() {
    return name(constraint);
  }

  static String name(Constraint constraint) {
    return constraint.source() + " -" + constraint.predicate() + "-> " + constraint.target();
  }

  /** What sets a constraint's number of edges. */
  public enum Leader {
    /** The out-degrees of the sources. */
    OUT,

    /** The in-degrees of the targets. */
    IN,

    /** The predicate's count or proportion, where neither side has a distribution. */
    PREDICATE
  }

  /**
   * The degrees of one side.
   *
   * @param askedMean the mean that the side's distribution gives on its own, if it has one
   * @param mean the mean in the graph
   * @param max the highest planned degree
   */
  public record DegreeSummary(OptionalDouble askedMean, double mean, long max) {}
}
