package org.pathmark.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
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
import org.openjdk.jmh.infra.Blackhole;
import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.generator.workload.WorkloadGenerator;
import org.pathmark.generator.workload.WorkloadSpec;

/**
 * The time to translate 1,000 queries, drawn from each workload in turn, into all four languages.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 12, time = 1)
@Measurement(iterations = 8, time = 1)
public class TranslationBenchmark {
  private static final int QUERIES = 1000;

  @Param({"bib", "wd"})
  public String scenario;

  private final List<Query> queries = new ArrayList<>();
  private final List<Translator> translators = new ArrayList<>();

  @Setup
  public void generate() {
    ServiceLoader.load(Translator.class).forEach(translators::add);
    if (translators.size() != 4) {
      throw new IllegalStateException("expected four translators, but found " + translators);
    }
    Configuration configuration = Configurations.load(scenario, warning -> {});
    for (int round = 0; queries.size() < QUERIES; round++) {
      WorkloadSpec spec = configuration.workloads().get(round % configuration.workloads().size());
      WorkloadGenerator.generate(
              configuration.schema(), spec, round, SelectivityMode.ALGEBRA, warning -> {})
          .queries()
          .forEach(each -> queries.add(each.query()));
    }
    queries.subList(QUERIES, queries.size()).clear();
  }

  @Benchmark
  public void thousandIntoFourLanguages(Blackhole texts) {
    for (Translator translator : translators) {
      for (Query query : queries) {
        texts.consume(translator.translate(query, Translator.Result.COUNT));
      }
    }
  }
}
