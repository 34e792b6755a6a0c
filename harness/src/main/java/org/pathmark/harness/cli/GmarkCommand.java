package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.export.GraphWriter;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadGenerator;
import org.pathmark.generator.workload.WorkloadSpec;
import org.pathmark.harness.output.internal.OutputFiles;
import org.pathmark.harness.report.GraphPage;
import org.pathmark.harness.report.WorkloadPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "gmark",
    description = "Take the flags of the original gMark, and write its files.",
    footer =
        "%nExample:%n  pathmark gmark -c shop.xml -g out/graph -w out/workload.xml -r out -n 10000-20000 -a")
final class GmarkCommand extends BaseCommand {
  @Option(
      names = {"-c", "--conf"},
      paramLabel = "CONFIG",
      description = "A gMark XML or YAML file, or a shipped scenario. Required.")
  @Nullable String source;

  @Option(
      names = {"-g", "--graph"},
      paramLabel = "PREFIX",
      description = "Write the graphs to PREFIX0.txt, PREFIX1.txt and so on.")
  @Nullable String prefix;

  @Option(
      names = {"-w", "--workload"},
      paramLabel = "FILE",
      description = "Write all workloads to this XML file.")
  @Nullable Path workloadFile;

  @Option(
      names = {"-r", "--report"},
      paramLabel = "DIR",
      description = "Where graph.html and workload.html go. Default: the current folder.")
  Path reports = Path.of(".");

  @Option(
      names = {"-a", "--alias"},
      description = "Write researcher_3 authors paper_9, and not 3 0 9.")
  boolean aliases;

  @Option(
      names = {"-n", "--nodes"},
      split = "-",
      paramLabel = "N",
      converter = CountConverter.class,
      description = "The sizes of the graphs. Default: those of the configuration.")
  List<Long> nodes = new ArrayList<>();

  @Option(
      names = {"-s", "--seed"},
      paramLabel = "S",
      defaultValue = DEFAULT_SEED,
      description = "Default: ${DEFAULT-VALUE}.")
  long seed;

  @Option(
      names = "--matching",
      paramLabel = "stretch|truncate",
      description = "As for `graph`; truncate is the paper's method.")
  Matching matching = Matching.STRETCH;

  @Option(
      names = "--selectivity",
      paramLabel = "verified|algebra",
      description = "As for `workload`; algebra is the paper's method.")
  SelectivityMode mode = SelectivityMode.VERIFIED;

  @Option(
      names = {"-m", "--monstagen"},
      hidden = true)
  boolean monStaGen;

  @Option(
      names = {"-p", "--print"},
      hidden = true)
  boolean nodeProperties;

  @Override
  public Integer call() throws IOException {
    if (monStaGen || nodeProperties) {
      throw new InputException(
          "-m and -p belong to MonStaGen, the generator of growing graphs, which Pathmark does not have;"
              + " without them, each size gives a graph of its own");
    }
    if (source == null) {
      throw new InputException("name a configuration with -c");
    }
    Configuration configuration = Configurations.load(source, this::warn);
    List<Long> sizes = nodes.isEmpty() ? configuration.sizes() : nodes;
    if (sizes.isEmpty() && (prefix != null || workloadFile == null)) {
      throw new InputException(source + " names no graph size; give one with -n");
    }
    if (Files.exists(reports) && !Files.isDirectory(reports)) {
      throw new InputException(reports + ": -r takes a folder, and this is a file");
    }
    // What the configuration cannot give is refused before any file is written.
    List<GraphPlan> plans =
        sizes.stream().map(size -> GraphPlan.of(configuration.schema(), size, matching)).toList();
    List<Workload> workloads = workloadFile == null ? List.of() : workloads(configuration);
    if (!Files.exists(reports)) {
      Files.createDirectories(reports);
    }
    if (prefix != null) {
      writeGraphs(plans, prefix);
    } else if (workloadFile == null) {
      warn("with neither -g nor -w, only graph.html is written");
    }
    if (!sizes.isEmpty()) {
      OutputFiles.write(
          reports.resolve("graph.html"),
          page -> GraphPage.write(page, configuration, sizes, seed, matching));
    }
    if (workloadFile != null) {
      String input = source;
      OutputFiles.write(workloadFile, file -> QueryFiles.writeGmark(workloads, input, file));
      OutputFiles.write(
          reports.resolve("workload.html"), page -> WorkloadPage.write(page, workloads));
      progress(
          "Wrote "
              + workloads.stream().mapToInt(each -> each.queries().size()).sum()
              + " queries to "
              + workloadFile);
    }
    return ExitStatus.OK;
  }

  private void writeGraphs(List<GraphPlan> plans, String start) throws IOException {
    plans.stream().flatMap(plan -> plan.warnings().stream()).distinct().forEach(this::warn);
    for (int i = 0; i < plans.size(); i++) {
      GeneratedGraph graph = GeneratedGraph.of(plans.get(i), seed);
      List<String> symbols = graph.labels().stream().map(symbols(graph.plan().schema())).toList();
      Path file = Path.of(start + i + ".txt");
      new GraphWriter().write(GraphText.gmark(graph, aliases, symbols), file);
      progress(
          "Wrote "
              + graph.nodeCount()
              + " nodes and "
              + graph.plan().edgeCount()
              + " edges to "
              + file);
    }
  }

  private List<Workload> workloads(Configuration configuration) {
    if (configuration.workloads().isEmpty()) {
      warn(source + " describes no workload, so " + workloadFile + " holds no query");
    }
    UnaryOperator<String> symbols = aliases ? label -> label : symbols(configuration.schema());
    List<Workload> workloads = new ArrayList<>();
    WorkloadGenerator generator = new WorkloadGenerator(configuration.schema(), seed, mode);
    for (WorkloadSpec spec : configuration.workloads()) {
      Workload named = generator.next(spec, this::warn);
      workloads.add(
          new Workload(
              named.name(),
              named.queries().stream()
                  .map(each -> each.withQuery(each.query().mapLabels(symbols)))
                  .toList()));
    }
    return workloads;
  }

  /** The number of each predicate, which is its position in the configuration. */
  private static UnaryOperator<String> symbols(Schema schema) {
    List<String> names = schema.predicates().stream().map(Predicate::name).toList();
    return label -> Integer.toString(names.indexOf(label));
  }
}
