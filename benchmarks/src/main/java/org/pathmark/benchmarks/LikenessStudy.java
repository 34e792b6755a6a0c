package org.pathmark.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.infer.InferredSchema;
import org.pathmark.generator.infer.Likeness;
import org.pathmark.generator.infer.Likeness.Counts;
import org.pathmark.generator.infer.Trait;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Estimate;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.generator.workload.WorkloadGenerator;
import org.pathmark.generator.workload.WorkloadSpec;

/**
 * Measures how alike a graph and the twin from its inferred schema are. Each argument is a shipped
 * scenario or a graph file; without any, it takes Bib, LSN, SP and WD.
 *
 * <p>A scenario is generated at 50K nodes and read back as plain edges between meaningless names,
 * and its own workloads are counted. A file gets the queries that are drawn from it, and a further
 * row for the fitted queries of each trait. The schema goes through its YAML text. Every miss goes
 * to standard error.
 */
public final class LikenessStudy {
  private static final long NODES = 50_000;
  private static final long SEED = Long.getLong("seed", 42);

  private LikenessStudy() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "graph,nodes,edges,types,constraints,worst_label_percent,factor,queries,within,recursive,"
            + "recursive_within,estimated");
    for (String name : args.length == 0 ? List.of("bib", "lsn", "sp", "wd") : List.of(args)) {
      if (Configurations.SCENARIOS.contains(name)) {
        roundTrip(name);
      } else {
        InferredSchema inferred = infer(GraphFiles.read(Path.of(name), System.err::println));
        Likeness likeness = new Likeness(inferred, SEED);
        print(name, inferred, likeness.ofDrawnQueries(System.err::println), 3);
        for (Trait trait : Trait.values()) {
          print(
              name + " " + trait.name().toLowerCase(Locale.ROOT),
              inferred,
              likeness.ofTrait(trait),
              3);
        }
      }
    }
  }

  private static void roundTrip(String scenario) throws IOException {
    Configuration configuration = Configurations.load(scenario, System.err::println);
    GeneratedGraph graph =
        GeneratedGraph.of(configuration.schema(), NODES, SEED + 1, Matching.STRETCH);
    List<String> names = new ArrayList<>();
    LongStream.range(0, graph.nodeCount()).forEach(node -> names.add("n" + node));
    Collections.shuffle(names, new Random(SEED));
    MemoryGraph.Builder plain = MemoryGraph.builder();
    graph.forEachEdge(
        (source, label, target) ->
            plain.add(names.get((int) source), graph.labels().get(label), names.get((int) target)));
    InferredSchema inferred = infer(plain.build());
    WorkloadGenerator generator =
        new WorkloadGenerator(configuration.schema(), SEED, SelectivityMode.VERIFIED);
    List<Query> queries = new ArrayList<>();
    for (WorkloadSpec spec : configuration.workloads()) {
      generator.next(spec, warning -> {}).queries().forEach(each -> queries.add(each.query()));
    }
    print(scenario, inferred, new Likeness(inferred, SEED).of(queries), 2);
  }

  private static InferredSchema infer(Graph graph) throws IOException {
    InferredSchema inferred = InferredSchema.of("twin", graph, InferredSchema.Options.DEFAULT);
    Configuration read =
        Configurations.parse("twin", Configurations.yaml(inferred.configuration()));
    if (!read.schema().equals(inferred.configuration().schema())) {
      throw new IllegalStateException("the schema changes on its way through YAML");
    }
    return inferred;
  }

  private static void print(String name, InferredSchema inferred, List<Counts> queries, int factor)
      throws IOException {
    GeneratedGraph twin = inferred.twin(SEED);
    long[] generated = new long[twin.labels().size()];
    twin.forEachEdge((source, label, target) -> generated[label]++);
    double worst = 0;
    long edges = 0;
    for (int label = 0; label < generated.length; label++) {
      worst = Math.max(worst, Math.abs((double) generated[label] / inferred.edgeCount(label) - 1));
      edges += inferred.edgeCount(label);
    }
    List<Counts> recursive = queries.stream().filter(Counts::isRecursive).toList();
    printMisses(queries, factor);
    System.out.printf(
        Locale.ROOT,
        "%s,%d,%d,%d,%d,%.2f,%d,%d,%d,%d,%d,%d%n",
        name,
        inferred.graph().nodeCount(),
        edges,
        twin.plan().schema().types().size(),
        twin.plan().schema().statedConstraints().size(),
        100 * worst,
        factor,
        queries.size(),
        queries.stream().filter(counts -> counts.isWithin(factor)).count(),
        recursive.size(),
        recursive.stream().filter(counts -> counts.isWithin(factor)).count(),
        queries.stream()
            .filter(counts -> !isExact(counts.real()) || !isExact(counts.twin()))
            .count());
  }

  private static boolean isExact(Optional<Estimate> estimate) {
    return estimate.filter(Estimate::exact).isPresent();
  }

  private static void printMisses(List<Counts> queries, int factor) {
    for (Counts counts : queries) {
      if (!counts.isWithin(factor)) {
        System.err.printf(
            Locale.ROOT,
            "  real %.0f, twin %.0f: %s%n",
            counts.real().map(Estimate::count).orElse(Double.NaN),
            counts.twin().map(Estimate::count).orElse(Double.NaN),
            Ucrpq.format(counts.query()));
      }
    }
  }
}
