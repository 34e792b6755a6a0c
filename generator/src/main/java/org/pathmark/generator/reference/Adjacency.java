package org.pathmark.generator.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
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
