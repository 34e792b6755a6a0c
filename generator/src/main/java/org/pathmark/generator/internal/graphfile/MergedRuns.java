package org.pathmark.generator.internal.graphfile;

import java.util.Arrays;
import java.util.List;

/** Reads several runs as one: their distinct edges in ascending order. */
final class MergedRuns {
  private final EdgeRun.Cursor[] cursors;

  /** A binary heap of each run's next edge, with the smallest at index 1. */
  private final long[] edges;

  /** The run that each entry of the heap came from. */
  private final int[] origins;

  private long last = -1;

  MergedRuns(List<EdgeRun> runs) {
    cursors = runs.stream().map(EdgeRun::cursor).toArray(EdgeRun.Cursor[]::new);
    // With one more entry, each that has a left child has a right one.
    edges = new long[cursors.length + 2];
    origins = new int[edges.length];
    Arrays.fill(edges, EdgeRun.END);
    for (int run = cursors.length - 1; run >= 0; run--) {
      siftDown(run + 1, cursors[run].next(), run);
    }
  }

  /** The number of distinct edges in the runs. */
  static long count(List<EdgeRun> runs) {
    if (runs.size() == 1) {
      return runs.get(0).size();
    }
    MergedRuns merged = new MergedRuns(runs);
    long count = 0;
    while (merged.next() != EdgeRun.END) {
      count++;
    }
    return count;
  }

  /** The next edge, or {@link EdgeRun#END}. */
  long next() {
    while (edges[1] == last && last != EdgeRun.END) {
      siftDown(1, cursors[origins[1]].next(), origins[1]);
    }
    last = edges[1];
    return last;
  }

  private void siftDown(int start, long edge, int origin) {
    int index = start;
    while (2 * index <= cursors.length) {
      // The sign of the difference picks the smaller child, as a branch would often be
      // mispredicted.
      int child = 2 * index + (int) ((edges[2 * index + 1] - edges[2 * index]) >>> (Long.SIZE - 1));
      if (edges[child] >= edge) {
        break;
      }
      edges[index] = edges[child];
      origins[index] = origins[child];
      index = child;
    }
    edges[index] = edge;
    origins[index] = origin;
  }
}
