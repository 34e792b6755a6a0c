package org.pathmark.generator.schema;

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
}
