package org.pathmark.harness.internal.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.QueryParameters;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.GraphWorkloads;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadGenerator;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.internal.texts.Bindings;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.internal.texts.OwnData;
import org.pathmark.harness.internal.texts.WrittenQuery;
import org.pathmark.harness.results.DegreeCounter;
import org.pathmark.harness.results.Degrees;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest.GraphEntry;
import org.pathmark.harness.results.Manifest.WorkloadEntry;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.SavedQuery;
import org.pathmark.harness.suite.Dataset;
import org.pathmark.harness.suite.Suite;

/**
 * A suite's graphs and queries, all made before any engine starts so that bad input fails early.
 */
public final class Inputs {
  /** A query of the run, with the start that has been put into it for one graph, if any. */
  public record KeyedQuery(
      QueryKey key, @Nullable String name, BoundQuery bound, @Nullable String start) {
    /** Its meaning with the first row of its parameters. It must have one. */
    public Query query() {
      return requireNonNull(bound.bindings().get(0).meaning());
    }

    /** Its own name, or else its workload and position. */
    public String title() {
      return name == null
          ? key.workload() + " " + key.query()
          : name + (start == null ? "" : " from " + start);
    }
  }

  /**
   * A graph with the queries to run on it.
   *
   * @param graph it is empty where the user's set-up is the whole load
   * @param own what the user's texts are to see, if there are any
   */
  public record GraphInput(
      GraphEntry entry, Graph graph, List<KeyedQuery> queries, @Nullable OwnData own) {
    public GraphKey key() {
      return entry.key();
    }

    public String title() {
      if (own != null && !own.hasGraph()) {
        return key().scenario();
      }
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
  private final int drawnRows;
  private final Consumer<String> notices;
  private final Consumer<String> activities;
  private final Set<String> warned = new HashSet<>();

  /** The activities are the slow steps, each as it begins. */
  public Inputs(Suite suite, Consumer<String> notices, Consumer<String> activities)
      throws IOException {
    this(suite, Bindings.DRAWN, notices, activities);
  }

  /** The same, where so many rows are drawn for parameters that have no values. */
  public Inputs(Suite suite, int drawnRows, Consumer<String> notices, Consumer<String> activities)
      throws IOException {
    this.drawnRows = drawnRows;
    this.notices = notices;
    this.activities = activities;
    for (Dataset dataset : suite.datasets()) {
      OwnQueries own = new OwnQueries(dataset, suite.engines(), this::warn);
      if (dataset instanceof Dataset.Generated generated) {
        for (long seed : generated.seeds()) {
          generate(generated, own, seed);
        }
      } else if (dataset instanceof Dataset.GraphFile file) {
        read(file, own);
      } else {
        withoutGraph(dataset, own);
      }
    }
  }

  private void withoutGraph(Dataset dataset, OwnQueries own) throws IOException {
    Graph empty = MemoryGraph.builder().build();
    OwnData data = requireNonNull(own.data(null, notices));
    List<List<KeyedQuery>> queries = List.of(new ArrayList<>());
    addFolder(dataset, 0, own, List.of(own.bindings(null, 0, 0)), List.of(data), queries);
    graphs.add(
        new GraphInput(
            Fingerprint.of(new GraphKey(dataset.name(), 0, 0), empty, null),
            empty,
            queries.get(0),
            data));
  }

  private void read(Dataset.GraphFile file, OwnQueries own) throws IOException {
    Graph graph = GraphFiles.read(file.graph(), file.options(), this::warn);
    notices.accept(GraphFiles.summary(graph));
    List<Workload> drawn =
        file.given().isEmpty() && own.folder().isEmpty() ? List.of(draw(file, graph)) : List.of();
    GraphKey key = new GraphKey(file.name(), graph.nodeCount(), file.seed());
    List<OwnData> data = data(own, List.of(graph));
    List<KeyedQuery> queries = queries(file, own, file.seed(), drawn, List.of(graph), data).get(0);
    graphs.add(
        new GraphInput(
            Fingerprint.of(key, graph, null), graph, queries, data.isEmpty() ? null : data.get(0)));
    degrees.addAll(DegreeCounter.of(key, graph));
    own.warnOfAbsentNames(graph);
  }

  /** What the user's texts are to see on each graph, or nothing if there are no texts. */
  private List<OwnData> data(OwnQueries own, List<? extends Graph> on) throws IOException {
    List<OwnData> data = new ArrayList<>();
    for (Graph graph : on) {
      Optional.ofNullable(own.data(graph, notices)).ifPresent(data::add);
    }
    return data;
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

  private void generate(Dataset.Generated dataset, OwnQueries own, long seed) throws IOException {
    Schema schema = dataset.configuration().schema();
    activities.accept("Generating " + dataset.name() + " with seed " + seed);
    WorkloadGenerator generator = new WorkloadGenerator(schema, seed, dataset.selectivity());
    List<Workload> generated =
        dataset.generate().stream().map(spec -> generator.next(spec, this::warn)).toList();
    List<GeneratedGraph> sizes =
        dataset.sizes().stream()
            .map(nodes -> GeneratedGraph.of(schema, nodes, seed, dataset.matching()))
            .toList();
    List<OwnData> data = data(own, sizes);
    List<List<KeyedQuery>> queries =
        queries(dataset, own, seed, generated, List.copyOf(sizes), data);
    GraphInput largest = null;
    for (int size = 0; size < sizes.size(); size++) {
      GeneratedGraph graph = sizes.get(size);
      graph.plan().warnings().forEach(this::warn);
      own.warnOfAbsentNames(graph);
      GraphKey key = new GraphKey(dataset.name(), dataset.sizes().get(size), seed);
      GraphInput input =
          new GraphInput(
              Fingerprint.of(key, graph, label(dataset.matching())),
              graph,
              queries.get(size),
              data.isEmpty() ? null : data.get(size));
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
      Dataset dataset,
      OwnQueries own,
      long seed,
      List<Workload> generated,
      List<Graph> on,
      List<OwnData> data) {
    List<Bindings> bindings =
        on.stream().map(graph -> own.bindings(graph, seed, drawnRows)).toList();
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
        add(dataset, seed, part, i < generated.size() ? label(mode) : null, own, bindings, byGraph);
      }
    }
    addFolder(dataset, seed, own, bindings, data, byGraph);
    return byGraph;
  }

  /** Each workload as it is or, with starts, split into its bands. */
  private List<List<PlacedWorkload>> place(
      Dataset dataset, long seed, List<Workload> workloads, List<Graph> on) {
    // The starts of a query with parameters are its rows.
    List<Workload> plain = workloads.stream().filter(workload -> !hasParameters(workload)).toList();
    if (dataset.starts() == 0 || plain.isEmpty()) {
      return workloads.stream().map(one -> List.of(PlacedWorkload.of(one, on.size()))).toList();
    }
    activities.accept("Choosing starts on " + dataset.name());
    List<List<PlacedWorkload>> bands =
        StartedQueries.choose(
            plain, on, dataset.starts(), seed, remark -> warn(dataset.name() + ", " + remark));
    if (bands.stream().allMatch(List::isEmpty)) {
      throw new InputException(
          "no query of "
              + dataset.name()
              + " has a start on every graph; run it without --starts, or on larger graphs");
    }
    Iterator<List<PlacedWorkload>> next = bands.iterator();
    return workloads.stream()
        .map(one -> hasParameters(one) ? List.of(PlacedWorkload.of(one, on.size())) : next.next())
        .toList();
  }

  private static boolean hasParameters(Workload workload) {
    return workload.queries().stream().anyMatch(one -> !QueryParameters.of(one.query()).isEmpty());
  }

  /** Saves a workload, and adds its queries to those of each graph. */
  private void add(
      Dataset dataset,
      long seed,
      PlacedWorkload placed,
      @Nullable String mode,
      OwnQueries own,
      List<Bindings> bindings,
      List<List<KeyedQuery>> byGraph) {
    Workload workload = placed.workload();
    MessageDigest digest = Fingerprint.digest();
    for (int number = 0; number < workload.queries().size(); number++) {
      WorkloadQuery query = workload.queries().get(number);
      QueryKey key = new QueryKey(dataset.name(), seed, workload.name(), number);
      // A path with a normal form is hashed in that, whichever way it was bracketed.
      digest.update((Ucrpq.formatNormalized(query.query()) + "\n").getBytes(UTF_8));
      WrittenQuery written = own.written(workload, number);
      String parameters = null;
      for (int graph = 0; graph < byGraph.size(); graph++) {
        PlacedWorkload.Placed onGraph = placed.queries().get(number).get(graph);
        if (onGraph.start() != null) {
          digest.update((onGraph.start() + "\n").getBytes(UTF_8));
        }
        BoundQuery bound =
            onGraph.start() != null
                ? BoundQuery.of(onGraph.query())
                : bindings.get(graph).bind(written);
        OwnPrints.add(digest, bound);
        parameters = OwnPrints.ofParameters(written, bound);
        byGraph.get(graph).add(new KeyedQuery(key, query.name(), bound, onGraph.start()));
      }
      // With a start, the text differs from graph to graph.
      Map<String, String> texts =
          dataset.starts() == 0 && parameters == null ? translations(query.query()) : Map.of();
      saved.add(
          new SavedQuery(
              key,
              query.selectivity(),
              query.shape(),
              Ucrpq.format(query.query()),
              texts,
              query.name(),
              parameters));
    }
    String hash = HexFormat.of().formatHex(digest.digest());
    workloads.add(
        new WorkloadEntry(
            dataset.name(), seed, workload.name(), workload.queries().size(), mode, hash));
  }

  /** Saves the folder of texts as a workload, and adds its queries to those of each graph. */
  private void addFolder(
      Dataset dataset,
      long seed,
      OwnQueries own,
      List<Bindings> bindings,
      List<OwnData> data,
      List<List<KeyedQuery>> byGraph) {
    if (own.folder().isEmpty()) {
      return;
    }
    String name = own.folder().get().name();
    if (byGraph.get(0).stream().anyMatch(other -> other.key().workload().equals(name))) {
      throw new InputException(
          "the workload " + name + " occurs twice; each needs a name of its own");
    }
    MessageDigest digest = Fingerprint.digest();
    data.forEach(each -> OwnPrints.add(digest, each));
    int number = 0;
    for (WrittenQuery written : own.written()) {
      QueryKey key = new QueryKey(dataset.name(), seed, name, number++);
      String formula = written.meaning() == null ? "" : Ucrpq.format(written.meaning());
      digest.update((written.name() + " " + formula + "\n").getBytes(UTF_8));
      String parameters = null;
      for (int graph = 0; graph < byGraph.size(); graph++) {
        BoundQuery bound = bindings.get(graph).bind(written);
        OwnPrints.add(digest, bound);
        parameters = OwnPrints.ofParameters(written, bound);
        byGraph.get(graph).add(new KeyedQuery(key, written.name(), bound, null));
      }
      saved.add(new SavedQuery(key, null, null, formula, Map.of(), written.name(), parameters));
    }
    workloads.add(
        new WorkloadEntry(
            dataset.name(), seed, name, number, null, HexFormat.of().formatHex(digest.digest())));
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
