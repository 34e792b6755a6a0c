package org.pathmark.generator.graph;

import java.util.Optional;

/**
 * Places the nodes that have edges in a local block, where few of the nodes have any.
 *
 * <p>Scattered at random, a row would seldom have a column near it. So the line of {@link Locality}
 * is cut into patches, and both sides put their nodes with edges into the same few of them.
 */
final class Patches {
  /** The nodes that the smaller type has in a patch. */
  private static final int PATCH_NODES = 8;

  /** This keeps the product of a number of patches and a number of nodes within a long. */
  private static final long MOST_PATCHES = 1 << 22;

  private final long count;
  private final long used;

  private Patches(long count, long used) {
    this.count = count;
    this.used = used;
  }

  /** The patches of a block, unless it would need all of them. */
  static Optional<Patches> of(Block block) {
    long smaller = Math.min(block.rows().nodes(), block.columns().nodes());
    long count = Math.min(MOST_PATCHES, smaller / PATCH_NODES);
    if (count == 0) {
      return Optional.empty();
    }
    long used = Math.max(needed(block.rows(), count), needed(block.columns(), count));
    return used < count ? Optional.of(new Patches(count, used)) : Optional.empty();
  }

  private static long needed(DegreeRuns side, long count) {
    long withEdges = side.nodes() - (side.min() == 0 ? side.count(side.runs() - 1) : 0);
    long each = side.nodes() / count;
    return (withEdges + each - 1) / each;
  }

  /**
   * A shuffle of a type's nodes that begins with those of the used patches.
   *
   * @param pairKey picks the patches, so it is the same for both sides
   */
  Placement shuffle(long nodes, long pairKey, long sideKey) {
    long each = nodes / count;
    long spare = nodes % count;
    Permutation patches = new Permutation(count, Keys.derive(pairKey, "patches"));
    Permutation withinUsed = new Permutation(used * each, sideKey);
    return rank -> {
      long index = rank < used * each ? withinUsed.apply(rank) : rank;
      if (index < count * each) {
        return patches.apply(index / each) * nodes / count + index % each;
      }
      // Some patches are one node longer than the others, and those nodes come last.
      long longer = ((index - count * each + 1) * count - 1) / spare;
      return longer * nodes / count + each;
    };
  }
}
