package org.pathmark.generator.graph;

import org.pathmark.generator.schema.Distribution;

/** The sources or the targets of a constraint, at one graph size. Neither type is empty. */
final class ConstraintSide {
  private final Distribution distribution;
  private final long nodes;
  private final long neighbours;
  private final long floor;
  private final boolean grows;
  private final DegreeRuns asked;

  ConstraintSide(
      Distribution distribution, long nodes, long neighbours, boolean atLeastOne, boolean grows) {
    this.distribution = distribution;
    this.nodes = nodes;
    this.neighbours = neighbours;
    this.floor = atLeastOne ? 1 : 0;
    this.grows = grows;
    asked = sample();
  }

  Distribution distribution() {
    return distribution;
  }

  long nodes() {
    return nodes;
  }

  /** How many nodes the other side has: the highest degree without a repeated edge. */
  long neighbours() {
    return neighbours;
  }

  boolean atLeastOne() {
    return floor > 0;
  }

  boolean grows() {
    return grows;
  }

  boolean specified() {
    return !(distribution instanceof Distribution.Unspecified);
  }

  boolean uniform() {
    return distribution instanceof Distribution.Uniform;
  }

  /** The lowest degree that the schema allows and the other type makes possible. */
  long min() {
    return distribution instanceof Distribution.Uniform uniform ? possible(uniform.min()) : floor;
  }

  /** The highest such degree. */
  long max() {
    if (distribution instanceof Distribution.Uniform uniform) {
      return possible(uniform.max());
    }
    return distribution instanceof Distribution.Zipfian zipf ? possible(zipf.cap()) : neighbours;
  }

  double fewestEdges() {
    return (double) nodes * min();
  }

  double mostEdges() {
    return (double) nodes * max();
  }

  /** The degrees that this side has when nothing else has a say. */
  DegreeRuns asked() {
    return asked;
  }

  private DegreeRuns sample() {
    if (!specified()) {
      return DegreeRuns.even(nodes, 0);
    }
    if (distribution instanceof Distribution.Gaussian gaussian) {
      return Families.gaussian(nodes, gaussian.mean(), gaussian.deviation(), min(), max());
    }
    if (distribution instanceof Distribution.Histogram histogram) {
      return Families.histogram(nodes, histogram.weights(), min(), max());
    }
    return distribution instanceof Distribution.Zipfian zipf
        ? Families.zipfian(nodes, zipf.exponent(), max())
        : Families.uniform(nodes, min(), max());
  }

  /** Degrees of the same family that sum to {@code edges}, within each bound that allows it. */
  DegreeRuns fitted(long edges) {
    boolean enough = edges >= fewestEdges();
    boolean room = edges <= mostEdges();
    long min = enough ? min() : Math.min(floor, edges / nodes);
    long max = room ? max() : neighbours;
    if (!specified()) {
      return Families.binomial(nodes, neighbours, (double) edges / nodes).scale(edges, min, max);
    }
    if (distribution instanceof Distribution.Gaussian gaussian) {
      return scaledGaussian(gaussian, edges, min).scale(edges, min, max);
    }
    return uniform() && enough && room ? withinBounds(edges) : asked.scale(edges, min, max);
  }

  /**
   * A narrower range is still uniform. But where the totals nearly agree the spread should stay,
   * and if narrowing would take a tenth of it, the degrees lean to one side instead.
   */
  private DegreeRuns withinBounds(long edges) {
    double change = Math.abs(edges - asked.total());
    boolean lean = change <= asked.total() / 8 && change > (mostEdges() - fewestEdges()) / 20;
    DegreeRuns near = lean ? Families.nearlyUniform(nodes, min(), max(), edges) : asked;
    return near.squeeze(edges, min(), max());
  }

  /** Scales before rounding: scaling rounded degrees would leave gaps and widen the spread. */
  private DegreeRuns scaledGaussian(Distribution.Gaussian gaussian, long edges, long min) {
    double width = gaussian.mean() + gaussian.deviation();
    if (width == 0) {
      return DegreeRuns.even(nodes, edges);
    }
    double mean = gaussian.mean() / width;
    double deviation = gaussian.deviation() / width;
    // At width 1 the mean of the draws, with negative ones as 0, is above a third.
    double low = 0;
    double high = 3.0 * edges / nodes + 3;
    for (int step = 0; step < 16; step++) {
      double middle = (low + high) / 2;
      DegreeRuns tried =
          Families.gaussian(nodes, middle * mean, middle * deviation, min, neighbours);
      if (tried.total() < edges) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Families.gaussian(nodes, high * mean, high * deviation, min, neighbours);
  }

  private long possible(long degree) {
    return Math.max(floor, Math.min(degree, neighbours));
  }
}
