package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.infer.InferredSchema;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.LikenessPage;
import org.pathmark.harness.report.LikenessVerdict;
import org.pathmark.harness.report.Markup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a configuration that generates graphs like a given one, and says how alike they are. */
@Command(
    description = {
      "Infers a configuration that generates graphs like yours, at any size, and judges it.",
      "It holds counts and the names of labels and types, but no node's name and no literal."
    },
    footer = "%nExample:%n  pathmark infer mine.nt --out mine.yaml --report likeness.html")
final class InferCommand extends BaseCommand {
  private static final int MOST_LABELS_SHOWN = 30;

  @Parameters(paramLabel = "GRAPH", description = "The graph: a file or a folder.")
  Path graphFile;

  @Mixin GraphFileOptions graphOptions = new GraphFileOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "CONFIG.yaml",
      description = "Where to write the configuration.")
  Path outFile;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also compare your graph with a generated one: edges, degrees and queries.")
  @Nullable Path report;

  @Option(
      names = "--queries",
      paramLabel = "FILE",
      description = "Also fit and judge the generated graph by these queries: a file or a folder.")
  @Nullable Path queriesFile;

  @Mixin QueryFileOptions queryOptions = new QueryFileOptions();

  @Option(
      names = "--fixed",
      paramLabel = "TYPE",
      split = ",",
      description = "The types that do not grow with the graph, or none (default: a guess).")
  @Nullable List<String> fixed;

  @Option(
      names = "--anonymize",
      description = "Replace the names of labels and types with numbers, in the report too.")
  boolean anonymize;

  @Option(
      names = "--seed",
      paramLabel = "S",
      defaultValue = DEFAULT_SEED,
      description = "The seed of the judged graph and queries (default: ${DEFAULT-VALUE}).")
  long seed;

  @Override
  public Integer call() throws IOException {
    String fileName = String.valueOf(outFile.getFileName());
    if (!fileName.matches("(?is).+\\.ya?ml")) {
      throw new InputException(
          outFile + ": the name must end in .yaml; convert turns that into XML");
    }
    refuseOverwriting(graphFile, outFile);
    if (report != null) {
      refuseOverwriting(graphFile, report);
      refuseOverwriting(outFile, report);
    }
    List<WorkloadQuery> given = List.of();
    if (queriesFile != null) {
      refuseOverwriting(queriesFile, outFile);
      if (report != null) {
        refuseOverwriting(queriesFile, report);
      }
      given = queryOptions.read(queriesFile, this::warn).queries();
    }
    Graph graph = graphOptions.read(graphFile, this);
    refuseUnknownLabels(given, graph);
    progress("Fitting a configuration");
    InferredSchema inferred =
        InferredSchema.of(
            fileName.substring(0, fileName.lastIndexOf('.')),
            graph,
            new InferredSchema.Options(
                List.of("none").equals(fixed) ? List.of() : fixed, anonymize),
            given.stream().map(WorkloadQuery::query).toList());
    inferred.write(outFile);
    if (inferred.hadTrials() || report != null || queriesFile != null) {
      LikenessVerdict verdict = judge(inferred, given);
      out().println(verdict.headline());
      verdict.reasons().forEach(reason -> out().println("  " + Markup.oneLine(reason)));
      if (report != null) {
        LikenessPage.write(report, inferred, seed, verdict);
        out().println("  See " + report + ".");
      }
    } else {
      out()
          .println(
              "Verdict: none. A graph of this size is judged only with --report or --queries.");
    }
    out().println();
    GraphPlan plan = inferred.twin(seed).plan();
    printSchema(plan);
    printLabels(graph, inferred, plan);
    inferred.notes().stream().limit(MOST_LABELS_SHOWN).map(Markup::oneLine).forEach(this::warn);
    return ExitStatus.OK;
  }

  /** The library refuses these too, but knows neither the file nor the query's name. */
  private void refuseUnknownLabels(List<WorkloadQuery> given, Graph graph) {
    for (int i = 0; i < given.size(); i++) {
      Optional<String> unknown =
          given.get(i).query().rules().stream()
              .flatMap(rule -> rule.body().stream())
              .flatMap(conjunct -> conjunct.path().labels().stream())
              .filter(label -> !graph.labels().contains(label))
              .findFirst();
      if (unknown.isPresent()) {
        throw new InputException(
            Markup.oneLine(
                queriesFile
                    + ": "
                    + name(given.get(i).name(), i)
                    + " has the label '"
                    + unknown.get()
                    + "', which the graph lacks"));
      }
    }
  }

  private static String name(@Nullable String own, int position) {
    return own == null ? "query " + (position + 1) : own;
  }

  private LikenessVerdict judge(InferredSchema inferred, List<WorkloadQuery> given) {
    progress("Counting the same queries on your graph and on a generated one");
    List<String> names =
        IntStream.range(0, given.size())
            .mapToObj(i -> name(anonymize ? null : given.get(i).name(), i))
            .toList();
    return LikenessVerdict.of(inferred, seed, names, this::warn);
  }

  private static void refuseOverwriting(Path kept, Path written) throws IOException {
    boolean same =
        (Files.exists(kept) && Files.exists(written))
            ? Files.isSameFile(kept, written)
            : kept.toAbsolutePath().normalize().equals(written.toAbsolutePath().normalize());
    if (same) {
      throw new InputException(written + ": writing this would replace " + kept);
    }
  }

  private void printSchema(GraphPlan plan) {
    Schema schema = plan.schema();
    out()
        .println(
            "Wrote "
                + outFile
                + ": "
                + Figures.of(schema.types().size(), "type", "types")
                + ", "
                + Figures.of(schema.statedConstraints().size(), "constraint", "constraints")
                + ". --nodes "
                + plan.size()
                + " gives your graph's size, and --nodes "
                + 10 * plan.size()
                + " ten times that.");
    List<String> names =
        schema.types().stream().filter(type -> !type.grows()).map(NodeType::name).toList();
    out()
        .println(
            (fixed == null ? "Fixed types (a guess; --fixed overrides it): " : "Fixed types: ")
                + (names.isEmpty() ? "none" : Markup.oneLine(String.join(", ", names))));
  }

  /** With --anonymize, this table is the only place that tells which number is which label. */
  private void printLabels(Graph graph, InferredSchema inferred, GraphPlan plan) {
    List<Predicate> predicates = plan.schema().predicates();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Label", "Kept as", "Your edges", "Generated"));
    List<Integer> shown =
        IntStream.range(0, predicates.size())
            .boxed()
            .sorted(Comparator.comparingLong(label -> -inferred.edgeCount(label)))
            .limit(anonymize ? predicates.size() : MOST_LABELS_SHOWN)
            .toList();
    for (int label : shown) {
      Predicate predicate = predicates.get(label);
      rows.add(
          List.of(
              Markup.oneLine(
                  predicate.name() + (anonymize ? " = " + graph.labels().get(label) : "")),
              Markup.oneLine(LikenessPage.keptAs(inferred, label)),
              Figures.whole(inferred.edgeCount(label)),
              Figures.whole(plan.edgeCount(predicate.name()))));
    }
    out().println();
    TextTable.lines(rows, 2).forEach(out()::println);
    long off =
        IntStream.range(0, predicates.size())
            .filter(
                label ->
                    LikenessPage.isOff(
                        inferred.edgeCount(label), plan.edgeCount(predicates.get(label).name())))
            .count();
    if (off > 0) {
      warn(
          "the edges of "
              + Figures.of(off, "label", "labels")
              + " are off by over 10%; see pathmark check "
              + outFile);
    }
    if (shown.size() < predicates.size()) {
      out()
          .println(
              "and "
                  + Figures.of(
                      predicates.size() - shown.size(), "smaller label", "smaller labels"));
    }
  }
}
