package org.pathmark.generator.graph;

import org.jspecify.annotations.Nullable;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Ranks;

/** Says which node has each rank of one side of a block, as a place within the node's type. */
interface Placement {
  long apply(long rank);

  /** Replaces each of the first {@code count} ranks with its place. */
  default void apply(long[] ranks, int count) {
    for (int i = 0; i < count; i++) {
      ranks[i] = apply(ranks[i]);
    }
  }

  /** The nodes of one side of a whole constraint: at random, or as its ranks ask. */
  static Placement of(Constraint constraint, boolean out, long nodes, long seed) {
    return of(constraint, out, nodes, seed, null);
  }

  /** The same, but the degrees that no order places go to the patches, if there are any. */
  static Placement of(
      Constraint constraint, boolean out, long nodes, long seed, @Nullable Patches patches) {
    // Keyed by names and by direction, never by size or leader, so a fixed type keeps its hubs.
    long key = Keys.derive(Keys.derive(seed, constraint), out ? "out" : "in");
    Ranks ranks = out ? constraint.outRanks() : constraint.inRanks();
    // All predicates between two types, in either direction, use the same patches first.
    long pairKey = Keys.derive(seed, constraint.source()) + Keys.derive(seed, constraint.target());
    Placement inPatches = patches == null ? null : patches.shuffle(nodes, pairKey, key);
    if (ranks == null) {
      return inPatches == null ? new Permutation(nodes, key) : inPatches;
    }
    String type = out ? constraint.source() : constraint.target();
    Permutation order =
        new Permutation(nodes, Keys.derive(Keys.derive(Keys.derive(seed, 1), type), ranks.order()));
    long start = Math.round(ranks.start() * nodes);
    long ordered = Math.round(ranks.share() * nodes);
    if (inPatches != null) {
      return rank -> {
        if (rank < ordered) {
          return order.apply((start + rank) % nodes);
        }
        // Where an ordered rank has taken the node, this one gets the node that the other left.
        for (long owner = rank; ; ) {
          long place = inPatches.apply(owner);
          owner = Math.floorMod(order.positionOf(place) - start, nodes);
          if (owner >= ordered) {
            return place;
          }
        }
      };
    }
    Permutation rest = new Permutation(Math.max(1, nodes - ordered), key);
    return rank ->
        order.apply(
            (start + (rank < ordered ? rank : ordered + rest.apply(rank - ordered))) % nodes);
  }
}
