package org.pathmark.generator.selectivity;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Schema;

/**
 * What the degrees of a link look like in large generated graphs.
 *
 * @param edges the exponent with which its edges grow
 * @param hub the exponent with which the greatest degree grows
 * @param mean the mean degree
 * @param excess the mean number of further edges at a node that was reached over one of them
 */
record LinkDegrees(double edges, double hub, double mean, double excess) {
  private static final long SMALLER = 1_000_000;
  private static final long LARGER = 16 * SMALLER;

  /** Stands for an excess degree that has no bound. */
  private static final double UNBOUNDED = 1000;

  /** The degrees of each link, at the position of its id. */
  static List<LinkDegrees> allOf(Schema schema, List<SchemaLink> links) {
    GraphPlan smaller = GraphPlan.of(schema, SMALLER, Matching.STRETCH);
    GraphPlan larger = GraphPlan.of(schema, LARGER, Matching.STRETCH);
    List<LinkDegrees> all = new ArrayList<>();
    for (SchemaLink link : links) {
      double few = (double) smaller.constraints().get(link.id() / 2).edges();
      double many = (double) larger.constraints().get(link.id() / 2).edges();
      double edges = few < 1 ? 0 : StrictMath.log(many / few) / StrictMath.log(16);
      // The mean of a heavy-tailed distribution still rises a little between these two sizes. That
      // is not growth, so an exponent close to a whole number is rounded to it.
      edges = Math.abs(edges - Math.rint(edges)) < 0.05 ? Math.rint(edges) : edges;
      NodeType from = schema.types().get(link.from());
      NodeType to = schema.types().get(link.to());
      double mean = many / Math.max(1, from.count(LARGER));
      double hub = to.grows() ? hub(from, link.degrees(), edges) : 0;
      all.add(new LinkDegrees(edges, hub, mean, excess(link.degrees(), mean, hub)));
    }
    return all;
  }

  private static double hub(NodeType from, Distribution distribution, double edges) {
    if (!from.grows()) {
      return Math.min(1, edges);
    }
    double hub = Math.max(0, edges - 1);
    if (distribution instanceof Distribution.Zipfian zipfian
        && zipfian.cap() == Distribution.Zipfian.NO_CAP) {
      // The greatest of n draws is about n^(1/(s-1)), and no node has more than n neighbours.
      hub += zipfian.exponent() <= 2 ? 1 : 1 / (zipfian.exponent() - 1);
    }
    return Math.min(Math.min(1, edges), hub);
  }

  /** E[d²]/E[d] - 1, for a distribution that was stretched or thinned to the given mean. */
  private static double excess(Distribution distribution, double mean, double hub) {
    if (hub >= 0.5) {
      return UNBOUNDED;
    }
    double relativeVariance;
    if (distribution instanceof Distribution.Uniform uniform && uniform.max() > 0) {
      double width = (double) uniform.max() - uniform.min() + 1;
      double middle = ((double) uniform.max() + uniform.min()) / 2;
      relativeVariance = (width * width - 1) / 12 / (middle * middle);
    } else if (distribution instanceof Distribution.Gaussian gaussian && gaussian.mean() > 0) {
      double spread = Math.min(1, gaussian.deviation() / gaussian.mean());
      relativeVariance = spread * spread;
    } else if (distribution instanceof Distribution.Histogram histogram && histogram.max() > 0) {
      relativeVariance = histogram.moment(2) / (histogram.moment(1) * histogram.moment(1)) - 1;
    } else {
      return mean;
    }
    return Math.max(0, mean * (1 + relativeVariance) - 1);
  }
}
