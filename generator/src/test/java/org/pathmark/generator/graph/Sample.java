package org.pathmark.generator.graph;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;

/** The counted degrees of a graph whose edges go from type a to type b. */
final class Sample {
  final GraphPlan plan;
  final long[] out;
  final long[] in;

  /** Also checks what holds for every graph: typed ends, no repeat, the planned edge count. */
  Sample(Schema schema, long nodes, long seed, Matching matching) {
    GeneratedGraph graph = GeneratedGraph.of(schema, nodes, seed, matching);
    plan = graph.plan();
    TypeRange targets = plan.typeRange("b");
    out = new long[(int) plan.typeRange("a").count()];
    in = new long[(int) targets.count()];
    LongOpenHashSet edges = new LongOpenHashSet((int) plan.edgeCount());
    forEachEdge(
        graph,
        (source, label, target) -> {
          out[(int) source]++;
          in[(int) (target - targets.first())]++;
          edges.add(source << 32 | target);
        });
    assertThat(sum(out)).as("edges given").isEqualTo(plan.edgeCount());
    assertThat((long) edges.size()).as("distinct edges").isEqualTo(plan.edgeCount());
  }

  /** A stretched graph between two types that both grow. */
  static Sample of(int sources, int targets, Constraint... constraints) {
    return new Sample(schema(grows(sources), grows(targets), constraints), 1, 1, Matching.STRETCH);
  }

  static Quantity grows(double share) {
    return new Quantity.Proportion(share);
  }

  static Schema schema(Quantity sources, Quantity targets, Constraint... constraints) {
    return new Schema(
        List.of(new NodeType("a", sources), new NodeType("b", targets)),
        List.of(new Predicate("p", null)),
        List.of(constraints));
  }

  static Constraint link(Distribution out, Distribution in) {
    return new Constraint("a", "p", "b", out, in);
  }

  static void forEachEdge(Graph graph, EdgeSink sink) {
    try {
      graph.forEachEdge(sink);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  static long sum(long[] degrees) {
    return Arrays.stream(degrees).sum();
  }

  static long min(long[] degrees) {
    return Arrays.stream(degrees).min().orElseThrow();
  }

  static long max(long[] degrees) {
    return Arrays.stream(degrees).max().orElseThrow();
  }

  static double mean(long[] degrees) {
    return (double) sum(degrees) / degrees.length;
  }

  static double deviation(long[] degrees) {
    double mean = mean(degrees);
    return Math.sqrt(
        Arrays.stream(degrees).mapToDouble(d -> (d - mean) * (d - mean)).average().orElseThrow());
  }
}
