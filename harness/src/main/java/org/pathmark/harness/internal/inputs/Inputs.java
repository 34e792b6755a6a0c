package org.pathmark.harness.internal.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.AbsentNames;
import org.pathmark.generator.workload.GraphWorkloads;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadGenerator;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.results.DegreeCounter;
import org.pathmark.harness.results.Degrees;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest.GraphEntry;
import org.pathmark.harness.results.Manifest.WorkloadEntry;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.SavedQuery;
import org.pathmark.harness.suite.Dataset;

/**
 * A suite's graphs and queries, all made before any engine starts so that bad input fails early.
 */
public final class Inputs {
  /** A query of the run, with the start that has been put into it for one graph, if any. */
  public record KeyedQuery(QueryKey key, Query query, @Nullable String start) {}

  /** A graph with the queries to run on it. */
  public record GraphInput(GraphEntry entry, Graph graph, List<KeyedQuery> queries) {
    public GraphKey key() {
      return entry.key();
    }

    public String title() {
      String seed = entry.matching() == null ? "" : ", seed " + key().seed();
      return key().scenario() + " (" + key().nodes() + " nodes" + seed + ")";
    }
  }

  /** Counting degrees takes memory, and a smaller graph shows the same distributions. */
  private static final long MOST_EDGES_FOR_DEGREES = 10_000_000;

  public final List<GraphInput> graphs = new ArrayList<>();
  public final List<WorkloadEntry> workloads = new ArrayList<>();
  public final List<SavedQuery> saved = new ArrayList<>();
  public final List<Degrees> degrees = new ArrayList<>();

  private final List<Translator> translators =
      ServiceLoader.load(Translator.class).stream().map(ServiceLoader.Provider::get).toList();
  private final Consumer<String> notices;
  private final Consumer<String> activities;
  private final Set<String> warned = new HashSet<>();

  /** The activities are the slow steps, each as it begins. */
  public Inputs(List<Dataset> datasets, Consumer<String> notices, Consumer<String> activities)
      throws IOException {
    this.notices = notices;
    this.activities = activities;
    for (Dataset dataset : datasets) {
      if (dataset instanceof Dataset.Generated generated) {
        for (long seed : generated.seeds()) {
          generate(generated, seed);
        }
      } else if (dataset instanceof Dataset.GraphFile file) {
        read(file);
      }
    }
  }

  private void read(Dataset.GraphFile file) throws IOException {
    Graph graph = GraphFiles.read(file.graph(), file.options(), this::warn);
    notices.accept(GraphFiles.summary(graph));
    List<Workload> drawn = file.given().isEmpty() ? List.of(draw(file, graph)) : List.of();
    GraphKey key = new GraphKey(file.name(), graph.nodeCount(), file.seed());
    List<KeyedQuery> queries = queries(file, file.seed(), drawn, List.of(graph)).get(0);
    graphs.add(new GraphInput(Fingerprint.of(key, graph, null), graph, queries));
    degrees.addAll(DegreeCounter.of(key, graph));
    warnOfAbsentNames(file, graph);
  }

  private Workload draw(Dataset.GraphFile file, Graph graph) {
    activities.accept("Drawing queries from " + file.name());
    Workload workload =
        new GraphWorkloads(graph, Evaluator.of(graph), file.seed())
            .next(GraphWorkloads.DEFAULT, this::warn);
    if (workload.queries().isEmpty()) {
      throw new InputException(
          "no query could be drawn from " + file.graph() + "; name your own with --queries");
    }
    return workload;
  }

  private void generate(Dataset.Generated dataset, long seed) throws IOException {
    Schema schema = dataset.configuration().schema();
    activities.accept("Generating " + dataset.name() + " with seed " + seed);
    WorkloadGenerator generator = new WorkloadGenerator(schema, seed, dataset.selectivity());
    List<Workload> generated =
        dataset.generate().stream().map(spec -> generator.next(spec, this::warn)).toList();
    List<GeneratedGraph> sizes =
        dataset.sizes().stream()
            .map(nodes -> GeneratedGraph.of(schema, nodes, seed, dataset.matching()))
            .toList();
    List<List<KeyedQuery>> queries = queries(dataset, seed, generated, List.copyOf(sizes));
    GraphInput largest = null;
    for (int size = 0; size < sizes.size(); size++) {
      GeneratedGraph graph = sizes.get(size);
      graph.plan().warnings().forEach(this::warn);
      warnOfAbsentNames(dataset, graph);
      GraphKey key = new GraphKey(dataset.name(), dataset.sizes().get(size), seed);
      GraphInput input =
          new GraphInput(
              Fingerprint.of(key, graph, label(dataset.matching())), graph, queries.get(size));
      graphs.add(input);
      if (input.entry().edges() <= MOST_EDGES_FOR_DEGREES) {
        largest = input;
      }
    }
    if (largest != null && seed == dataset.seeds().get(0)) {
      degrees.addAll(DegreeCounter.of(largest.key(), schema, largest.graph()));
    }
  }

