package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A label of the given graph.
 *
 * @param edges its edges, which all run both ways if it is symmetric
 * @param sources the number of distinct sources
 * @param targets the number of distinct targets
 * @param inverseOf the label whose edges these are, reversed, or null
 */
record GivenLabel(
    String name,
    Edges edges,
    int sources,
    int targets,
    boolean symmetric,
    @Nullable String inverseOf) {
  /** The share of a label's edges that must run both ways for it to count as symmetric. */
  private static final double SYMMETRIC = 0.9;

  /** The share of each of two labels' edges that the other must have for them to be inverses. */
  private static final double INVERSE = 0.96;

  private static final int FINGERPRINTS = 4;

  /** Finds the symmetric labels and the pairs of inverses. */
  static List<GivenLabel> allOf(List<String> names, List<Edges> edges) {
    List<GivenLabel> labels = new ArrayList<>();
    Map<Long, Integer> byFingerprint = new HashMap<>();
    BitSet scratch = new BitSet();
    BitSet paired = new BitSet();
    for (int i = 0; i < names.size(); i++) {
      boolean symmetric = edges.get(i).shareReversedIn(edges.get(i)) >= SYMMETRIC;
      Edges own = symmetric ? edges.get(i).madeSymmetric() : edges.get(i);
      labels.add(
          new GivenLabel(
              names.get(i),
              own,
              own.nodeCount(true, scratch),
              own.nodeCount(false, scratch),
              symmetric,
              null));
      for (int salt = 0; !symmetric && !paired.get(i) && salt < FINGERPRINTS; salt++) {
        Integer other = byFingerprint.get(fingerprint(own, false, salt));
        if (other != null
            && other != i
            && !paired.get(other)
            && areInverses(own, edges.get(other))) {
          paired.set(i);
          paired.set(other);
          // The label that points up, from many nodes to few, keeps the constraints.
          int kept = labels.get(other).pointsUp() ? other : i;
          int implied = other + i - kept;
          labels.set(implied, labels.get(implied).asInverseOf(names.get(kept)));
        }
        byFingerprint.put(fingerprint(own, true, salt), i);
      }
    }
    return labels;
  }

  /**
   * The least hash of the edges, read forwards or backwards. Two labels with nearly the same edges
   * nearly always share it, so not all pairs of labels need comparing.
   */
  private static long fingerprint(Edges edges, boolean forwards, int salt) {
    long offset = HashCommon.murmurHash3(salt + 1L);
    long least = Long.MAX_VALUE;
    for (int edge = 0; edge < edges.size(); edge++) {
      long pair = Edges.pair(edges.node(edge, forwards), edges.node(edge, !forwards));
      least = Math.min(least, HashCommon.murmurHash3(pair + offset));
    }
    return least;
  }

  private static boolean areInverses(Edges one, Edges other) {
    return Math.min(one.size(), other.size()) >= INVERSE * Math.max(one.size(), other.size())
        && one.shareReversedIn(other) >= INVERSE
        && other.shareReversedIn(one) >= INVERSE;
  }

  private GivenLabel asInverseOf(String original) {
    return new GivenLabel(name, edges, sources, targets, false, original);
  }

  /** This label with other edges between the same sources and targets. */
  GivenLabel withEdges(Edges others) {
    return new GivenLabel(name, others, sources, targets, symmetric, inverseOf);
  }

  boolean pointsUp() {
    return sources >= targets;
  }

  /** Whether the schema needs constraints for it. */
  boolean hasOwnEdges() {
    return inverseOf == null && edges.size() > 0;
  }
}
