package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/** The degrees on one side of the edges of one label between two types, from the highest down. */
final class ObservedDegrees {
  private final int type;
  private final int edges;

  /** The degree and the place within its type of each node that has an edge, in rising order. */
  private final long[] entries;

  /**
   * Counts the degrees.
   *
   * @param chosen the positions of the edges between the two types
   * @param scratch a zero for each node, which is left so
   */
  ObservedDegrees(Edges all, IntArrayList chosen, boolean out, NodeTypes types, int[] scratch) {
    edges = chosen.size();
    type = types.of(all.node(chosen.getInt(0), out));
    IntArrayList nodes = new IntArrayList();
    for (int i = 0; i < edges; i++) {
      int node = all.node(chosen.getInt(i), out);
      if (scratch[node]++ == 0) {
        nodes.add(node);
      }
    }
    entries = new long[nodes.size()];
    for (int i = 0; i < entries.length; i++) {
      int node = nodes.getInt(i);
      entries[i] = (long) scratch[node] << Integer.SIZE | types.place(node);
      scratch[node] = 0;
    }
    Arrays.sort(entries);
  }

  int type() {
    return type;
  }

  int edges() {
    return edges;
  }

  /** The number of nodes that have an edge. */
  int nodes() {
    return entries.length;
  }

  int degree(int rank) {
    return (int) (entries[entries.length - 1 - rank] >>> Integer.SIZE);
  }

  int place(int rank) {
    return (int) entries[entries.length - 1 - rank];
  }

  /** How many of a type's nodes have each degree, 0 included. */
  SortedMap<Long, Long> histogram(int typeSize) {
    SortedMap<Long, Long> histogram = new TreeMap<>();
    if (typeSize > nodes()) {
      histogram.put(0L, (long) typeSize - nodes());
    }
    int first = 0;
    for (int rank = 1; rank <= nodes(); rank++) {
      if (rank == nodes() || degree(rank) != degree(first)) {
        histogram.put((long) degree(first), (long) rank - first);
        first = rank;
      }
    }
    return histogram;
  }
}
