package org.pathmark.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.benchmarks.SideBySide.Entry;
import org.pathmark.benchmarks.SideBySide.Pair;
import org.pathmark.benchmarks.SideBySide.Times;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.run.Catalog;
import org.pathmark.harness.run.Runner;
import org.pathmark.harness.statistics.Moments;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.Dataset;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Styles;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

/**
 * Sets the style best against the texts in {@code benchmarks/experts}, which a model wrote from the
 * vendors' manuals, and prints CSV.
 *
 * <p>For each engine and graph, an ordinary run chooses the texts. A new server then times each
 * {@linkplain SideBySide side by side} with its rival. Debian's graph also holds {@code provides}
 * reversed, as {@code providedBy}, and the same closures are timed in both models.
 *
 * <p>Options: {@code --debian=EDGES.csv}, without which that graph is left out; {@code
 * --engines=postgres,duckdb,neo4j,fuseki}; {@code --graphs=debian,parts,forms}; {@code
 * --warm-up=5s} for the run; and {@code --seconds=1.5}, for which each pair of texts is timed.
 */
public final class ExpertStudy {
  private static final Path EXPERTS =
      Command.locationOf(ExpertStudy.class).resolve("../../experts").normalize();
  private static final Map<String, String> EXTENSIONS =
      Map.of("sql", "sql", "cypher", "cypher", "sparql", "rq");
  private static final Pattern NODE = Pattern.compile("\\$\\{([^}]+)}");

  private static final String MANUAL = "manual";

  /** Ends the name of a query that is asked in the other model. */
  private static final String REMODELLED = "-by-providedBy";

  private final Map<String, String> options = new LinkedHashMap<>();
  private final Path folder;

  private ExpertStudy(String[] arguments, Path folder) {
    this.folder = folder;
    options.put("debian", "");
    options.put("engines", "postgres,duckdb,neo4j,fuseki");
    options.put("graphs", "debian,parts,forms");
    options.put("warm-up", "5s");
    options.put("seconds", "1.5");
    for (String argument : arguments) {
      String[] pair = argument.replaceFirst("^--", "").split("=", 2);
      if (pair.length < 2 || options.replace(pair[0], pair[1]) == null) {
        throw new IllegalArgumentException(argument + ": write --NAME=VALUE for any of " + options);
      }
    }
  }

