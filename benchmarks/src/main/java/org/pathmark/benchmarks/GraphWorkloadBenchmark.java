package org.pathmark.benchmarks;

import java.io.IOException;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.GraphWorkloads;
import org.pathmark.generator.workload.Workload;

/**
 * The time to draw the default 30 queries from a graph of a million edges, with its indexing. The
 * generator sees the edges and not their schema. Each iteration has another seed.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 2)
public class GraphWorkloadBenchmark {
  private static final int EDGES = 1_000_000;
  private static final int PROBE_NODES = 100_000;

  /** A shipped scenario, or {@code social} for a network with one label, hubs and triangles. */
  @Param({"bib", "lsn", "parts", "social"})
  public String source;

  private Graph graph;
  private long seed;

  @Setup
  public void build() throws IOException {
    MemoryGraph.Builder edges = MemoryGraph.builder();
    if (source.equals("social")) {
      addSocialNetwork(edges);
    } else {
      Schema schema = Configurations.load(source, warning -> {}).schema();
      long probed = GraphPlan.of(schema, PROBE_NODES, Matching.STRETCH).edgeCount();
      Graph generated =
          GeneratedGraph.of(schema, (long) EDGES * PROBE_NODES / probed, 1, Matching.STRETCH);
      generated.forEachEdge(
          (from, label, to) -> edges.add("n" + from, generated.labels().get(label), "n" + to));
    }
    graph = edges.build();
  }

  /** Each member follows eight earlier ones, and often copies another member's choice. */
  private static void addSocialNetwork(MemoryGraph.Builder edges) {
    Random random = new Random(1);
    int[] followed = new int[EDGES];
    for (int edge = 8; edge < EDGES * 4 / 5; edge++) {
      int member = edge / 8;
      int near = Math.max(0, member - 1 - random.nextInt(20));
      followed[edge] = random.nextBoolean() ? near : followed[random.nextInt(8 * member)];
      edges.add("n" + member, "follows", "n" + followed[edge]);
      if (random.nextInt(3) == 0) {
        edges.add("n" + followed[edge], "follows", "n" + member);
      }
    }
  }

  @Benchmark
  public Workload thirtyForAGraph() {
    Workload workload =
        new GraphWorkloads(graph, Evaluator.of(graph), ++seed)
            .next(GraphWorkloads.DEFAULT, System.err::println);
    System.err.println(QueryFiles.text(workload));
    return workload;
  }
}
