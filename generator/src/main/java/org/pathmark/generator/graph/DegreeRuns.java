package org.pathmark.generator.graph;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;

/**
 * The degrees of one side of a constraint, as runs of nodes with equal degree, highest first. A
 * node's place in this order is its rank. The size depends on the number of distinct degrees only.
 */
final class DegreeRuns {
  private final long[] degrees;
  private final long[] counts;
  private final long nodes;
  private final double total;

  private DegreeRuns(long[] degrees, long[] counts) {
    this.degrees = degrees;
    this.counts = counts;
    long nodeSum = 0;
    double degreeSum = 0;
    for (int run = 0; run < degrees.length; run++) {
      nodeSum += counts[run];
      degreeSum += (double) counts[run] * degrees[run];
    }
    nodes = nodeSum;
    total = degreeSum;
  }

  /** Degrees that differ by at most one and have the given sum. */
  static DegreeRuns even(long nodes, long total) {
    return new Builder().spread(total, nodes).build();
  }

  int runs() {
    return degrees.length;
  }

  long degree(int run) {
    return degrees[run];
  }

  long count(int run) {
    return counts[run];
  }

  long nodes() {
    return nodes;
  }

  /** The number of slots. A side may ask for more than a long holds; up to 2^53 this is exact. */
  double total() {
    return total;
  }

  long max() {
    return runs() == 0 ? 0 : degrees[0];
  }

  long min() {
    return runs() == 0 ? 0 : degrees[runs() - 1];
  }

  /** Moves each degree outside the bounds to the nearer bound. */
  DegreeRuns clamp(long min, long max) {
    Builder clamped = new Builder();
    for (int run = 0; run < runs(); run++) {
      clamped.add(Math.max(min, Math.min(max, degrees[run])), counts[run]);
    }
    return clamped.build();
  }

  /** The highest degrees of so many nodes, with degree 0 for any that are added. */
  DegreeRuns resized(long size) {
    Builder resized = new Builder();
    long left = size;
    for (int run = 0; run < runs(); run++) {
      resized.add(degrees[run], Math.min(left, counts[run]));
      left -= Math.min(left, counts[run]);
    }
    return resized.add(0, left).build();
  }

  /** Multiplies all degrees by the one factor that gives the sum, which the bounds must allow. */
  DegreeRuns scale(long sum, long min, long max) {
    double factor = sum / Math.max(1, total);
    if (total == 0 || factor * max() > max || factor * min() < min) {
      if (sum(scaled((double) max, min, max)) < sum) {
        // No factor lifts a degree of 0.
        return clamp(min, max).squeeze(sum, min, max);
      }
      double low = 0;
      factor = (double) max;
      for (int step = 0; step < 128 && Math.nextUp(low) < factor; step++) {
        double middle = (low + factor) / 2;
        if (sum(scaled(middle, min, max)) < sum) {
          low = middle;
        } else {
          factor = middle;
        }
      }
    }
    return round(scaled(factor, min, max), sum, min, max);
  }

  /** Reaches the sum by narrowing the degrees towards one bound, so uniform ones stay uniform. */
  DegreeRuns squeeze(long sum, long min, long max) {
    if (sum == (long) total) {
      return this;
    }
    long bound = sum > total ? max : min;
    double share = (sum - total) / ((double) nodes * bound - total);
    return round(degree -> degree + (bound - degree) * share, sum, min, max);
  }

  /** The degrees of the same nodes when each also has an independent degree from the other. */
  DegreeRuns plus(DegreeRuns other) {
    Builder sums = new Builder();
    long[] unused = other.counts.clone();
    long unusedNodes = nodes;
    for (int run = 0; run < runs(); run++) {
      long needed = counts[run];
      long later = unusedNodes;
      for (int partner = 0; needed > 0; partner++) {
        long fair = Math.round((double) needed * unused[partner] / later);
        later -= unused[partner];
        long taken = Math.max(needed - later, Math.min(fair, Math.min(needed, unused[partner])));
        sums.add(degrees[run] + other.degrees[partner], taken);
        unused[partner] -= taken;
        needed -= taken;
      }
      unusedNodes -= counts[run];
    }
    return sums.build();
  }

  private static LongToDoubleFunction scaled(double factor, long min, long max) {
    return degree -> Math.max((double) min, Math.min((double) max, factor * degree));
  }

  private double sum(LongToDoubleFunction wanted) {
    double sum = 0;
    for (int run = 0; run < runs(); run++) {
      sum += counts[run] * wanted.applyAsDouble(degrees[run]);
    }
    return sum;
  }

  /** Rounds some nodes of each run up and the others down, so that the sum is exact. */
  private DegreeRuns round(LongToDoubleFunction wanted, long sum, long min, long max) {
    long[] slots = new long[runs()];
    long given = 0;
    double owed = 0;
    for (int run = 0; run < runs(); run++) {
      owed += counts[run] * wanted.applyAsDouble(degrees[run]);
      slots[run] = bounded(Math.round(owed) - given, run, min, max);
      given += slots[run];
    }
    Builder rounded = new Builder();
    for (int run = 0; run < runs(); run++) {
      // Whatever floating-point error has left over goes to the first runs with room.
      long corrected = bounded(slots[run] + sum - given, run, min, max);
      given += corrected - slots[run];
      rounded.spread(corrected, counts[run]);
    }
    return rounded.build();
  }

  private long bounded(long slots, int run, long min, long max) {
    return Math.max(counts[run] * min, Math.min(slots, (long) ((double) counts[run] * max)));
  }

  /** Collects runs in any order. */
  static final class Builder {
    private final Map<Long, Long> runs = new TreeMap<>(Comparator.reverseOrder());

    Builder add(long degree, long count) {
      if (count > 0) {
        runs.merge(degree, count, Long::sum);
      }
      return this;
    }

    private Builder spread(long slots, long count) {
      return count == 0
          ? this
          : add(slots / count + 1, slots % count).add(slots / count, count - slots % count);
    }

    DegreeRuns build() {
      long[] degrees = new long[runs.size()];
      long[] counts = new long[runs.size()];
      int next = 0;
      for (Map.Entry<Long, Long> run : runs.entrySet()) {
        degrees[next] = run.getKey();
        counts[next++] = run.getValue();
      }
      return new DegreeRuns(degrees, counts);
    }
  }
}