  public static void main(String[] arguments) throws EngineException, IOException {
    Path folder = Files.createTempDirectory("pathmark-experts");
    try {
      new ExpertStudy(arguments, folder).run();
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private String option(String name) {
    return requireNonNull(options.get(name));
  }

  private void run() throws EngineException, IOException {
    List<String> graphs = new ArrayList<>(List.of(option("graphs").split(",")));
    if (option("debian").isEmpty() && graphs.remove("debian")) {
      System.err.println("Debian's graph is left out; name its edges with --debian=FILE");
    }
    if (graphs.contains("debian")) {
      writeBothModels();
    }
    System.out.println("engine,graph,query,form,best_ms,against,against_ms,ratio");
    for (String engine : option("engines").split(",")) {
      EngineProvider provider =
          Catalog.load().providers().stream()
              .filter(each -> each.name().equals(engine))
              .findFirst()
              .orElseThrow(() -> new IllegalArgumentException("no engine is named " + engine));
      List<Double> ratios = new ArrayList<>();
      for (String graph : graphs) {
        ratios.addAll(study(provider, graph));
      }
      double mean = ratios.stream().mapToDouble(ratio -> ratio).average().orElseThrow();
      print(engine, "", "mean of " + ratios.size(), "", "", MANUAL, "", mean);
      print(engine, "", "geometric mean", "", "", MANUAL, "", Moments.geometricMean(ratios));
      print(engine, "", "worst", "", "", MANUAL, "", Collections.max(ratios));
    }
  }

  private void writeBothModels() throws IOException {
    Graph graph = GraphFiles.read(Path.of(option("debian")), System.err::println);
    try (Writer out = Files.newBufferedWriter(folder.resolve("debian.csv"))) {
      out.write("source,label,target\n");
      graph.forEachEdge(
          (source, label, target) -> {
            String name = graph.labels().get(label);
            out.write(row(graph.nodeName(source), name, graph.nodeName(target)));
            if (name.equals("provides")) {
              out.write(row(graph.nodeName(target), "providedBy", graph.nodeName(source)));
            }
          });
    }
    StringBuilder queries = new StringBuilder(Files.readString(EXPERTS.resolve("debian.ucrpq")));
    for (String start : List.of("curl", "gnome")) {
      queries.append("\n@name needs-of-" + start + REMODELLED);
      queries.append("\n(?d) <- (" + start + ", (depends + providedBy)+, ?d)\n");
    }
    Files.writeString(folder.resolve("debian.ucrpq"), queries);
  }

  private static String row(String... cells) {
    return Stream.of(cells)
        .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** Prints the rows of one engine on one graph, and returns its ratios to the manual's texts. */
  private List<Double> study(EngineProvider provider, String name)
      throws EngineException, IOException {
    String engine = provider.name();
    Suite suite = suite(engine, name);
    Results results = Runner.run(suite, folder.resolve(engine + "-" + name), false, line -> {});
    Graph graph =
        suite.datasets().get(0) instanceof Dataset.Generated made
            ? GeneratedGraph.of(
                made.configuration().schema(),
                made.sizes().get(0),
                made.seeds().get(0),
                made.matching())
            : GraphFiles.read(folder.resolve("debian.csv"), System.err::println);
    Map<String, Entry> best = chosen(results);
    List<Pair> pairs = new ArrayList<>();
    for (Entry ours : best.values()) {
      if (!ours.query().endsWith(REMODELLED)) {
        String file = ours.query() + "." + engine + "." + EXTENSIONS.get(provider.language());
        Translation.Text text = withIds(EXPERTS.resolve(name).resolve(file), graph);
        pairs.add(new Pair(ours, new Entry(ours.query(), MANUAL, text, ours.expected())));
      }
      Entry other = best.get(ours.query() + REMODELLED);
      if (other != null) {
        pairs.add(new Pair(ours, other));
      }
    }
    Path home = Files.createDirectory(folder.resolve(engine + "-" + name + "-server"));
    List<Double> ratios = new ArrayList<>();
    try (Server server = Server.of(provider, EngineSettings.builder(engine, home).build())) {
      server.start();
      server.load(graph);
      for (Times times : SideBySide.time(server, pairs, Double.parseDouble(option("seconds")))) {
        Entry ours = times.pair().first();
        boolean manual = times.pair().second().form().equals(MANUAL);
        double ratio = times.firstMs() / times.secondMs();
        print(
            engine,
            name,
            ours.query(),
            ours.form(),
            times.firstMs(),
            manual ? MANUAL : "providedBy",
            times.secondMs(),
            ratio);
        if (manual) {
          ratios.add(ratio);
        }
      }
    }
    PathUtils.deleteDirectory(home);
    return ratios;
  }

  /** The run only has to choose, so it has one warm repetition. */
  private Suite suite(String engine, String graph) throws IOException {
    Choices flags = new Choices();
    flags.engines = List.of(EngineSpec.parse(engine));
    flags.style = Styles.BEST;
    flags.cold = Cold.RECONNECT;
    flags.repetitions = 1;
    flags.timeout = Duration.ofSeconds(10);
    flags.warmUp(option("warm-up"));
    if (graph.equals("debian")) {
      flags.graph = folder.resolve("debian.csv");
      flags.queries = List.of(folder.resolve("debian.ucrpq"));
    } else {
      flags.scenario = graph;
      flags.sizes = List.of(100_000L);
      flags.seeds = List.of(42L);
      flags.queries = List.of(EXPERTS.resolve(graph + ".ucrpq"));
    }
    return Suites.load(null, flags, System.err::println);
  }

  /** The texts that a run chose, by their queries' names, with the evaluator's counts. */
  private static Map<String, Entry> chosen(Results results) {
    Map<String, Entry> chosen = new LinkedHashMap<>();
    for (QueryResult result : results.queries()) {
      String name = requireNonNull(results.savedQuery(result.task().query()).name());
      SentText sent =
          results
              .text(result.task())
              .orElseThrow(() -> new IllegalStateException(name + ": " + result.message()));
      var text = new Translation.Text(sent.text(), sent.notes(), sent.parameters());
      String form = requireNonNull(sent.form());
      chosen.put(name, new Entry(name, form, withLongs(text), requireNonNull(result.expected())));
    }
    return chosen;
  }

  /** A small id comes back from a result folder as an Integer. */
  private static Translation.Text withLongs(Translation.Text text) {
    Map<String, Object> parameters = new LinkedHashMap<>(text.parameters());
    parameters.replaceAll((name, value) -> value instanceof Integer id ? id.longValue() : value);
    return new Translation.Text(text.text(), text.notes(), parameters);
  }

  private static Translation.Text withIds(Path file, Graph graph) throws IOException {
    return new Translation.Text(
        NODE.matcher(Files.readString(file))
            .replaceAll(
                node ->
                    Long.toString(
                        graph
                            .nodeId(node.group(1))
                            .orElseThrow(
                                () -> new IllegalStateException(file + ": no " + node.group())))));
  }

  private static void print(Object... cells) {
    System.out.println(
        Stream.of(cells)
            .map(
                cell ->
                    cell instanceof Double ? String.format(Locale.ROOT, "%.3f", cell) : "" + cell)
            .collect(Collectors.joining(",")));
  }
}
