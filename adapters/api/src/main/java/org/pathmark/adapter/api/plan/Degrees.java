package org.pathmark.adapter.api.plan;

/**
 * A summary, in constant memory, of how often each node is at one end of a set of edges. It does
 * not depend on the order of the edges, and its estimates are good to about an eighth.
 *
 * <p>A hash sends each node to one of a few buckets. A bucket keeps the longest run of zeros in its
 * nodes' hashes, which tells how many different ones there are (HyperLogLog). It also adds 1 or -1
 * for each edge, as the node's hash says. Multiplying two such sums cancels all but the pairs of
 * edges at the same node (a count sketch), which gives the size of a join, hubs included.
 */
final class Degrees {
  private static final int BUCKETS = 128;
  private static final double HYPER_LOG_LOG_BIAS = 0.7213 / (1 + 1.079 / BUCKETS);

  /** How many standard errors a product must reach to count as more than chance. */
  private static final double SIGNIFICANT = 4;

  private final byte[] zeros = new byte[BUCKETS];
  private final long[] sums = new long[BUCKETS];
  private long edges;

  void add(long node) {
    long hash = (node + 1) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
    hash ^= hash >>> 31;
    int bucket = (int) hash & (BUCKETS - 1);
    zeros[bucket] = (byte) Math.max(zeros[bucket], Long.numberOfLeadingZeros(hash) + 1);
    sums[bucket] += (hash & BUCKETS) == 0 ? 1 : -1;
    edges++;
  }

  void addAll(Degrees other) {
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      zeros[bucket] = (byte) Math.max(zeros[bucket], other.zeros[bucket]);
      sums[bucket] += other.sums[bucket];
    }
    edges += other.edges;
  }

  long edges() {
    return edges;
  }

  /** How many different nodes there are, and at least 1. */
  double nodes() {
    double inverse = 0;
    int empty = 0;
    for (byte run : zeros) {
      inverse += Math.scalb(1.0, -run);
      empty += run == 0 ? 1 : 0;
    }
    double nodes = HYPER_LOG_LOG_BIAS * BUCKETS * BUCKETS / inverse;
    if (nodes < 2.5 * BUCKETS && empty > 0) {
      nodes = BUCKETS * StrictMath.log((double) BUCKETS / empty);
    }
    return Math.max(1, Math.min(edges, nodes));
  }

  /**
   * How many pairs of one of these edges and one of the others meet at a node. Unless the two share
   * hubs, it assumes even degrees, and that the fewer nodes are among the more.
   */
  double meetings(Degrees other) {
    double even = (double) edges * other.edges / Math.max(nodes(), other.nodes());
    double measured = product(other);
    double error = Math.sqrt(product(this) * other.product(other) / BUCKETS);
    return measured > SIGNIFICANT * error ? Math.max(even, measured) : even;
  }

  private double product(Degrees other) {
    double product = 0;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      product += (double) sums[bucket] * other.sums[bucket];
    }
    return product;
  }
}
