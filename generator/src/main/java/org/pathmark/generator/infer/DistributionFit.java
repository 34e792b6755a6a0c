package org.pathmark.generator.infer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.schema.Distribution;

/**
 * Finds a distribution for observed degrees. A family fits if the degrees that the generator would
 * take from it are close to them in every way that decides a query's count. Otherwise the result is
 * a histogram.
 */
final class DistributionFit {
  /** Fewer nodes than this say too little of a family. */
  private static final long FEWEST_NODES = 50;

  private static final double EDGES_TOLERANCE = 0.01;

  /** The sum of the squared degrees is the number of paths that turn round at these nodes. */
  private static final double SQUARES_TOLERANCE = 0.1;

  /** The most by which the shares of the nodes up to any degree may differ. */
  private static final double SHARE_TOLERANCE = 0.02;

  /** A histogram joins higher degrees into bins. */
  private static final long EXACT_DEGREES = 12;

  private static final double BIN_WIDTH = 1.4;

  private final SortedMap<Long, Long> observed;
  private final long nodes;
  private final long neighbours;

  /** Takes how many nodes have each degree, and the number of nodes of the other type. */
  DistributionFit(SortedMap<Long, Long> observed, long neighbours) {
    this.observed = observed;
    this.neighbours = neighbours;
    nodes = (long) sum(observed, 0);
  }

  /** A distribution with exactly the observed number of edges, and of nodes without one. */
  Distribution exact() {
    return observed.size() == 1 ? uniform() : histogram();
  }

  Distribution simplest() {
    if (nodes < FEWEST_NODES || observed.size() == 1) {
      return exact();
    }
    return Stream.<Supplier<Distribution>>of(this::uniform, this::gaussian, this::zipfian)
        .limit(observed.firstKey() == 1 ? 3 : 2)
        .map(Supplier::get)
        .filter(this::fits)
        .findFirst()
        .orElseGet(this::histogram);
  }

  private Distribution uniform() {
    return new Distribution.Uniform(observed.firstKey(), observed.lastKey());
  }

  private Distribution gaussian() {
    double mean = sum(observed, 1) / nodes;
    // Rounding to whole degrees adds a twelfth to the variance.
    double variance = sum(observed, 2) / nodes - mean * mean - 1.0 / 12;
    return new Distribution.Gaussian(rounded(mean), rounded(Math.sqrt(Math.max(0, variance))));
  }

  /** The exponent that gives the observed number of edges, found by bisection. */
  private Distribution zipfian() {
    double low = 1;
    double high = 6;
    for (int step = 0; step < 13; step++) {
      double middle = (low + high) / 2;
      if (sum(generated(new Distribution.Zipfian(middle)), 1) > sum(observed, 1)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new Distribution.Zipfian(rounded(high));
  }

  /** The nodes of a bin get the two degrees around their mean, so the number of edges stays. */
  Distribution histogram() {
    Map<Long, Double> weights = new TreeMap<>();
    for (SortedMap<Long, Long> rest = observed; !rest.isEmpty(); ) {
      long first = rest.firstKey();
      long end = first <= EXACT_DEGREES ? first + 1 : (long) (first * BIN_WIDTH);
      long count = (long) sum(rest.headMap(end), 0);
      long edges = (long) sum(rest.headMap(end), 1);
      weights.merge(edges / count, (double) (count - edges % count), Double::sum);
      weights.merge(edges / count + 1, (double) (edges % count), Double::sum);
      rest = rest.tailMap(end);
    }
    return new Distribution.Histogram(weights);
  }

  private boolean fits(Distribution distribution) {
    SortedMap<Long, Long> generated = generated(distribution);
    SortedMap<Long, Long> surplus = new TreeMap<>(generated);
    observed.forEach((degree, count) -> surplus.merge(degree, -count, Long::sum));
    long running = 0;
    for (long difference : surplus.values()) {
      running += difference;
      if (Math.abs(running) > SHARE_TOLERANCE * nodes) {
        return false;
      }
    }
    return Math.abs(sum(surplus, 1)) <= EDGES_TOLERANCE * sum(observed, 1)
        && Math.abs(sum(surplus, 2)) <= SQUARES_TOLERANCE * sum(observed, 2);
  }

  private SortedMap<Long, Long> generated(Distribution distribution) {
    return GraphPlan.nodesByDegree(distribution, nodes, neighbours);
  }

  private static double sum(Map<Long, Long> histogram, int power) {
    double sum = 0;
    for (Map.Entry<Long, Long> bin : histogram.entrySet()) {
      sum += bin.getValue() * StrictMath.pow((double) bin.getKey(), power);
    }
    return sum;
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
  }
}
