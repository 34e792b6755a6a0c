package org.pathmark.generator.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The edges of one predicate from one type to another.
 *
 * @param source the name of the type that the edges leave
 * @param predicate the name of their label
 * @param target the name of the type that they reach
 * @param out the degrees of the source nodes
 * @param in the degrees of the target nodes
 * @param atLeastOne whether every source node keeps an edge: gMark's multiplicity {@code +}
 * @param outRanks which source nodes have the high degrees, or null for any
 * @param inRanks which target nodes have the high degrees, or null for any
 * @param levels in a hierarchy, the relative number of edges between the roots and the level below
 *     them, between that level and the next, and so on; otherwise empty
 * @param cycles in a hierarchy within one type, the edges that are added on cycles of two nodes, as
 *     a share of the others
 */
public record Constraint(
    String source,
    String predicate,
    String target,
    Distribution out,
    Distribution in,
    boolean atLeastOne,
    @Nullable Ranks outRanks,
    @Nullable Ranks inRanks,
    List<Double> levels,
    double cycles) {
  public Constraint {
    levels = List.copyOf(levels);
    double sum = levels.stream().mapToDouble(Double::doubleValue).sum();
    if (!levels.isEmpty()
        && !(sum > 0 && Double.isFinite(sum) && levels.stream().allMatch(weight -> weight >= 0))) {
      throw new IllegalArgumentException("levels need weights of at least 0, and one above 0");
    }
    if (!(cycles >= 0 && cycles <= 1)) {
      throw new IllegalArgumentException("cycles must be from 0 to 100%");
    }
    if (cycles > 0 && (levels.isEmpty() || !source.equals(target))) {
      throw new IllegalArgumentException(
          "cycles need a depth or levels, and the same type as source and target");
    }
  }

  /** A constraint that adds no cycles. */
  public Constraint(
      String source,
      String predicate,
      String target,
      Distribution out,
      Distribution in,
      boolean atLeastOne,
      @Nullable Ranks outRanks,
      @Nullable Ranks inRanks,
      List<Double> levels) {
    this(source, predicate, target, out, in, atLeastOne, outRanks, inRanks, levels, 0);
  }

  /** A constraint without ranks or levels. */
  public Constraint(
      String source,
      String predicate,
      String target,
      Distribution out,
      Distribution in,
      boolean atLeastOne) {
    this(source, predicate, target, out, in, atLeastOne, null, null, List.of());
  }

  /** A constraint whose distributions alone decide whether a source node has an edge. */
  public Constraint(
      String source, String predicate, String target, Distribution out, Distribution in) {
    this(source, predicate, target, out, in, false);
  }

  /** The same edges, each reversed and under the given label. */
  public Constraint reversed(String label) {
    return new Constraint(target, label, source, in, out, false, inRanks, outRanks, levels, cycles);
  }
}
