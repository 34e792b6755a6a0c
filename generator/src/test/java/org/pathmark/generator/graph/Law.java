package org.pathmark.generator.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ZipfDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.pathmark.generator.schema.Distribution;

/** The probability of each degree, worked out by Commons Statistics and not by the generator. */
final class Law {
  private final double[] chances;

  Law(double[] chances) {
    this.chances = chances;
  }

  static Law of(Distribution distribution, int neighbours) {
    double[] chances = new double[neighbours + 1];
    if (distribution instanceof Distribution.Uniform uniform) {
      for (int degree = (int) uniform.min(); degree <= uniform.max(); degree++) {
        chances[degree] = 1.0 / (uniform.max() - uniform.min() + 1);
      }
    } else if (distribution instanceof Distribution.Gaussian gaussian) {
      NormalDistribution normal = NormalDistribution.of(gaussian.mean(), gaussian.deviation());
      chances[0] = normal.cumulativeProbability(0.5);
      for (int degree = 1; degree <= neighbours; degree++) {
        chances[degree] = normal.probability(degree - 0.5, degree + 0.5);
      }
    } else if (distribution instanceof Distribution.Zipfian zipfian) {
      ZipfDistribution zipf =
          ZipfDistribution.of((int) Math.min(neighbours, zipfian.cap()), zipfian.exponent());
      for (int degree = 1; degree <= neighbours; degree++) {
        chances[degree] = zipf.probability(degree);
      }
    }
    return new Law(chances);
  }

  double mean() {
    return IntStream.range(0, chances.length).mapToDouble(d -> d * chances[d]).sum();
  }

  double deviation() {
    double mean = mean();
    return Math.sqrt(
        IntStream.range(0, chances.length)
            .mapToDouble(d -> (d - mean) * (d - mean) * chances[d])
            .sum());
  }

  /** The p-value of a chi-squared test, with rare degrees pooled until five nodes are expected. */
  double fit(long[] degrees) {
    long[] counts = new long[chances.length];
    for (long degree : degrees) {
      counts[(int) degree]++;
    }
    List<double[]> bins = new ArrayList<>();
    double[] bin = new double[2];
    for (int degree = 0; degree < chances.length; degree++) {
      bin[0] += chances[degree] * degrees.length;
      bin[1] += (double) counts[degree];
      if (bin[0] >= 5) {
        bins.add(bin);
        bin = new double[2];
      }
    }
    bins.get(bins.size() - 1)[0] += bin[0];
    bins.get(bins.size() - 1)[1] += bin[1];
    return ChiSquareTest.withDefaults()
        .test(
            bins.stream().mapToDouble(pooled -> pooled[0]).toArray(),
            bins.stream().mapToLong(pooled -> (long) pooled[1]).toArray())
        .getPValue();
  }
}
