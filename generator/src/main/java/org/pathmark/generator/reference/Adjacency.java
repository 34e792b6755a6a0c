package org.pathmark.generator.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Directed edges in compressed sparse rows. The rows span only the range of nodes that have edges,
 * which in a generated graph is one type. Where even that range is mostly empty, only the nodes
 * with edges have a row, which is found by a search.
 */
final class Adjacency {
  /** Row r holds the targets from {@code offsets[r]} to just before {@code offsets[r + 1]}. */
  final int[] offsets;

  final int[] targets;
  private final int first;
  private final @Nullable NodeSet sources;

  private Adjacency(int[] offsets, int[] targets, int first, @Nullable NodeSet sources) {
    this.offsets = offsets;
    this.targets = targets;
    this.first = first;
    this.sources = sources;
  }

  /** The given rows, where row r belongs to node r. */
  static Adjacency ofRows(int[] offsets, int[] targets) {
    return new Adjacency(offsets, targets, 0, null);
  }

  /** The edges between the nodes below {@code nodes}, where row r belongs to node r. */
  static Adjacency dense(int nodes, IntArrayList from, IntArrayList to) {
    return new Adjacency(new int[nodes + 1], new int[from.size()], 0, null).fill(from, to);
  }

  /** At least one edge, in as few rows as are quick to find. */
  static Adjacency compact(IntArrayList from, IntArrayList to) {
    int edges = from.size();
    var range = Arrays.stream(from.elements(), 0, edges).summaryStatistics();
    int rows = range.getMax() - range.getMin() + 1;
    if (rows <= 8L * edges) {
      return new Adjacency(new int[rows + 1], new int[edges], range.getMin(), null).fill(from, to);
    }
    NodeSet sources = NodeSet.of(from.intStream().sorted().distinct().toArray());
    return new Adjacency(new int[sources.size() + 1], new int[edges], 0, sources).fill(from, to);
  }

  private Adjacency fill(IntArrayList from, IntArrayList to) {
    for (int edge = 0; edge < targets.length; edge++) {
      offsets[row(from.getInt(edge))]++;
    }
    accumulate(offsets);
    for (int edge = targets.length - 1; edge >= 0; edge--) {
      targets[--offsets[row(from.getInt(edge))]] = to.getInt(edge);
    }
    return this;
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  int rows() {
    return offsets.length - 1;
  }

  int degree(int row) {
    return offsets[row + 1] - offsets[row];
  }

  /** The row of a node, or a negative number if it has none. */
  int row(int node) {
    if (sources != null) {
      return sources.contains(node) ? sources.indexOf(node) : -1;
    }
    return node - first < rows() ? node - first : -1;
  }

  /** Adds each edge to two lists. */
  void list(IntArrayList from, IntArrayList to) {
    for (int row = 0; row < rows(); row++) {
      for (int edge = offsets[row]; edge < offsets[row + 1]; edge++) {
        from.add(sources == null ? first + row : sources.get(row));
        to.add(targets[edge]);
      }
    }
  }

  /** The targets of a node. */
  IntArrayList targetsOf(int node) {
    int row = row(node);
    return row < 0 ? new IntArrayList() : new IntArrayList(targets, offsets[row], degree(row));
  }

  /** A copy in which some nodes have other targets. Each of these nodes must have a row. */
  Adjacency with(SortedMap<Integer, IntArrayList> changed) {
    int size = targets.length;
    for (var node : changed.entrySet()) {
      size += node.getValue().size() - degree(row(node.getKey()));
    }
    Adjacency copy = new Adjacency(new int[offsets.length], new int[size], first, sources);
    int next = 0;
    for (var node : changed.entrySet()) {
      int row = row(node.getKey());
      copyRows(next, row, copy);
      IntArrayList own = node.getValue();
      own.getElements(0, copy.targets, copy.offsets[row], own.size());
      next = row + 1;
      copy.offsets[next] = copy.offsets[row] + own.size();
    }
    copyRows(next, rows(), copy);
    return copy;
  }

  /** Appends these rows to a copy that has all those before them. */
  private void copyRows(int from, int to, Adjacency copy) {
    int shift = copy.offsets[from] - offsets[from];
    System.arraycopy(
        targets, offsets[from], copy.targets, copy.offsets[from], offsets[to] - offsets[from]);
    for (int row = from + 1; row <= to; row++) {
      copy.offsets[row] = offsets[row] + shift;
    }
  }

  /** The same edges backwards. Row r must belong to node r. */
  Adjacency transposed() {
    int[] ends = new int[offsets.length];
    for (int target : targets) {
      ends[target]++;
    }
    accumulate(ends);
    int[] origins = new int[targets.length];
    for (int row = rows() - 1; row >= 0; row--) {
      for (int edge = offsets[row]; edge < offsets[row + 1]; edge++) {
        origins[--ends[targets[edge]]] = row;
      }
    }
    return ofRows(ends, origins);
  }
}
