package org.pathmark.generator.reference;

import java.util.Arrays;

/** Collects the lanes that reach each node. Emptying it costs only the nodes that were reached. */
final class Accumulator {
  /** With one node in so many reached, a scan pays: the next step then reads its rows in order. */
  private static final int DENSE = 12;

  private final long[] masks;
  private final int[] reached;
  private int size;

  Accumulator(int nodes) {
    masks = new long[nodes];
    reached = new int[nodes + 1];
  }

  /** Adds at least one lane to a node. */
  void add(int node, long lanes) {
    long before = masks[node];
    masks[node] = before | lanes;
    // Without a branch, which would be mispredicted half the time.
    reached[size] = node;
    size += (int) (((before | -before) >>> 63) ^ 1);
  }

  void addAll(Frontier frontier) {
    for (int i = 0; i < frontier.size; i++) {
      add(frontier.nodes[i], frontier.masks[i]);
    }
  }

  long lanes(int node) {
    return masks[node];
  }

  /** Takes everything out. */
  Frontier drain() {
    if (size > masks.length / DENSE) {
      sort();
    }
    long[] lanes = new long[size];
    for (int i = 0; i < size; i++) {
      lanes[i] = masks[reached[i]];
      masks[reached[i]] = 0;
    }
    size = 0;
    return new Frontier(Arrays.copyOf(reached, lanes.length), lanes, lanes.length);
  }

  private void sort() {
    int found = 0;
    for (int node = 0; found < size; node++) {
      reached[found] = node;
      found += (int) ((masks[node] | -masks[node]) >>> 63);
    }
  }

  void clear() {
    while (size > 0) {
      masks[reached[--size]] = 0;
    }
  }
}
