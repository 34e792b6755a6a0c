package org.pathmark.harness.statistics;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The law {@code count = factor × nodes^exponent}: β and α in the paper. */
public record Growth(double exponent, double factor) {
  /**
   * The least-squares line through log count against log nodes (section 6.2). A count of zero has
   * no logarithm and is left out; with fewer than two other sizes there is no line.
   */
  public static Optional<Growth> fit(Map<Long, Double> countByNodes) {
    List<Map.Entry<Long, Double>> points =
        countByNodes.entrySet().stream().filter(p -> p.getKey() > 0 && p.getValue() > 0).toList();
    if (points.size() < 2) {
      return Optional.empty();
    }
    double meanX = Moments.mean(points.stream().map(p -> Math.log((double) p.getKey())).toList());
    double meanY = Moments.mean(points.stream().map(p -> Math.log(p.getValue())).toList());
    double products = 0;
    double squares = 0;
    for (Map.Entry<Long, Double> point : points) {
      double x = Math.log((double) point.getKey()) - meanX;
      products += x * (Math.log(point.getValue()) - meanY);
      squares += x * x;
    }
    double slope = products / squares;
    return Optional.of(new Growth(slope, Math.exp(meanY - slope * meanX)));
  }

  /** The count that the law gives for a graph of this size. */
  public double at(long nodes) {
    return factor * Math.pow((double) nodes, exponent);
  }
}
