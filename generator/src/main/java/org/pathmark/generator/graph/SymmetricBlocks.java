package org.pathmark.generator.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.pathmark.generator.schema.Constraint;

/**
 * Forms the blocks of a symmetric constraint within one type.
 *
 * <p>Chunks know nothing of each other, so two of them must never be able to pick the same pair of
 * nodes. The nodes are therefore dealt into three groups, by rank, and each group picks neighbours
 * only in the next one. A node picks half of its neighbours and is picked by the other half. Two
 * groups would do, but then every cycle would have an even length.
 */
final class SymmetricBlocks {
  private static final int GROUPS = 3;

  private SymmetricBlocks() {}

  static List<PlacedBlock> of(Balance balance) {
    Constraint constraint = balance.plan().constraint();
    DegreeRuns all = balance.sources();
    List<DegreeRuns> groups = IntStream.range(0, GROUPS).mapToObj(i -> group(all, i)).toList();
    long[] pairs = pairs(groups, balance.plan().edges() / 2);
    List<PlacedBlock> blocks = new ArrayList<>();
    for (int i = 0; i < GROUPS; i++) {
      if (pairs[i] == 0) {
        continue;
      }
      int own = i;
      int next = (i + 1) % GROUPS;
      DegreeRuns picked = groups.get(next);
      PlacedBlock block =
          new PlacedBlock(
              Block.between(constraint, true, half(groups.get(i), 1), half(picked, 0), pairs[i]),
              constraint,
              i + 1,
              seed -> {
                Placement nodes = Placement.of(constraint, true, all.nodes(), seed);
                return rank -> nodes.apply(GROUPS * rank + own);
              },
              seed -> {
                Placement nodes = Placement.of(constraint, true, all.nodes(), seed);
                LongUnaryOperator mirrored = mirrorWithinRuns(picked);
                return rank -> nodes.apply(GROUPS * mirrored.applyAsLong(rank) + next);
              },
              false);
      blocks.add(block);
      blocks.add(block.reversedAs(constraint));
    }
    return blocks;
  }

  /** The degrees of every third rank, from the given one. */
  private static DegreeRuns group(DegreeRuns all, int first) {
    DegreeRuns.Builder group = new DegreeRuns.Builder();
    long ranks = 0;
    long taken = 0;
    for (int run = 0; run < all.runs(); run++) {
      ranks += all.count(run);
      long reached = (ranks - first + GROUPS - 1) / GROUPS;
      group.add(all.degree(run), reached - taken);
      taken = reached;
    }
    return group.build();
  }

  /**
   * Half of each degree. Of the nodes with one odd degree, the first half is rounded up, and the
   * node in the middle too if {@code middle} is 1.
   */
  private static DegreeRuns half(DegreeRuns degrees, int middle) {
    DegreeRuns.Builder half = new DegreeRuns.Builder();
    for (int run = 0; run < degrees.runs(); run++) {
      long up = (degrees.count(run) + middle) / 2;
      half.add((degrees.degree(run) + 1) / 2, up);
      half.add(degrees.degree(run) / 2, degrees.count(run) - up);
    }
    return half.build();
  }

  /**
   * Reverses the order of the ranks that have the same degree, so that a node whose odd degree was
   * rounded down as a row has it rounded up as a column.
   */
  private static LongUnaryOperator mirrorWithinRuns(DegreeRuns degrees) {
    long[] starts = new long[degrees.runs() + 1];
    for (int run = 0; run < degrees.runs(); run++) {
      starts[run + 1] = starts[run] + degrees.count(run);
    }
    return rank -> {
      int found = Arrays.binarySearch(starts, rank);
      int run = found >= 0 ? found : -found - 2;
      return starts[run] + starts[run + 1] - 1 - rank;
    };
  }

  /** The pairs between each group and the next: its own share, and then what others cannot hold. */
  private static long[] pairs(List<DegreeRuns> groups, long wanted) {
    long[] pairs = new long[GROUPS];
    double slots = Math.max(1, groups.stream().mapToDouble(DegreeRuns::total).sum());
    long left = wanted;
    for (int turn = 0; turn < 2 * GROUPS; turn++) {
      int i = turn % GROUPS;
      long room = (long) ((double) groups.get(i).nodes() * groups.get((i + 1) % GROUPS).nodes());
      long share = turn < GROUPS ? Math.round(groups.get(i).total() / slots * wanted) : left;
      long added = Math.min(Math.min(share, left), room - pairs[i]);
      pairs[i] += added;
      left -= added;
    }
    return pairs;
  }
}
