package org.pathmark.generator.infer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.graph.StoredGraph;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.GraphWorkloads;

/**
 * A configuration that generates graphs like a given one. It holds the names of labels and types,
 * and counts, but no node's name. The result depends on the graph and the options alone.
 */
public final class InferredSchema {
  private static final int MOST_LABELS = 10_000;
  private static final long MOST_NODES_OR_EDGES = 1_000_000_000;
  private static final int MOST_DECLARED_TYPES = 32;

  /** Trial twins are held in memory, and each takes about as long as reading the graph. */
  private static final long MOST_EDGES_FOR_TRIALS = 5_000_000;

  /** In the fit, one of the user's queries counts as so many of the probes. */
  private static final double WEIGHT_OF_GIVEN = 3;

  /** Few queries have a cycle, so the probes of cycles count for less than those of reach. */
  private static final double WEIGHT_OF_CYCLES = 0.4;

  private static final List<String> PREFACE =
      List.of(
          "Inferred from one graph. It holds counts and the names of labels and types, but no node's",
          "name and no literal. The size under 'sizes' gives that graph's nodes and edges again.",
          "A histogram gives the number of nodes with each degree. Beside a type, label- stands for",
          "edges that arrive.",
          "");

  /**
   * What the user decides.
   *
   * @param fixed the names of the types that do not grow with the graph, or null to guess them
   * @param anonymous whether numbers replace the names of labels and types
   */
  public record Options(@Nullable List<String> fixed, boolean anonymous) {
    /** Guesses the fixed types, and keeps the names. */
    public static final Options DEFAULT = new Options(null, false);
  }

  private final Graph graph;
  private final List<Long> edgeCounts;
  private final Configuration configuration;
  private final Map<String, String> remarks = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final Typing typing;
  private final List<Query> givenQueries;
  private final Map<Trait, List<Query>> probes;

  private InferredSchema(String name, Graph given, Options options, List<Query> queries)
      throws IOException {
    graph = options.anonymous() ? new NumberedLabels(given) : given;
    givenQueries =
        queries.stream()
            .map(query -> query.mapLabels(label -> renamed(label, given)))
            .map(Probes::forEveryStart)
            .toList();
    List<Edges> edges = Edges.allOf(given);
    edgeCounts = edges.stream().map(each -> (long) each.size()).toList();
    if (edgeCounts.stream().allMatch(count -> count == 0)) {
      throw new InputException("the graph has no edges, so there is no schema to infer");
    }
    int nodes = (int) given.nodeCount();
    List<GivenLabel> labels = GivenLabel.allOf(graph.labels(), edges);
    List<NodeGroup> declared = DeclaredTypes.of(given, edges, MOST_DECLARED_TYPES);
    Signatures signatures = new Signatures(labels, nodes);
    Typing.Maker typings =
        (counted, strata, splits) ->
            new Typing(declared, counted, signatures, strata, splits, options.anonymous());
    TwinSearch.Candidate chosen =
        new TwinSearch.Candidate(typings.make(labels, new int[nodes], TwinSearch.MANY_SPLITS), 1);
    UnaryOperator<Schema> addLocality = UnaryOperator.identity();
    if (edgeCounts.stream().mapToLong(Long::longValue).sum() <= MOST_EDGES_FOR_TRIALS) {
      Strata strata = new Strata(labels, nodes);
      probes = Probes.ofTraits(labels, strata.steps(), nodes);
      Trials trials = new Trials(labels, Evaluator.of(graph));
      probes.forEach(
          (trait, each) -> trials.aimAt(each, trait == Trait.REACH ? 1 : WEIGHT_OF_CYCLES));
      trials.aimAt(givenQueries.stream().distinct().toList(), WEIGHT_OF_GIVEN);
      TwinSearch.Result best = TwinSearch.best(chosen.typing(), labels, strata, typings, trials);
      chosen = best.candidate();
      addLocality = best.trial()::appliedTo;
    } else {
      probes = Map.of();
      notes.add(
          String.format(
              Locale.ROOT,
              "With over %,d edges, the configuration is fitted to degrees and depths, and to no query.",
              MOST_EDGES_FOR_TRIALS));
    }
    typing = chosen.typing();
    notes.addAll(typing.notes());
    NodeTypes types = typing.types();
    List<String> named = options.fixed();
    Set<String> fixed = named == null ? typing.guessFixed() : known(named, types);
    for (int type = 0; type < types.count(); type++) {
      String typeName = types.names().get(type);
      boolean guessed = named == null && fixed.contains(typeName);
      remarks.put(typeName, (guessed ? "Fixed is a guess. " : "") + types.description(type));
    }
    SchemaFit fit = typing.fit(fixed, chosen.widening());
    configuration =
        new Configuration(
            options.anonymous() ? "anonymous" : name,
            addLocality.apply(fit.schema()),
            List.of(fit.size()),
            List.of(GraphWorkloads.DEFAULT));
  }

