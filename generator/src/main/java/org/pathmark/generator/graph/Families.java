package org.pathmark.generator.graph;

import java.util.Arrays;
import java.util.Map;

/**
 * Samples each family of distributions at evenly spaced quantiles. The degrees then fit their
 * distribution as closely as the number of nodes allows, and no seed has a lucky hub. Only {@link
 * StrictMath} and plain arithmetic are used, which every JDK computes alike.
 *
 * <p>With an exponent s above 1, the largest of n Zipfian degrees grows like n^(1/(s-1)), and a
 * fixed type has the same hubs at every size. Zipfian degrees above 1,024 come in steps of 0.4%,
 * and a range of more than 4,096 uniform or Gaussian degrees in 4,096 steps.
 */
final class Families {
  /** A wider range of uniform or Gaussian degrees is cut into this many equal bins. */
  private static final long BINS = 4096;

  /** Zipfian degrees above this are binned, each bin 1/256 wider than the one before. */
  private static final long EXACT_ZIPFIAN = 1024;

  /** Not one node in 2^40 lies more deviations than this from the mean. */
  private static final double REACH = 7.5;

  private static final double STEEPEST = 64;

  private Families() {}

  static DegreeRuns uniform(long nodes, long min, long max) {
    return tilted(nodes, min, max, 0);
  }

  /** Of all distributions with these bounds and about this sum, the one closest to uniform. */
  static DegreeRuns nearlyUniform(long nodes, long min, long max, long sum) {
    double low = -STEEPEST;
    double high = STEEPEST;
    for (int step = 0; step < 20; step++) {
      double middle = (low + high) / 2;
      if (tilted(nodes, min, max, middle).total() < sum) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return tilted(nodes, min, max, high);
  }

  /** The weights rise by a factor of about e^slope from one bound to the other. */
  private static DegreeRuns tilted(long nodes, long min, long max, double slope) {
    Weights histogram = new Weights();
    long step = (max - min) / BINS + 1;
    for (long from = min; from <= max; from += step) {
      long width = Math.min(step, max - from + 1);
      histogram.add(
          from + width / 2, width * StrictMath.exp(slope * (from - min) / (max - min + 1)));
    }
    return histogram.sample(nodes);
  }

  /** Normal draws, rounded, with those outside the bounds moved to the nearer one. */
  static DegreeRuns gaussian(long nodes, double mean, double deviation, long min, long max) {
    long low = Math.max(min, Math.min(max, Math.round(mean - REACH * deviation)));
    long high = Math.max(min, Math.min(max, Math.round(mean + REACH * deviation)));
    Weights histogram = new Weights();
    long step = (high - low) / BINS + 1;
    double remaining = 1;
    for (long from = low; from <= high; from += step) {
      long to = Math.min(from + step - 1, high);
      double above = to == high ? 0 : normalTail((to + 0.5 - mean) / deviation);
      histogram.add(from == low ? low : (from + to + 1) / 2, Math.max(0, remaining - above));
      remaining = above;
    }
    return histogram.sample(nodes);
  }

  static DegreeRuns zipfian(long nodes, double exponent, long cap) {
    Weights histogram = new Weights();
    long from = 1;
    while (from <= cap) {
      long width = from <= EXACT_ZIPFIAN ? 1 : Math.min(from / 256, cap - from + 1);
      histogram.add(from + width / 2, width * StrictMath.pow(from + (width - 1) / 2.0, -exponent));
      from += width;
    }
    return histogram.sample(nodes);
  }

  /** The given degrees, with those outside the bounds moved to the nearer one. */
  static DegreeRuns histogram(long nodes, Map<Long, Double> weights, long min, long max) {
    Weights histogram = new Weights();
    weights.forEach(histogram::add);
    return histogram.sample(nodes).clamp(min, max);
  }

  /** The degrees that arise when each of {@code trials} neighbours picks nodes at random. */
  static DegreeRuns binomial(long nodes, long trials, double mean) {
    double chance = mean / trials;
    double deviation = StrictMath.sqrt(Math.max(0, mean * (1 - chance)));
    if (deviation > 32 || deviation == 0) {
      return gaussian(nodes, mean, deviation, 0, trials);
    }
    // A Poisson tail is longer than a normal one, the more so the smaller the mean.
    long reach = (long) (REACH * deviation) + 8;
    long mode = Math.round(mean);
    long low = Math.max(0, mode - reach);
    Weights histogram = new Weights();
    double weight = 1;
    for (long degree = low; degree <= Math.min(trials, mode + reach); degree++) {
      histogram.add(degree, weight);
      weight *= (trials - degree) * chance / ((degree + 1) * (1 - chance));
    }
    return histogram.sample(nodes);
  }

  /** P(Z > z), to 7.5e-8, by formula 26.2.17 of Abramowitz and Stegun. */
  private static double normalTail(double z) {
    double t = 1 / (1 + 0.2316419 * Math.abs(z));
    double series =
        t
            * (0.31938153
                + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
    double tail = series * StrictMath.exp(-z * z / 2) / StrictMath.sqrt(2 * Math.PI);
    return z < 0 ? 1 - tail : tail;
  }

  /** Degrees in rising order, with weights that need not sum to 1. */
  private static final class Weights {
    private long[] degrees = new long[16];
    private double[] weights = new double[16];
    private int bins;

    void add(long degree, double weight) {
      if (bins == degrees.length) {
        degrees = Arrays.copyOf(degrees, 2 * bins);
        weights = Arrays.copyOf(weights, 2 * bins);
      }
      degrees[bins] = degree;
      weights[bins++] = weight;
    }

    DegreeRuns sample(long nodes) {
      double whole = 0;
      for (int bin = bins - 1; bin >= 0; bin--) {
        whole += weights[bin];
      }
      DegreeRuns.Builder sample = new DegreeRuns.Builder();
      double tail = 0;
      long placed = 0;
      for (int bin = bins - 1; bin >= 0; bin--) {
        tail += weights[bin];
        long reached = Math.round(tail / whole * nodes);
        sample.add(degrees[bin], reached - placed);
        placed = reached;
      }
      return sample.build();
    }
  }
}
