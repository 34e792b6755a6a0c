package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The depth of each edge of a label that forms a hierarchy: the length of the longest path from its
 * child to a root. Real hierarchies often have a few cycles by mistake, which are overlooked, as
 * are loops.
 */
final class Depths {
  /** The share of the edges that may lie on or between cycles. */
  private static final double TOLERANCE = 0.02;

  /** A deeper hierarchy is flattened to so many levels, since each adds to the configuration. */
  static final int MOST_LEVELS = 200;

  private static final int ON_CYCLE = -1;

  private final int[] depths;
  private final int deepest;

  private Depths(int[] depths) {
    this.depths = depths;
    deepest = Arrays.stream(depths).max().orElse(1);
  }

  /**
   * The depths, unless too many edges form cycles.
   *
   * @param up whether the edges lead from children to parents
   * @param scratch a zero for each node, which is left so
   */
  static Optional<Depths> of(Edges edges, boolean up, int[] scratch) {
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
    BitSet overlooked = new BitSet();
    IntStream.range(0, edges.size())
        .filter(e -> children[e] == parents[e])
        .forEach(overlooked::set);
    int loops = overlooked.cardinality();
    int[] fromRoots = longestPaths(nodes, children, parents, overlooked);
    if (hasCycle(fromRoots)) {
      int[] fromLeaves = longestPaths(nodes, parents, children, overlooked);
      for (int edge = 0; edge < edges.size(); edge++) {
        if (fromRoots[parents[edge]] == ON_CYCLE && fromLeaves[children[edge]] == ON_CYCLE) {
          overlooked.set(edge);
        }
      }
    }
    if (overlooked.cardinality() - loops > TOLERANCE * edges.size()) {
      return Optional.empty();
    }
    int[] ofNodes =
        hasCycle(fromRoots) ? longestPaths(nodes, children, parents, overlooked) : fromRoots;
    Arrays.setAll(children, edge -> Math.max(1, ofNodes[children[edge]]));
    return Optional.of(new Depths(children));
  }

  /** Whether the edges between nodes below the given number form a cycle or a loop. */
  static boolean hasCycle(int nodes, int[] sources, int[] targets) {
    return hasCycle(longestPaths(nodes, sources, targets, new BitSet()));
  }

  private static boolean hasCycle(int[] lengths) {
    return Arrays.stream(lengths).anyMatch(length -> length == ON_CYCLE);
  }

  /**
   * The length of the longest path from each node, or {@link #ON_CYCLE} if one leads to a cycle. A
   * node is finished once all that it points to are, as in Kahn's topological sort.
   */
  private static int[] longestPaths(int nodes, int[] from, int[] to, BitSet skipped) {
    int[] unfinished = new int[nodes];
    int[] firstArriving = new int[nodes];
    int[] nextArriving = new int[from.length];
    Arrays.fill(firstArriving, -1);
    for (int edge = skipped.nextClearBit(0);
        edge < from.length;
        edge = skipped.nextClearBit(edge + 1)) {
      unfinished[from[edge]]++;
      nextArriving[edge] = firstArriving[to[edge]];
      firstArriving[to[edge]] = edge;
    }
    int[] lengths = new int[nodes];
    Arrays.setAll(lengths, node -> unfinished[node] == 0 ? 0 : ON_CYCLE);
    IntArrayList finished = new IntArrayList(nodes);
    IntStream.range(0, nodes).filter(node -> unfinished[node] == 0).forEach(finished::add);
    for (int next = 0; next < finished.size(); next++) {
      int node = finished.getInt(next);
      for (int edge = firstArriving[node]; edge >= 0; edge = nextArriving[edge]) {
        if (--unfinished[from[edge]] == 0) {
          // Nodes finish in the order of their lengths, so the last to do so has the longest.
          lengths[from[edge]] = lengths[node] + 1;
          finished.add(from[edge]);
        }
      }
    }
    return lengths;
  }

  int deepest() {
    return deepest;
  }

  /** The position of an edge in a constraint's levels. */
  int level(int edge) {
    return (int) ((depths[edge] - 1L) * Math.min(deepest, MOST_LEVELS) / deepest);
  }
}