  /** A label that the graph lacks would give no answers on either graph, and so pass for alike. */
  private String renamed(String label, Graph given) {
    int position = given.labels().indexOf(label);
    if (position < 0) {
      throw new InputException("in the queries, " + Words.unknown("label", label, given.labels()));
    }
    return graph.labels().get(position);
  }

  /**
   * Fits a schema to the graph, in time and memory about linear in its edges. Up to some millions
   * of edges, that includes counting queries on trial twins.
   *
   * @param name the configuration's name
   * @throws InputException if the graph has no edges or too many labels, or if the options name a
   *     type that it does not have
   */
  public static InferredSchema of(String name, Graph graph, Options options) throws IOException {
    return of(name, graph, options, List.of());
  }

  /**
   * Fits a schema to the graph and to queries on it. A query that names nodes is fitted for every
   * start at once.
   *
   * @throws InputException also if a query has a label that the graph lacks
   */
  public static InferredSchema of(String name, Graph graph, Options options, List<Query> queries)
      throws IOException {
    if (graph.labels().size() > MOST_LABELS) {
      throw new InputException(
          "the graph has "
              + graph.labels().size()
              + " labels, and a configuration can hold "
              + MOST_LABELS
              + "; if another column holds the labels, give --columns");
    }
    if (graph.nodeCount() > MOST_NODES_OR_EDGES
        || (graph instanceof StoredGraph stored
            && IntStream.range(0, graph.labels().size()).mapToLong(stored::edgeCount).sum()
                > MOST_NODES_OR_EDGES)) {
      throw new InputException("the graph has over a billion nodes or edges, which is the limit");
    }
    return new InferredSchema(name, graph, options, queries);
  }

  private static Set<String> known(List<String> names, NodeTypes types) {
    for (String name : names) {
      if (!types.names().contains(name)) {
        throw new InputException(
            "no type is named '" + name + "'; the types are " + String.join(", ", types.names()));
      }
    }
    return Set.copyOf(names);
  }

  /** The configuration. Its predicates are the graph's labels, in their order. */
  public Configuration configuration() {
    return configuration;
  }

  /** The given graph, under the labels that the configuration has. */
  public Graph graph() {
    return graph;
  }

  /** The number of edges that the given graph has with the label at that position. */
  public long edgeCount(int label) {
    return edgeCounts.get(label);
  }

  /** Why the label at that position is no hierarchy, if its cycles are the reason. */
  public Optional<String> whyNoHierarchy(int label) {
    double share = typing.cyclicShare(label);
    return share == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%.1f%% of edges on cycles, over %.0f%%",
                100 * share,
                100 * ObservedLabel.MOST_ON_CYCLES));
  }

  /** Whether trial twins were counted. They are not for a graph of many millions of edges. */
  public boolean hadTrials() {
    return !probes.isEmpty();
  }

  Map<Trait, List<Query>> probes() {
    return probes;
  }

  List<Query> givenQueries() {
    return givenQueries;
  }

  /** A generated graph of the size of the given one. */
  public GeneratedGraph twin(long seed) {
    return GeneratedGraph.of(
        configuration.schema(), configuration.sizes().get(0), seed, Matching.STRETCH);
  }

  /** A sentence for each trait of this graph that the configuration is known to lose. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Writes the configuration as YAML, with comments on its types. */
  public void write(Path file) {
    Configurations.writeYaml(configuration, PREFACE, remarks, file);
  }
}
