package org.pathmark.benchmarks;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.generator.workload.WorkloadGenerator;
import org.pathmark.generator.workload.WorkloadSpec;

/** The reference evaluator on Bib. Each time includes generating and indexing the graph. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 5)
@Fork(value = 1, jvmArgsAppend = "-Xmx768m")
public class EvaluatorBenchmark {
  private Configuration bib;

  @Setup
  public void load() {
    bib = Configurations.load("bib", warning -> {});
  }

  /** The 120 queries of Len, Dis, Con and Rec. */
  @State(Scope.Benchmark)
  public static class Workloads {
    private final List<Query> queries = new ArrayList<>();

    @Setup
    public void generate(EvaluatorBenchmark scenario) {
      for (WorkloadSpec spec : scenario.bib.workloads()) {
        WorkloadGenerator.generate(
                scenario.bib.schema(), spec, 42, SelectivityMode.VERIFIED, warning -> {})
            .queries()
            .forEach(query -> queries.add(query.query()));
      }
    }
  }

  /** The target is 10 s. */
  @Benchmark
  public List<BigInteger> allWorkloadsAt32K(Workloads workloads) {
    Evaluator evaluator = evaluator(32_000);
    return workloads.queries.stream().map(query -> evaluator.count(query).orElseThrow()).toList();
  }

  /** The target is 5 s and 1 GB, which the small heap enforces. */
  @Benchmark
  public BigInteger coauthorClosureAt1M() {
    Query closure = Ucrpq.parse("(?x, ?y) <- (?x, (authors.authors-)*, ?y)");
    BigInteger count = evaluator(1_000_000).count(closure).orElseThrow();
    if (count.bitLength() <= Integer.SIZE) {
      throw new IllegalStateException("no giant component: only " + count + " pairs");
    }
    return count;
  }

  private Evaluator evaluator(long nodes) {
    return Evaluator.of(GeneratedGraph.of(bib.schema(), nodes, 1, Matching.STRETCH));
  }
}
