package org.pathmark.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.Schema;

/** The three stages of graph generation on one core. The rows marked {@code edges} are per edge. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class GraphBenchmark {
  @Param({"bib", "wd"})
  public String scenario;

  @Param("200000")
  public long nodes;

  private Schema schema;
  private GeneratedGraph graph;

  @Setup
  public void load() {
    schema = Configurations.load(scenario, warning -> {}).schema();
    graph = GeneratedGraph.of(schema, nodes, 1, Matching.STRETCH);
  }

  /** Sampling the degrees of all nodes, and fitting each follower to its leader. */
  @Benchmark
  @OutputTimeUnit(TimeUnit.MILLISECONDS)
  public GraphPlan sampling() {
    return GraphPlan.of(schema, nodes, Matching.STRETCH);
  }

  /** Matching slots, removing repeats and naming nodes. */
  @Benchmark
  public void matching(Work work, Blackhole hole) throws IOException {
    graph.forEachEdge((source, label, target) -> hole.consume(source ^ target));
    work.edges += graph.plan().edgeCount();
  }

  /** Matching and formatting together; the difference from {@link #matching} is the formatting. */
  @Benchmark
  public void formatting(Text text, Work work) throws IOException {
    GraphText edges = GraphText.edges(graph, text.format);
    edges.write(0, edges.chunkCount(), false, OutputStream.nullOutputStream());
    work.edges += graph.plan().edgeCount();
  }

  /** The formats with the shortest and the longest lines. */
  @State(Scope.Benchmark)
  public static class Text {
    @Param({"EDGES", "NTRIPLES"})
    public GraphFormat format;
  }

  /** Lets JMH divide the time by the edges. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Work {
    public long edges;

    @Setup(Level.Iteration)
    public void reset() {
      edges = 0;
    }
  }
}
