package org.pathmark.generator.infer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.graph.StoredGraph;
import org.pathmark.generator.workload.GraphWorkloads;

/**
 * A configuration that generates graphs like a given one. It holds the names of labels and types,
 * and counts, but no node's name. The result depends on the graph and the options alone.
 */
public final class InferredSchema {
  private static final int MOST_LABELS = 10_000;
  private static final long MOST_NODES_OR_EDGES = 1_000_000_000;
  private static final int MOST_DECLARED_TYPES = 32;
  private static final int MOST_GROUPED_TYPES = 24;
  private static final int MOST_TYPES = 48;

  /** The types are halved until there are no more constraints than this, or than one a label. */
  private static final int MOST_CONSTRAINTS = 5_000;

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

  private InferredSchema(String name, Graph given, Options options) throws IOException {
    graph = options.anonymous() ? new NumberedLabels(given) : given;
    List<Edges> edges = Edges.allOf(given);
    edgeCounts = edges.stream().map(each -> (long) each.size()).toList();
    if (edgeCounts.stream().allMatch(count -> count == 0)) {
      throw new InputException("the graph has no edges, so there is no schema to infer");
    }
    int nodes = (int) given.nodeCount();
    List<GivenLabel> labels = GivenLabel.allOf(graph.labels(), edges);
    NodeTypes types = types(DeclaredTypes.of(given, edges, MOST_DECLARED_TYPES), labels, options);
    int[] scratch = new int[nodes];
    List<ObservedLabel> observed = new ArrayList<>();
    labels.forEach(label -> observed.add(ObservedLabel.of(label, types, scratch, notes::add)));

    List<String> named = options.fixed();
    Set<String> fixed =
        named == null ? SchemaFit.guessFixed(types, observed, nodes) : known(named, types);
    for (int type = 0; type < types.count(); type++) {
      String typeName = types.names().get(type);
      boolean guessed = named == null && fixed.contains(typeName);
      remarks.put(typeName, (guessed ? "Fixed is a guess. " : "") + types.description(type));
    }
    SchemaFit fit = new SchemaFit(types, observed, fixed);
    configuration =
        new Configuration(
            options.anonymous() ? "anonymous" : name,
            fit.schema(),
            List.of(fit.size()),
            List.of(GraphWorkloads.DEFAULT));
  }

  /**
   * Fits a schema to the graph, in time and memory about linear in its edges.
   *
   * @param name the configuration's name
   * @throws InputException if the graph has no edges or too many labels, or if the options name a
   *     type that it does not have
   */
  public static InferredSchema of(String name, Graph graph, Options options) throws IOException {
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
    return new InferredSchema(name, graph, options);
  }

  private NodeTypes types(List<NodeGroup> declared, List<GivenLabel> labels, Options options) {
    int nodes = (int) graph.nodeCount();
    Signatures signatures = new Signatures(labels, nodes);
    for (int most = MOST_TYPES; ; most /= 2) {
      List<NodeGroup> kept = declared.subList(0, Math.min(declared.size(), most - 1));
      int grouped = Math.min(MOST_GROUPED_TYPES, most - kept.size());
      NodeTypes types = new NodeTypes(kept, signatures, nodes, grouped, options.anonymous());
      long constraints =
          labels.stream()
              .filter(GivenLabel::hasOwnEdges)
              .mapToLong(label -> ObservedLabel.typePairs(label.edges(), types).cardinality())
              .sum();
      if (constraints <= MOST_CONSTRAINTS || most == 1) {
        if (kept.size() < declared.size()) {
          notes.add(
              "With so many labels, only " + kept.size() + " of the declared types are kept.");
        }
        return types;
      }
    }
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
