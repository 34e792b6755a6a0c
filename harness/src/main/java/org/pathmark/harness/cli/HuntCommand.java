package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.workload.AbsentNames;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.hunt.Hunt;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.Styles;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "hunt",
    description = {
      "Look for wrong answers and crashes with random graphs and queries, and shrink each to a small case.",
      "With --graph or --scenario, check and shrink the given queries in their place."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  pathmark hunt --engines duckdb,vlog --time 30s --out cases",
      "  pathmark hunt --engines vlog --graph edges.csv --queries wrong.ucrpq --out cases"
    })
final class HuntCommand extends BaseCommand {
  private static final Duration DRAWN_TIMEOUT = Duration.ofSeconds(10);
  private static final int MOST_COPIES = 64;

  @Parameters(
      arity = "0..1",
      paramLabel = "SUITE",
      description = "A suite, of which only the engines and their settings are taken.")
  private @Nullable String suiteFile;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the cases. Without it, given queries are only checked.")
  private @Nullable Path out;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      defaultValue = "60s",
      converter = DurationConverter.class,
      description =
          "For each engine, or for shrinking each given query. Default: ${DEFAULT-VALUE}.")
  private Duration time = Duration.ZERO;

  @Option(
      names = "--max-queries",
      paramLabel = "N",
      converter = CountConverter.class,
      description = "End sooner, after N random queries on each engine. Each text counts as one.")
  private long mostQueries = Long.MAX_VALUE;

  @Option(
      names = "--seed",
      paramLabel = "S",
      defaultValue = DEFAULT_SEED,
      description = "The same seed gives the same cases. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--copies",
      paramLabel = "N",
      description =
          "Share the random queries among N copies of an engine. Default: 2 if it starts quickly, else 1.")
  private int copies;

  @Option(names = "--graph", paramLabel = "FILE", description = "A given graph.")
  private @Nullable Path graphFile;

  @Mixin private GraphFileOptions graphOptions = new GraphFileOptions();

  @Option(
      names = "--scenario",
      paramLabel = "CONFIG",
      description = "A generated graph in its place, of --nodes, --seed and --matching.")
  private @Nullable String scenario;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      converter = CountConverter.class,
      description = "Its size. Default: the scenario's first.")
  private @Nullable Long nodes;

  @Option(
      names = "--queries",
      paramLabel = "QUERIES",
      description = "A file or a folder of given queries.")
  private @Nullable Path queryFile;

  @Mixin private QueryFileOptions queryOptions = new QueryFileOptions();

  @Option(
      names = "--query",
      paramLabel = "TEXT",
      description = "One given query, as in a .ucrpq file.")
  private @Nullable String queryText;

  private final SuiteFlags flags = new SuiteFlags();

  @Override
  void addFlags(CommandSpec command) {
    flags.addTo(
        command,
        Set.of("--engines", "--matching", "--style", "--returns", "--timeout", "--memory")
            ::contains,
        Map.of(
            "--style",
            "best (the default: every text that an engine can be sent), planned, direct or both.",
            "--timeout",
            "The limit on one query. Default: 10s, or the suite's for given queries."));
  }

  @Override
  public Integer call() throws IOException {
    boolean given = graphFile != null || scenario != null;
    Choices choices = flags.choices();
    choices.style = Objects.requireNonNullElse(choices.style, Styles.BEST);
    requireConsistentFlags(given, choices.matching);
    Suite suite = Suites.loadEngines(suiteFile, choices, this::warn);
    Duration limit = given || choices.timeout != null ? suite.protocol().timeout() : DRAWN_TIMEOUT;
    Hunt hunt =
        new Hunt(
            new Hunt.Options(suite, suiteFile, seed, time, mostQueries, limit, copies, out),
            line -> {
              out().println(line);
              out().flush();
            },
            this::progress);
    return report(given ? checkGiven(hunt, choices.matching) : hunt.draw());
  }

  private void requireConsistentFlags(boolean given, @Nullable Matching matching) {
    require(graphFile == null || scenario == null, "give --graph or --scenario, not both");
    require(queryFile == null || queryText == null, "give --queries or --query, not both");
    require(
        given == (queryFile != null || queryText != null),
        "a given case needs a graph (--graph or --scenario) and queries (--queries or --query)");
    require(given || out != null, "name a folder for the cases with --out");
    require(
        scenario != null || (nodes == null && matching == null),
        "--nodes and --matching describe the graph of a --scenario");
    require(
        graphFile != null || graphOptions.options().equals(GraphFiles.Options.NONE),
        "--columns, --label, --header and --separator say how to read a graph file; name one with --graph");
    require(copies >= 0 && copies <= MOST_COPIES, "--copies must be from 1 to " + MOST_COPIES);
    require(mostQueries > 0, "--max-queries must be at least 1");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new InputException(otherwise);
    }
  }

  private List<Hunt.Tally> checkGiven(Hunt hunt, @Nullable Matching matching) throws IOException {
    List<WorkloadQuery> queries =
        queryFile != null
            ? queryOptions.read(queryFile, this::warn).queries()
            : List.of(
                new WorkloadQuery(Ucrpq.parse(Objects.requireNonNull(queryText)), null, null));
    require(!queries.isEmpty(), queryFile + " holds no query");
    Graph graph = graphFile != null ? graphOptions.read(graphFile, this) : generate(matching);
    AbsentNames.warnings(queries, graph).forEach(this::warn);
    return hunt.check(graph, new Workload("given", queries));
  }

  private Graph generate(@Nullable Matching matching) {
    Configuration configuration = Configurations.load(Objects.requireNonNull(scenario), this::warn);
    require(
        nodes != null || !configuration.sizes().isEmpty(),
        scenario + " names no graph size; give one with --nodes");
    return GeneratedGraph.of(
        configuration.schema(),
        nodes != null ? nodes : configuration.sizes().get(0),
        seed,
        Objects.requireNonNullElse(matching, Matching.STRETCH));
  }

  /** A finding outranks a failed engine, and an engine that answered nothing has not passed. */
  private int report(List<Hunt.Tally> tallies) {
    List<Status> shown =
        List.of(Status.OK, Status.WRONG, Status.ERROR, Status.TIMEOUT, Status.UNSUPPORTED);
    List<String> header = new ArrayList<>(List.of("engine"));
    shown.forEach(status -> header.add(status.label()));
    header.addAll(List.of("cases", "loads", "seconds"));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    boolean found = false;
    boolean failed = false;
    for (Hunt.Tally tally : tallies) {
      List<String> row = new ArrayList<>(List.of(tally.engine()));
      shown.forEach(status -> row.add(Integer.toString(tally.count(status))));
      Stream.of(tally.cases(), tally.loads(), tally.time().toSeconds())
          .forEach(number -> row.add(number.toString()));
      rows.add(row);
      int failures = tally.count(Status.WRONG) + tally.count(Status.ERROR);
      found |= failures > 0;
      if (tally.failure() != null || failures + tally.count(Status.OK) == 0) {
        failed = true;
        progress(
            "error: "
                + tally.engine()
                + ": "
                + Objects.requireNonNullElse(tally.failure(), "no answer was checked"));
      }
    }
    TextTable.lines(rows, 1).forEach(out()::println);
    return found ? ExitStatus.WRONG : failed ? ExitStatus.FAILED : ExitStatus.OK;
  }
}
