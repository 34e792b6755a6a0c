package org.pathmark.generator.infer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * For each node, the ends of labels that it has. With each end go two classes of degree: the node's
 * own, and that of one of its neighbours there. An entry packs the three into a short.
 */
final class Signatures {
  /** The classes of degree. Class 0 is for a node that lacks the end. */
  static final int CLASSES = 8;

  private static final int[] LEAST_DEGREES = {0, 1, 2, 4, 8, 16, 64, 256};

  /** Comparing ends takes time in the square of their number, so only the largest are used. */
  private static final int MOST_ENDS = 128;

  /** The sources or the targets of a label. */
  record End(GivenLabel label, boolean out) {
    int nodes() {
      return out ? label.sources() : label.targets();
    }
  }

  private final List<End> ends;
  private final int[] degrees;
  private final int[] starts;
  private final short[] entries;

  Signatures(List<GivenLabel> labels, int nodes) {
    ends =
        labels.stream()
            .filter(GivenLabel::hasOwnEdges)
            .sorted(Comparator.comparingInt(label -> -label.edges().size()))
            .flatMap(label -> Stream.of(new End(label, true), new End(label, false)))
            .filter(end -> end.out() || !end.label().symmetric())
            .limit(MOST_ENDS)
            .toList();
    degrees = new int[nodes];
    starts = new int[nodes + 1];
    int[] own = new int[nodes];
    int[] far = new int[nodes];
    for (End end : ends) {
      Edges edges = end.label().edges();
      for (int edge = 0; edge < edges.size(); edge++) {
        int node = edges.node(edge, end.out());
        starts[node] += own[node]++ == 0 ? 1 : 0;
        degrees[node]++;
      }
      clear(own, edges, end.out());
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    entries = new short[starts[nodes]];
    for (int end = ends.size() - 1; end >= 0; end--) {
      addEntries(end, own, far);
    }
  }

  /** Fills each node's entries from the back, which leaves its start where it belongs. */
  private void addEntries(int end, int[] own, int[] far) {
    Edges edges = ends.get(end).label().edges();
    boolean out = ends.get(end).out();
    for (int edge = 0; edge < edges.size(); edge++) {
      own[edges.node(edge, out)]++;
      far[edges.node(edge, !out)]++;
    }
    // Hubs tend to have low ids, so the neighbour is not the first but a random one: each edge of a
    // node is taken with a chance of one in those that are left.
    Random random = new Random(end);
    int[] full = own.clone();
    for (int edge = 0; edge < edges.size(); edge++) {
      int node = edges.node(edge, out);
      if (own[node] > 0 && (own[node] == 1 || random.nextInt(own[node]) == 0)) {
        int neighbour = degreeClass(far[edges.node(edge, !out)]);
        entries[--starts[node]] =
            (short) ((end * CLASSES + degreeClass(full[node])) * CLASSES + neighbour);
        own[node] = 0;
      } else if (own[node] > 0) {
        own[node]--;
      }
    }
    clear(far, edges, !out);
  }

  private static void clear(int[] counts, Edges edges, boolean out) {
    for (int edge = 0; edge < edges.size(); edge++) {
      counts[edges.node(edge, out)] = 0;
    }
  }

  private static int degreeClass(int degree) {
    int found = Arrays.binarySearch(LEAST_DEGREES, degree);
    return found >= 0 ? found : -found - 2;
  }

  List<End> ends() {
    return ends;
  }

  /** The number of a node's edges at all the ends. */
  int degree(int node) {
    return degrees[node];
  }

  int firstEntry(int node) {
    return starts[node];
  }

  int end(int entry) {
    return entries[entry] / (CLASSES * CLASSES);
  }

  int ownClass(int entry) {
    return entries[entry] / CLASSES % CLASSES;
  }

  int neighbourClass(int entry) {
    return entries[entry] % CLASSES;
  }

  /** The class of a node's degree at one end. */
  int classAt(int node, int end) {
    for (int entry = starts[node]; entry < starts[node + 1]; entry++) {
      if (end(entry) == end) {
        return ownClass(entry);
      }
    }
    return 0;
  }
}