  /**
   * Saves the generated and the given workloads, and returns the queries for each of the graphs.
   */
  private List<List<KeyedQuery>> queries(
      Dataset dataset, long seed, List<Workload> generated, List<Graph> on) {
    List<Workload> all = Stream.concat(generated.stream(), dataset.given().stream()).toList();
    List<List<PlacedWorkload>> placed = place(dataset, seed, all, on);
    SelectivityMode mode =
        dataset instanceof Dataset.Generated scenario
            ? scenario.selectivity()
            : SelectivityMode.STRICT;
    List<List<KeyedQuery>> byGraph = new ArrayList<>();
    on.forEach(unused -> byGraph.add(new ArrayList<>()));
    for (int i = 0; i < all.size(); i++) {
      for (PlacedWorkload part : placed.get(i)) {
        add(dataset, seed, part, i < generated.size() ? label(mode) : null, byGraph);
      }
    }
    return byGraph;
  }

  /** Each workload as it is or, with starts, split into its bands. */
  private List<List<PlacedWorkload>> place(
      Dataset dataset, long seed, List<Workload> workloads, List<Graph> on) {
    if (dataset.starts() == 0) {
      return workloads.stream().map(one -> List.of(PlacedWorkload.of(one, on.size()))).toList();
    }
    activities.accept("Choosing starts on " + dataset.name());
    List<List<PlacedWorkload>> bands =
        StartedQueries.choose(
            workloads, on, dataset.starts(), seed, remark -> warn(dataset.name() + ", " + remark));
    if (bands.stream().allMatch(List::isEmpty)) {
      throw new InputException(
          "no query of "
              + dataset.name()
              + " has a start on every graph; run it without --starts, or on larger graphs");
    }
    return bands;
  }

  /** Saves a workload, and adds its queries to those of each graph. */
  private void add(
      Dataset dataset,
      long seed,
      PlacedWorkload placed,
      @Nullable String mode,
      List<List<KeyedQuery>> byGraph) {
    Workload workload = placed.workload();
    MessageDigest digest = Fingerprint.digest();
    for (int number = 0; number < workload.queries().size(); number++) {
      WorkloadQuery query = workload.queries().get(number);
      QueryKey key = new QueryKey(dataset.name(), seed, workload.name(), number);
      // A path with a normal form is hashed in that, whichever way it was bracketed.
      digest.update((Ucrpq.formatNormalized(query.query()) + "\n").getBytes(UTF_8));
      for (int graph = 0; graph < byGraph.size(); graph++) {
        PlacedWorkload.Placed onGraph = placed.queries().get(number).get(graph);
        if (onGraph.start() != null) {
          digest.update((onGraph.start() + "\n").getBytes(UTF_8));
        }
        byGraph.get(graph).add(new KeyedQuery(key, onGraph.query(), onGraph.start()));
      }
      // With a start, the text differs from graph to graph.
      Map<String, String> texts = dataset.starts() == 0 ? translations(query.query()) : Map.of();
      saved.add(
          new SavedQuery(
              key,
              query.selectivity(),
              query.shape(),
              Ucrpq.format(query.query()),
              texts,
              query.name()));
    }
    String hash = HexFormat.of().formatHex(digest.digest());
    workloads.add(
        new WorkloadEntry(
            dataset.name(), seed, workload.name(), workload.queries().size(), mode, hash));
  }

  private Map<String, String> translations(Query query) {
    Map<String, String> translations = new TreeMap<>();
    for (Translator translator : translators) {
      if (translator.translate(query, Translator.Result.COUNT, Style.PLANNED)
          instanceof Translation.Text text) {
        translations.put(translator.language(), text.text());
      }
    }
    return translations;
  }

  private void warnOfAbsentNames(Dataset dataset, Graph graph) {
    for (Workload workload : dataset.given()) {
      AbsentNames.warnings(workload.queries(), graph)
          .forEach(warning -> warn(workload.name() + " on " + dataset.name() + ": " + warning));
    }
  }

  private void warn(String warning) {
    // Each size and seed tends to give the same ones.
    if (warned.add(warning)) {
      notices.accept("warning: " + warning);
    }
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
