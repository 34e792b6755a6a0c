package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathmark.generator.internal.digraph.Digraph;

/**
 * The depth of each of some edges: the length of the longest path from its child to a root. Real
 * hierarchies often have a few cycles, whose edges are counted and then overlooked, as are loops.
 */
final class Depths {
  /** A deeper hierarchy is flattened to so many levels, since each adds to the configuration. */
  static final int MOST_LEVELS = 200;

  private final int[] depths;
  private final boolean[] onCycle;
  private final int deepest;

  /**
   * Finds the depths.
   *
   * @param up whether the edges lead from children to parents
   * @param scratch a zero for each node, which is left so
   */
  Depths(Edges edges, boolean up, int[] scratch) {
    // The nodes of this label are numbered anew, so that a rare label takes little time.
    int[] children = new int[edges.size()];
    int[] parents = new int[edges.size()];
    int nodes = 0;
    for (int end = 0; end < 2 * edges.size(); end++) {
      boolean isChild = end % 2 == 0;
      int node = edges.node(end / 2, isChild == up);
      if (scratch[node] == 0) {
        scratch[node] = ++nodes;
      }
      (isChild ? children : parents)[end / 2] = scratch[node] - 1;
    }
    for (int edge = 0; edge < edges.size(); edge++) {
      scratch[edges.source(edge)] = 0;
      scratch[edges.target(edge)] = 0;
    }
    int[] components = new Digraph(nodes, children, parents).components();
    // In the order of the components, a parent's depth is known before its child needs it.
    int[] order = IntStream.range(0, edges.size()).toArray();
    IntArrays.radixSortIndirect(
        order, Arrays.stream(children).map(child -> components[child]).toArray(), false);
    int[] ofNodes = new int[nodes];
    onCycle = new boolean[edges.size()];
    for (int edge : order) {
      if (components[children[edge]] != components[parents[edge]]) {
        ofNodes[children[edge]] = Math.max(ofNodes[children[edge]], ofNodes[parents[edge]] + 1);
      } else {
        onCycle[edge] = children[edge] != parents[edge];
      }
    }
    depths = Arrays.stream(children).map(child -> Math.max(1, ofNodes[child])).toArray();
    deepest = Arrays.stream(depths).max().orElse(1);
  }

  /** Whether an edge lies on a cycle of two or more nodes. */
  boolean isOnCycle(int edge) {
    return onCycle[edge];
  }

  long edgesOnCycles() {
    return IntStream.range(0, onCycle.length).filter(this::isOnCycle).count();
  }

  int deepest() {
    return deepest;
  }

  /** The position of an edge in a constraint's levels. */
  int level(int edge) {
    return (int) ((depths[edge] - 1L) * Math.min(deepest, MOST_LEVELS) / deepest);
  }
}
