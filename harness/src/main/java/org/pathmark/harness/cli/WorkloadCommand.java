package org.pathmark.harness.cli;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.FixedStarts;
import org.pathmark.generator.workload.GraphWorkloads;
import org.pathmark.generator.workload.QueryProfile;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadGenerator;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.generator.workload.WorkloadSpec;
import org.pathmark.harness.output.internal.OutputFiles;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "workload",
    description = "Generate queries from a schema, or for a given graph.",
    footer =
        "%nExamples:%n  pathmark workload bib --selectivity strict --out bib.ucrpq"
            + "%n  pathmark workload --graph edges.csv --starts 3 --out edges.ucrpq")
final class WorkloadCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "CONFIG",
      description =
          "A shipped scenario, or a YAML or gMark XML file. With --graph it may be left out, and"
              + " only its workloads are used.")
  @Nullable String configuration;

  @Option(
      names = "--graph",
      paramLabel = "GRAPH",
      description = "Draw strict queries from the labels and joins of this graph.")
  @Nullable Path graphFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Where to write: gMark XML if it ends in .xml, else .ucrpq text.")
  Path file;

  @Option(
      names = "--name",
      paramLabel = "W",
      description = "The workload to generate. Default: all of them, one after another.")
  @Nullable String name;

  @Option(names = "--seed", defaultValue = DEFAULT_SEED, description = "Default: ${DEFAULT-VALUE}.")
  long seed;

  @Option(
      names = "--selectivity",
      paramLabel = "verified|strict|algebra",
      description =
          "Check each class on pilot graphs (the default); also demand that every part of a query"
              + " changes its answers and that no two queries share theirs; or trust the paper's algebra.")
  @Nullable SelectivityMode mode;

  @Option(
      names = "--bind",
      paramLabel = "GRAPH",
      description = "Replace each first head variable with one of its answers on this graph.")
  @Nullable Path bind;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description =
          "With --bind or --graph: write each query from N start nodes, chosen to give about ten answers, about a"
              + " thousand, and a large share of the graph.")
  @Nullable Integer starts;

  @Option(
      names = "--describe",
      paramLabel = "GRAPH",
      description =
          "Print each query's count, depth of stars and largest intermediate result on this graph,"
              + " as CSV.")
  @Nullable Path describe;

  @Mixin GraphFileOptions graphOptions = new GraphFileOptions();

  @ArgGroup(validate = false, heading = "%nWith --graph:%n")
  WorkloadFlags flags = new WorkloadFlags();

  /** A graph that several flags name is read and indexed once. */
  private final Map<Path, Graph> graphs = new HashMap<>();

  private final Map<Path, Evaluator> evaluators = new HashMap<>();

  @Override
  public Integer call() throws IOException {
    checkFlags();
    Configuration loaded =
        configuration == null ? null : Configurations.load(configuration, this::warn);
    List<WorkloadSpec> specs =
        (loaded == null ? List.of(GraphWorkloads.DEFAULT) : chosen(loaded))
            .stream().map(flags::applyTo).toList();
    // A graph that cannot be read should be refused before the generation, which may take minutes.
    Stream.of(graphFile, bind, describe).filter(Objects::nonNull).forEach(this::graph);
    List<WorkloadQuery> queries =
        graphFile == null
            ? fromSchema(Objects.requireNonNull(loaded), specs)
            : fromGraph(graphFile, specs);
    if (queries.isEmpty() && specs.stream().anyMatch(spec -> spec.queries() > 0)) {
      throw new InputException(
          (graphFile == null ? configuration : graphFile)
              + ": found no query, for the reasons above");
    }
    Workload workload =
        new Workload(
            loaded == null || specs.size() == 1 ? specs.get(0).name() : loaded.name(), queries);
    Path startsOn = bind == null ? graphFile : bind;
    if (starts != null && startsOn != null) {
      workload = fromStarts(workload, startsOn, starts);
    } else if (bind != null) {
      workload = WorkloadGenerator.bind(workload, graph(bind), seed, this::warn);
    }
    write(workload);
    progress("Wrote " + workload.queries().size() + " queries to " + file);
    if (describe != null) {
      printProfiles(workload, evaluator(describe));
    }
    return ExitStatus.OK;
  }

  private void write(Workload workload) throws IOException {
    OutputFiles.write(file, target -> QueryFiles.write(workload, target));
  }

  private void checkFlags() {
    if (configuration == null && graphFile == null) {
      throw new InputException("name a CONFIG, or a graph with --graph");
    }
    if (starts != null && ((bind == null && graphFile == null) || starts < 1)) {
      throw new InputException(
          "--starts needs a number of at least 1, and a graph from --bind or --graph");
    }
    if (graphFile == null && flags.anyGiven()) {
      throw new InputException(
          "the flags that shape a workload need --graph; otherwise set its keys in the configuration");
    }
    if (graphFile != null && mode != null && mode != SelectivityMode.STRICT) {
      throw new InputException("queries for --graph are always strict; leave out --selectivity");
    }
    if (configuration == null && name != null) {
      throw new InputException("--name picks a workload of a CONFIG, and none is given");
    }
  }

  private Graph graph(Path path) {
    return graphs.computeIfAbsent(path, unused -> graphOptions.read(path, this));
  }

  private Evaluator evaluator(Path path) {
    return evaluators.computeIfAbsent(path, unused -> Evaluator.of(graph(path)));
  }

  private List<WorkloadQuery> fromGraph(Path path, List<WorkloadSpec> specs) {
    GraphWorkloads generator;
    try {
      generator = new GraphWorkloads(graph(path), evaluator(path), seed);
    } catch (InputException refused) {
      throw new InputException(path + ": " + refused.getMessage());
    }
    List<WorkloadQuery> queries = new ArrayList<>();
    for (WorkloadSpec spec : specs) {
      progress("Drawing the " + spec.queries() + " queries of workload " + spec.name());
      queries.addAll(generator.next(spec, this::warn).queries());
    }
    return queries;
  }

  private List<WorkloadQuery> fromSchema(Configuration loaded, List<WorkloadSpec> specs) {
    WorkloadGenerator generator =
        new WorkloadGenerator(
            loaded.schema(), seed, Objects.requireNonNullElse(mode, SelectivityMode.VERIFIED));
    boolean strict = mode == SelectivityMode.STRICT;
    if (strict) {
      // A strict workload avoids the answers of those before it, also when it is written alone.
      for (WorkloadSpec earlier :
          loaded.workloads().subList(0, loaded.workloads().indexOf(specs.get(0)))) {
        progress("Generating " + earlier.name() + ", whose answers later workloads must avoid");
        generator.next(earlier, warning -> {});
      }
    }
    List<WorkloadQuery> queries = new ArrayList<>();
    for (WorkloadSpec spec : specs) {
      if (strict) {
        progress("Generating " + spec.name());
      }
      queries.addAll(generator.next(spec, this::warn).queries());
    }
    return queries;
  }

  /** Names each query by the number of its original, its band and its rank there: 3-thousand-1. */
  private Workload fromStarts(Workload workload, Path path, int wanted) {
    FixedStarts chooser = new FixedStarts(graph(path), evaluator(path), seed);
    List<WorkloadQuery> bound = new ArrayList<>();
    for (int number = 0; number < workload.queries().size(); number++) {
      WorkloadQuery original = workload.queries().get(number);
      String where = "workload " + workload.name() + ": query " + number + ": ";
      Map<FixedStarts.Band, Integer> ranks = new EnumMap<>(FixedStarts.Band.class);
      for (FixedStarts.Start start :
          chooser.choose(original.query(), wanted, warning -> warn(where + warning))) {
        String label =
            number + "-" + start.band().label() + "-" + ranks.merge(start.band(), 1, Integer::sum);
        bound.add(new WorkloadQuery(start.query(), null, original.shape(), label));
      }
    }
    if (bound.isEmpty()) {
      throw new InputException(path + ": no query has a start in any band, for the reasons above");
    }
    return new Workload(workload.name(), bound);
  }

  /** No cell holds a user's text, so none needs quoting. */
  private void printProfiles(Workload workload, Evaluator evaluator) {
    out().println("query,name,class,shape,count,depth,intermediate");
    for (int number = 0; number < workload.queries().size(); number++) {
      WorkloadQuery query = workload.queries().get(number);
      QueryProfile profile = QueryProfile.of(query.query(), evaluator, Budget.DEFAULT);
      out()
          .println(
              String.join(
                  ",",
                  Integer.toString(number),
                  Objects.requireNonNullElse(query.name(), ""),
                  query.selectivity() == null ? "" : query.selectivity().label(),
                  query.shape() == null ? "" : query.shape().label(),
                  profile.count().map(BigInteger::toString).orElse(""),
                  profile.depth().isPresent() ? Integer.toString(profile.depth().getAsInt()) : "",
                  profile.intermediate().map(BigInteger::toString).orElse("")));
      if (profile.depth().isEmpty() || profile.intermediate().isEmpty()) {
        warn("query " + number + " is too costly to describe in full on this graph");
      }
    }
  }

  private List<WorkloadSpec> chosen(Configuration loaded) {
    List<WorkloadSpec> all = loaded.workloads();
    if (all.isEmpty()) {
      throw new InputException(configuration + ": it describes no workload");
    }
    if (name == null) {
      return all;
    }
    return List.of(
        all.stream()
            .filter(spec -> spec.name().equals(name))
            .findFirst()
            .or(() -> all.stream().filter(spec -> spec.name().equalsIgnoreCase(name)).findFirst())
            .orElseThrow(
                () ->
                    new InputException(
                        configuration
                            + ": no workload is named "
                            + name
                            + "; it has "
                            + all.stream()
                                .map(WorkloadSpec::name)
                                .collect(Collectors.joining(", ")))));
  }
}
