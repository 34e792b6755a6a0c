package org.pathmark.generator.selectivity;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Draws walks to a goal uniformly, by counting them first: {@code nb_path} in section 5.2.4. It
 * serves both the selectivity graph and the schema graph.
 */
final class WeightedWalks {
  /** The nodes that may follow a node, when this many moves are left, the next one included. */
  @FunctionalInterface
  interface Moves {
    int[] from(int node, int left);
  }

  private final Moves moves;
  private final double[][] counts;

  WeightedWalks(int nodes, int maxLength, Moves moves, IntPredicate goal) {
    this.moves = moves;
    counts = new double[maxLength + 1][nodes];
    for (int node = 0; node < nodes; node++) {
      counts[0][node] = goal.test(node) ? 1 : 0;
    }
    for (int left = 1; left <= maxLength; left++) {
      double greatest = 0;
      for (int node = 0; node < nodes; node++) {
        for (int next : moves.from(node, left)) {
          counts[left][node] += counts[left - 1][next];
        }
        greatest = Math.max(greatest, counts[left][node]);
      }
      // Only ratios within one length matter, and the counts of long walks would overflow.
      for (int node = 0; greatest > 1e100 && node < nodes; node++) {
        counts[left][node] /= greatest;
      }
    }
  }

  /** A weight in proportion to the number of walks of this length from the node to the goal. */
  double count(int node, int length) {
    return counts[length][node];
  }

  /** The position, among the node's moves, of the next move of a uniformly drawn walk. */
  int drawMove(int node, int left, Random random) {
    int[] next = moves.from(node, left);
    return pick(next.length, move -> counts[left - 1][next[move]], random);
  }

  /** A number below {@code choices}, in proportion to its weight, or -1 if all weights are 0. */
  static int pick(int choices, IntToDoubleFunction weight, Random random) {
    double total = 0;
    for (int choice = 0; choice < choices; choice++) {
      total += weight.applyAsDouble(choice);
    }
    double rest = random.nextDouble() * total;
    int picked = -1;
    for (int choice = 0; choice < choices && rest >= 0; choice++) {
      double share = weight.applyAsDouble(choice);
      if (share > 0) {
        picked = choice;
        rest -= share;
      }
    }
    return picked;
  }
}
