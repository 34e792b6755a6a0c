package org.pathmark.harness.internal.inputs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.AbsentNames;
import org.pathmark.generator.workload.ParameterDraws;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.internal.texts.Bindings;
import org.pathmark.harness.internal.texts.CsvFile;
import org.pathmark.harness.internal.texts.Misspellings;
import org.pathmark.harness.internal.texts.NodeProperties;
import org.pathmark.harness.internal.texts.OwnData;
import org.pathmark.harness.internal.texts.TextFolder;
import org.pathmark.harness.internal.texts.WrittenQuery;
import org.pathmark.harness.suite.Dataset;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.OwnFiles;

/**
 * The queries of one dataset that have parameters or own texts, and the data that those are to see.
 */
public final class OwnQueries {
  private final Dataset dataset;
  private final @Nullable CsvFile params;
  private final @Nullable TextFolder folder;
  private final Consumer<String> warnings;

  OwnQueries(Dataset dataset, List<EngineSpec> engines, Consumer<String> warnings) {
    this.dataset = dataset;
    this.warnings = warnings;
    params = params(dataset);
    folder = folder(dataset, engines, warnings).orElse(null);
    if (folder != null) {
      requireFit(folder);
    }
  }

  private static @Nullable CsvFile params(Dataset dataset) {
    Path file = dataset.own().params();
    return file == null ? null : CsvFile.of(file);
  }

  /** Reads a dataset's folder of texts, if it has one. */
  public static Optional<TextFolder> folder(
      Dataset dataset, List<EngineSpec> engines, Consumer<String> warnings) {
    return Optional.ofNullable(dataset.own().texts())
        .map(
            path ->
                TextFolder.read(
                    path,
                    params(dataset),
                    engines.stream().map(EngineSpec::name).toList(),
                    warnings));
  }

  /** Whether a dataset has queries beside those of a folder of texts. */
  public static boolean hasOthers(Dataset dataset) {
    return dataset.own().texts() == null
        || !dataset.given().isEmpty()
        || (dataset instanceof Dataset.Generated generated && !generated.generate().isEmpty());
  }

  /** Finds what is wrong with a dataset's queries on its first graph, without evaluating any. */
  public static void inspect(Dataset dataset, List<EngineSpec> engines, Consumer<String> notices)
      throws IOException {
    Consumer<String> warnings = warning -> notices.accept("warning: " + warning);
    OwnQueries own = new OwnQueries(dataset, engines, warnings);
    if (own.folder == null && dataset.given().isEmpty()) {
      return;
    }
    Graph graph = null;
    if (dataset instanceof Dataset.GraphFile file) {
      graph = GraphFiles.read(file.graph(), file.options(), warnings);
    } else if (dataset instanceof Dataset.Generated made) {
      graph =
          GeneratedGraph.of(
              made.configuration().schema(),
              made.sizes().get(0),
              made.seeds().get(0),
              made.matching());
    }
    Bindings bindings = new Bindings(graph, query -> List.of(Map.of()), warnings);
    own.written().forEach(bindings::bind);
    for (Workload workload : dataset.given()) {
      IntStream.range(0, workload.queries().size())
          .forEach(number -> bindings.bind(own.written(workload, number)));
    }
    if (graph != null) {
      own.warnOfAbsentNames(graph);
    }
    if (graph == null
        || dataset instanceof Dataset.GraphFile
        || !dataset.own().properties().isEmpty()) {
      own.data(graph, notices);
    }
  }

  private void requireFit(TextFolder texts) {
    if (!(dataset instanceof Dataset.OwnSchema)) {
      if (!texts.importerArguments().isEmpty()) {
        throw new InputException(
            texts.path()
                + ": the importer would replace the graph; leave out the graph, or the file of its arguments");
      }
      return;
    }
    for (WrittenQuery query : texts.queries()) {
      if (query.meaning() != null) {
        throw new InputException(
            texts.path().resolve(query.name() + ".ucrpq")
                + ": a meaning needs a graph; name one with --graph or --scenario");
      }
    }
  }

  Optional<TextFolder> folder() {
    return Optional.ofNullable(folder);
  }

  /** The queries of the folder. */
  List<WrittenQuery> written() {
    return folder == null ? List.of() : folder.queries();
  }

  /** A query from a file of queries. */
  WrittenQuery written(Workload workload, int number) {
    WorkloadQuery query = workload.queries().get(number);
    return WrittenQuery.of(
        requireNonNullElse(query.name(), workload.name() + " " + number), query.query(), params);
  }

  /** What binds queries on a graph. It indexes the graph only if it has to draw. */
  Bindings bindings(@Nullable Graph graph, long seed, int drawnRows) {
    int wanted = dataset.starts() > 0 ? dataset.starts() : drawnRows;
    return new Bindings(
        graph,
        new Bindings.Drawer() {
          private @Nullable ParameterDraws draws;

          @Override
          public List<Map<String, String>> rows(Query query) {
            if (draws == null) {
              draws = new ParameterDraws(requireNonNull(graph), Evaluator.of(graph), seed);
            }
            return draws.rows(query, wanted);
          }
        },
        warnings);
  }

  /** What the texts are to see, unless there are none. */
  @Nullable OwnData data(@Nullable Graph graph, Consumer<String> notices) throws IOException {
    OwnFiles own = dataset.own();
    if (folder == null) {
      return null;
    }
    if (graph == null) {
      return OwnData.withoutGraph(folder, own.allowSetUp());
    }
    Path origin = dataset instanceof Dataset.GraphFile file ? file.graph() : null;
    return OwnData.onGraph(
        folder, NodeProperties.of(graph, origin, own.properties(), notices), own.allowSetUp());
  }

  void warnOfAbsentNames(Graph graph) {
    List<Workload> workloads = new ArrayList<>(dataset.given());
    List<WorkloadQuery> meanings = new ArrayList<>();
    for (WrittenQuery query : written()) {
      if (query.meaning() != null) {
        meanings.add(new WorkloadQuery(query.meaning(), null, null, query.name()));
      }
      query.texts().forEach(text -> Misspellings.in(text, graph).forEach(warnings));
    }
    folder().ifPresent(texts -> workloads.add(new Workload(texts.name(), meanings)));
    for (Workload workload : workloads) {
      AbsentNames.warnings(workload.queries(), graph)
          .forEach(
              warning ->
                  warnings.accept(workload.name() + " on " + dataset.name() + ": " + warning));
    }
  }
}
