package org.pathmark.harness.suite;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadSpec;

/** Graphs, and the queries to run on them. */
public sealed interface Dataset {
  /** The {@code scenario} column of its results. */
  String name();

  /** The queries that are run as they are. */
  List<Workload> given();

  /** How many start nodes each query gets on each graph. With 0, it runs as it is. */
  default int starts() {
    return 0;
  }

  /** The user's own texts, parameters and properties. */
  OwnFiles own();

  /**
   * Graphs of one scenario. Each seed gives a graph of every size, and its own generated queries.
   *
   * @param configuration the scenario
   * @param sizes the numbers of nodes; they run in rising order
   * @param seeds the seeds
   * @param matching how the graphs are generated
   * @param selectivity how the queries are generated
   * @param generate the workloads to generate
   * @param given the queries that are run as they are
   * @param perClass how many queries of each class a generated workload has; 0 for what it says
   * @param starts as for {@link Dataset#starts}
   * @param own as for {@link Dataset#own}
   */
  record Generated(
      Configuration configuration,
      List<Long> sizes,
      List<Long> seeds,
      Matching matching,
      SelectivityMode selectivity,
      List<WorkloadSpec> generate,
      List<Workload> given,
      int perClass,
      int starts,
      OwnFiles own)
      implements Dataset {
    public Generated {
      sizes = sizes.stream().distinct().sorted().toList();
      seeds = seeds.stream().distinct().toList();
      generate =
          generate.stream()
              .map(spec -> perClass == 0 ? spec : spec.withQueriesPerClass(perClass))
              .toList();
      given = List.copyOf(given);
      String name = configuration.name();
      if (sizes.isEmpty() || sizes.get(0) < 1 || seeds.isEmpty()) {
        throw new InputException(name + " needs a seed and sizes of at least 1, as in --nodes 2K");
      }
      if (own.texts() == null
          && generate.stream().allMatch(spec -> spec.queries() == 0)
          && given.stream().allMatch(workload -> workload.queries().isEmpty())) {
        throw new InputException(name + " has no queries; give it a workload, or use --queries");
      }
      Suite.requireDistinct(
          "workload",
          Stream.concat(
                  generate.stream().map(WorkloadSpec::name), given.stream().map(Workload::name))
              .toList());
    }

    /** Graphs with nothing of the user's beside files of queries. */
    public Generated(
        Configuration configuration,
        List<Long> sizes,
        List<Long> seeds,
        Matching matching,
        SelectivityMode selectivity,
        List<WorkloadSpec> generate,
        List<Workload> given,
        int perClass,
        int starts) {
      this(
          configuration,
          sizes,
          seeds,
          matching,
          selectivity,
          generate,
          given,
          perClass,
          starts,
          OwnFiles.NONE);
    }

    /** Graphs whose queries run as they are. */
    public Generated(
        Configuration configuration,
        List<Long> sizes,
        List<Long> seeds,
        Matching matching,
        SelectivityMode selectivity,
        List<WorkloadSpec> generate,
        List<Workload> given,
        int perClass) {
      this(configuration, sizes, seeds, matching, selectivity, generate, given, perClass, 0);
    }

    /** Graphs whose generated workloads have their full size. */
    public Generated(
        Configuration configuration,
        List<Long> sizes,
        List<Long> seeds,
        Matching matching,
        SelectivityMode selectivity,
        List<WorkloadSpec> generate,
        List<Workload> given) {
      this(configuration, sizes, seeds, matching, selectivity, generate, given, 0);
    }

    @Override
    public String name() {
      return configuration.name();
    }
  }

  /**
   * A user's own graph, in any form that Pathmark reads.
   *
   * @param graph its file or folder
   * @param given its queries; with no workload and no texts, queries are drawn from the graph
   * @param options how to read it
   * @param starts as for {@link Dataset#starts}
   * @param seed the seed of the drawn queries and of the starts
   * @param own as for {@link Dataset#own}
   */
  record GraphFile(
      Path graph,
      List<Workload> given,
      GraphFiles.Options options,
      int starts,
      long seed,
      OwnFiles own)
      implements Dataset {
    public GraphFile {
      given = List.copyOf(given);
      if (!given.isEmpty() && given.stream().allMatch(workload -> workload.queries().isEmpty())) {
        throw new InputException(graph + " has no queries to run; name them with --queries");
      }
      Suite.requireDistinct("workload", given.stream().map(Workload::name).toList());
    }

    /** A graph with nothing of the user's beside files of queries. */
    public GraphFile(
        Path graph, List<Workload> given, GraphFiles.Options options, int starts, long seed) {
      this(graph, given, options, starts, seed, OwnFiles.NONE);
    }

    /** A graph whose file says all that is needed to read it. */
    public GraphFile(Path graph, List<Workload> given) {
      this(graph, given, GraphFiles.Options.NONE, 0, 0);
    }

    @Override
    public String name() {
      return String.valueOf(graph.toAbsolutePath().normalize().getFileName());
    }
  }

  /** A user's own texts on a schema that their set-up makes, or that their server has. */
  record OwnSchema(OwnFiles own) implements Dataset {
    public OwnSchema {
      if (own.texts() == null || !own.properties().isEmpty()) {
        throw new InputException("--properties needs a graph; name one with --graph");
      }
    }

    @Override
    public String name() {
      return String.valueOf(requireNonNull(own.texts()).toAbsolutePath().normalize().getFileName());
    }

    @Override
    public List<Workload> given() {
      return List.of();
    }
  }
}
