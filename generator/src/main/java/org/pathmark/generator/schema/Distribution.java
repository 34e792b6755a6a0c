package org.pathmark.generator.schema;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** How the in-degrees or the out-degrees of a constraint are distributed. */
public sealed interface Distribution {
  /** The side that takes whatever the other side gives. */
  Distribution UNSPECIFIED = new Unspecified();

  /** No wish for this side. */
  record Unspecified() implements Distribution {}

  /** Every degree from {@code min} to {@code max}, both included, is equally likely. */
  record Uniform(long min, long max) implements Distribution {
    public Uniform {
      if (min < 0 || max < min) {
        throw new IllegalArgumentException("a uniform distribution needs 0 <= min <= max");
      }
    }
  }

  /** A normal draw, rounded to the nearest degree that is not negative. */
  record Gaussian(double mean, double deviation) implements Distribution {
    public Gaussian {
      if (!(mean >= 0 && deviation >= 0 && Double.isFinite(mean + deviation))) {
        throw new IllegalArgumentException(
            "a Gaussian distribution needs a mean and a deviation of at least 0");
      }
    }
  }

  /** Degree k, from 1 up to {@code cap}, has a probability proportional to k^-exponent. */
  record Zipfian(double exponent, long cap) implements Distribution {
    /** The cap of a distribution that only the number of possible neighbours limits. */
    public static final long NO_CAP = Long.MAX_VALUE;

    public Zipfian {
      if (!(exponent >= 0 && Double.isFinite(exponent)) || cap < 1) {
        throw new IllegalArgumentException(
            "a Zipfian distribution needs an exponent of at least 0 and a cap of at least 1");
      }
    }

    /** A distribution without a cap. */
    public Zipfian(double exponent) {
      this(exponent, NO_CAP);
    }
  }

  /**
   * Each degree, which may be 0, has a probability proportional to its weight.
   *
   * @param weights by rising degree; those of 0 are left out
   */
  record Histogram(Map<Long, Double> weights) implements Distribution {
    public Histogram {
      SortedMap<Long, Double> sorted = new TreeMap<>(weights);
      double sum = sorted.values().stream().mapToDouble(Double::doubleValue).sum();
      if (!(sum > 0 && Double.isFinite(sum))
          || sorted.firstKey() < 0
          || sorted.values().stream().anyMatch(weight -> weight < 0)) {
        throw new IllegalArgumentException(
            "a histogram needs degrees and weights of at least 0, and one weight above 0");
      }
      sorted.values().removeIf(weight -> weight == 0);
      weights = Collections.unmodifiableMap(sorted);
    }

    /** The highest degree. */
    public long max() {
      return Collections.max(weights.keySet());
    }

    /** The mean of the degrees raised to a power: for 1, the mean degree. */
    public double moment(int power) {
      double sum = 0;
      double whole = 0;
      for (Map.Entry<Long, Double> bin : weights.entrySet()) {
        sum += bin.getValue() * StrictMath.pow((double) bin.getKey(), power);
        whole += bin.getValue();
      }
      return sum / whole;
    }
  }
}
