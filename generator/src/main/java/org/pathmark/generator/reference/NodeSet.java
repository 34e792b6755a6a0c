package org.pathmark.generator.reference;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, sorted set of nodes. Only a dense one has a bitmap, so that making a small set
 * costs little in a large graph.
 */
final class NodeSet {
  static final NodeSet EMPTY = of();

  private final int[] nodes;
  private final long @Nullable [] bitmap;
  private final int[] ranks;
  private final int hash;

  /** Takes over an array of distinct nodes in any order. */
  private NodeSet(int[] nodes) {
    this.nodes = nodes;
    int greatest = 0;
    for (int node : nodes) {
      greatest = Math.max(greatest, node);
    }
    int words = (greatest >>> 6) + 1;
    if (words > 4L * nodes.length) {
      Arrays.sort(nodes);
      bitmap = null;
      ranks = new int[0];
    } else {
      bitmap = new long[words];
      ranks = new int[words];
      for (int node : nodes) {
        bitmap[node >>> 6] |= 1L << node;
      }
      int size = 0;
      for (int word = 0; word < words; word++) {
        ranks[word] = size;
        for (long bits = bitmap[word]; bits != 0; bits &= bits - 1) {
          nodes[size++] = (word << 6) + Long.numberOfTrailingZeros(bits);
        }
      }
    }
    hash = Arrays.hashCode(nodes);
  }

  /** The set of the given distinct nodes. It keeps the array. */
  static NodeSet of(int... nodes) {
    return new NodeSet(nodes);
  }

  int size() {
    return nodes.length;
  }

  boolean isEmpty() {
    return nodes.length == 0;
  }

  int get(int index) {
    return nodes[index];
  }

  /** The nodes in ascending order. The caller must not change them. */
  int[] nodes() {
    return nodes;
  }

  boolean contains(int node) {
    if (bitmap == null) {
      return Arrays.binarySearch(nodes, node) >= 0;
    }
    int word = node >>> 6;
    return word < bitmap.length && (bitmap[word] & (1L << node)) != 0;
  }

  /** The position of a node that the set contains. */
  int indexOf(int node) {
    if (bitmap == null) {
      return Arrays.binarySearch(nodes, node);
    }
    return ranks[node >>> 6] + Long.bitCount(bitmap[node >>> 6] & ((1L << node) - 1));
  }

  /** The members among the first {@code count} of some distinct nodes, which it overwrites. */
  NodeSet retain(int[] candidates, int count) {
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (contains(candidates[i])) {
        candidates[size++] = candidates[i];
      }
    }
    return size == nodes.length ? this : of(Arrays.copyOf(candidates, size));
  }

  NodeSet slice(int from, int to) {
    return of(Arrays.copyOfRange(nodes, from, to));
  }

  boolean intersects(NodeSet other) {
    return size() > other.size()
        ? other.intersects(this)
        : Arrays.stream(nodes).anyMatch(other::contains);
  }

  NodeSet union(NodeSet other) {
    if (size() < other.size()) {
      return other.union(this);
    }
    int[] all = Arrays.copyOf(nodes, size() + other.size());
    int size = size();
    for (int node : other.nodes) {
      if (!contains(node)) {
        all[size++] = node;
      }
    }
    return size == size() ? this : of(Arrays.copyOf(all, size));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeSet set && hash == set.hash && Arrays.equals(nodes, set.nodes);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
