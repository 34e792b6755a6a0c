package org.pathmark.harness.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Memory;
import org.pathmark.harness.suite.Styles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code run} that override a suite. */
final class SuiteFlags {
  @Option(
      names = "--engines",
      paramLabel = "A,B",
      description = "Each is ENGINE, ENGINE@VERSION, NAME=ENGINE or NAME=URL.")
  private @Nullable List<String> engines;

  @Option(
      names = "--scenario",
      paramLabel = "CONFIG",
      description = "A scenario in place of the suite's.")
  private @Nullable String scenario;

  @Option(
      names = "--graph",
      paramLabel = "FILE",
      description = "Your own graph. Without --queries, queries are drawn from it.")
  private @Nullable Path graph;

  @Mixin private GraphFileOptions graphFile;

  @Option(
      names = "--queries",
      paramLabel = "QUERIES",
      description =
          "Your own queries: a .ucrpq, gMark XML or SPARQL file, a log or a folder. May be repeated.")
  private @Nullable List<Path> queries;

  @Mixin private QueryFileOptions queryFiles;

  @Option(
      names = {"--nodes", "--sizes"},
      split = ",",
      paramLabel = "N",
      converter = CountConverter.class,
      description = "The graph sizes, such as 2K,4K.")
  private @Nullable List<Long> sizes;

  @Option(
      names = {"--seed", "--seeds"},
      split = ",",
      paramLabel = "S",
      description = "Each seed gives its own graphs and queries. Default: 42.")
  private @Nullable List<Long> seeds;

  @Option(
      names = "--workloads",
      split = ",",
      paramLabel = "W",
      description = "Which of the scenario's workloads to run.")
  private @Nullable List<String> workloads;

  @Option(
      names = "--per-class",
      paramLabel = "N",
      description = "Generate N queries a class; 0 for as many as the scenario says.")
  private @Nullable Integer perClass;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Run each query from N start nodes on each graph, chosen by their answers.")
  private @Nullable Integer starts;

  @Option(names = "--matching", paramLabel = "MODE", description = "stretch or truncate.")
  private @Nullable Matching matching;

  @Option(
      names = "--selectivity",
      paramLabel = "MODE",
      description = "verified, strict or algebra.")
  private @Nullable SelectivityMode selectivity;

  @Option(
      names = "--style",
      paramLabel = "STYLE",
      description =
          "Who orders the joins: planned (Pathmark, the default), direct (the engine), or both.")
  private @Nullable Styles style;

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      description =
          "The most time that an engine process gets to settle; 0 for the paper's protocol.")
  private @Nullable String warmUp;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The limit on one execution, such as 10s.")
  private @Nullable Duration timeout;

  @Option(
      names = "--cold",
      paramLabel = "MODE",
      description = "restart or reconnect, before each query.")
  private @Nullable Cold cold;

  @Option(names = "--repetitions", paramLabel = "N", description = "Warm runs after each cold one.")
  private @Nullable Integer repetitions;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Time all queries N times, each on a new engine process.")
  private @Nullable Integer rounds;

  @Option(
      names = "--interleave",
      negatable = true,
      description = "Keep all engines up, and give them each query in random order.")
  private @Nullable Boolean interleave;

  @Option(
      names = "--decide",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description =
          "Interleave the engines, and spend up to this time on further rounds of the queries"
              + " whose comparison with the first engine is inconclusive.")
  private @Nullable Duration decide;

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      converter = PercentConverter.class,
      description = "The least change that --decide is to show. Default: 10%%.")
  private @Nullable Double threshold;

  @Option(
      names = "--skip-after-timeout",
      negatable = true,
      description = "Leave out a query that timed out on a smaller graph. On by default.")
  private @Nullable Boolean skipAfterTimeout;

  @Option(names = "--memory", paramLabel = "SIZE", description = "For each engine. Default: 2G.")
  private @Nullable String memory;

  @Option(names = "--explain", negatable = true, description = "Save each query's plan.")
  private @Nullable Boolean explain;

  @Option(
      names = "--tag",
      paramLabel = "TEXT",
      description = "A label for this run, such as a commit, which compare and history show.")
  private @Nullable String tag;

  Choices choices() {
    Choices choices = new Choices();
    if (engines != null) {
      choices.engines =
          engines.stream().flatMap(list -> EngineSpec.parseList(list).stream()).toList();
    }
    choices.scenario = scenario;
    choices.graph = graph;
    choices.queries = queries;
    choices.sizes = sizes;
    choices.seeds = seeds;
    choices.workloads = workloads;
    choices.perClass = perClass;
    choices.starts = starts;
    choices.matching = matching;
    choices.selectivity = selectivity;
    choices.timeout = timeout;
    choices.cold = cold;
    choices.repetitions = repetitions;
    choices.rounds = rounds;
    choices.interleave = interleave;
    choices.skipAfterTimeout = skipAfterTimeout;
    choices.memory = memory == null ? null : Memory.parse(memory);
    choices.explain = explain;
    choices.style = style;
    choices.decide = decide;
    choices.threshold = threshold;
    choices.tag = tag;
    choices.skipRefused = queryFiles.skipRefused ? Boolean.TRUE : null;
    choices.columns = graphFile.columns;
    choices.label = graphFile.label;
    if (warmUp != null) {
      try {
        choices.warmUp(warmUp);
      } catch (InputException refused) {
        throw new InputException("--warm-up: " + refused.getMessage(), refused);
      }
    }
    return choices;
  }
}
