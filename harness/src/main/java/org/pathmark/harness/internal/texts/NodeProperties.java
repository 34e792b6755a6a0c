package org.pathmark.harness.internal.texts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.ValueType;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.TypeRange;

/** Gathers the names, types and properties of a graph's nodes. */
public final class NodeProperties {
  /** The heading of the column that names the nodes, with any ID space of Neo4j's in group 1. */
  private static final Pattern ID =
      Pattern.compile("(?i)~?(?:node)?[_ ]?id|[^:]*+:id(?:\\(([^()]++)\\))?");

  private static final Pattern END_OF_AN_EDGE =
      Pattern.compile("(?i)~?(source|src|from|start|target|dst|to|end)(_?id)?|.*:(start|end)_id.*");

  private static final Pattern TYPE =
      Pattern.compile("(?i)(node_?)?type(:string)?|.*:label|~label|labels");

  /** A table, the position of the column that names its nodes, and its columns. */
  private record Source(CsvFile file, int key, List<TypedColumn> columns) {}

  private final Graph graph;
  private final Consumer<String> notices;
  private final BitSet linked = new BitSet();
  private final Map<String, ValueType> types = new LinkedHashMap<>();
  private final Map<String, @Nullable Object[]> values = new HashMap<>();
  private final Set<String> nodeTypes = new TreeSet<>();

  private NodeProperties(Graph graph, Consumer<String> notices) throws IOException {
    this.graph = graph;
    this.notices = notices;
    graph.forEachEdge(
        (source, label, target) -> {
          linked.set(Math.toIntExact(source));
          linked.set(Math.toIntExact(target));
        });
    types.put("type", ValueType.STRING);
  }

  /**
   * The table of the nodes that have an edge.
   *
   * @param origin the file or folder that the graph was read from, whose tables of nodes are loaded
   * @param given further tables, in which the first column names the node
   */
  public static NodeTable of(
      Graph graph, @Nullable Path origin, List<Path> given, Consumer<String> notices)
      throws IOException {
    NodeProperties properties = new NodeProperties(graph, notices);
    properties.addTypes();
    List<Source> sources = new ArrayList<>();
    for (CsvFile file : nodeTables(origin, given)) {
      sources.add(new Source(file, keyColumn(file), TypedColumn.of(file)));
    }
    given.stream()
        .map(CsvFile::of)
        .forEach(file -> sources.add(new Source(file, 0, TypedColumn.of(file))));
    sources.forEach(properties::declare);
    sources.forEach(properties::read);
    return properties.table();
  }

  private static List<CsvFile> nodeTables(@Nullable Path origin, List<Path> given)
      throws IOException {
    if (origin == null || !Files.isDirectory(origin)) {
      return List.of();
    }
    List<Path> named = given.stream().map(file -> file.toAbsolutePath().normalize()).toList();
    try (Stream<Path> files = Files.walk(origin, 5)) {
      return files
          .filter(
              file ->
                  UserFiles.name(file).matches("(?i)[^._].*\\.(csv|tsv)")
                      && file.toFile().length() > 0)
          .filter(file -> !UserFiles.name(file).matches(".*\\.(params|expected)\\.csv"))
          .filter(
              file ->
                  Files.isRegularFile(file) && !named.contains(file.toAbsolutePath().normalize()))
          .sorted()
          .map(CsvFile::of)
          .filter(file -> keyColumn(file) >= 0)
          .filter(
              file -> file.header().stream().filter(END_OF_AN_EDGE.asMatchPredicate()).count() < 2)
          .toList();
    }
  }

  private static int keyColumn(CsvFile file) {
    boolean namedAsNodes = UserFiles.name(file.path()).matches("(?i)(nodes?|vertices|vertex)\\..*");
    return IntStream.range(0, file.header().size())
        .filter(column -> ID.matcher(file.header().get(column)).matches())
        .findFirst()
        .orElse(namedAsNodes ? 0 : -1);
  }

  private void addTypes() {
    ObjLongConsumer<String> add =
        (type, node) -> {
          nodeTypes.add(type);
          column("type")[(int) node] = type.intern();
        };
    GraphFiles.nodeTypes(graph, add);
    if (graph instanceof GeneratedGraph generated) {
      for (TypeRange range : generated.plan().typeRanges()) {
        Arrays.fill(column("type"), (int) range.first(), (int) range.end(), range.type());
      }
    }
  }

  /** The property that a column fills, or null. Two names are taken by Pathmark's own columns. */
  private static @Nullable String property(Source source, int position) {
    TypedColumn column = source.columns().get(position);
    if (position == source.key() || column.isIgnored()) {
      return null;
    }
    if (TYPE.matcher(source.file().header().get(position)).matches()
        || column.name.equalsIgnoreCase("type")) {
      return "type";
    }
    return column.name.isEmpty()
        ? null
        : column.name.matches("(?i)id|name") ? "own_" + column.name : column.name;
  }

  /** Where tables differ on the type of a property, it gets one that holds all its values. */
  private void declare(Source source) {
    for (int i = 0; i < source.columns().size(); i++) {
      String name = property(source, i);
      if (name == null) {
        continue;
      }
      if (types.keySet().stream()
          .anyMatch(other -> !other.equals(name) && other.equalsIgnoreCase(name))) {
        throw source
            .file()
            .error(1, "the property " + name + " differs from another only in letter case");
      }
      types.merge(
          name,
          source.columns().get(i).type(),
          (one, other) ->
              one == other
                  ? one
                  : EnumSet.of(one, other).equals(EnumSet.of(ValueType.INTEGER, ValueType.FLOAT))
                      ? ValueType.FLOAT
                      : ValueType.STRING);
    }
  }

  private void read(Source source) {
    CsvFile file = source.file();
    String prefix = prefix(source);
    Map<Integer, String> properties = new LinkedHashMap<>();
    for (int i = 0; i < source.columns().size(); i++) {
      String name = property(source, i);
      if (name != null) {
        properties.put(i, name);
      }
    }
    BitSet seen = new BitSet();
    List<String> absent = new ArrayList<>();
    file.forEachRow(
        (line, fields) -> {
          String key = requireNonNullElse(fields.get(source.key()), "");
          int node = (int) graph.nodeId(prefix + key).orElse(graph.nodeId(key).orElse(-1));
          if (node < 0 || !linked.get(node)) {
            absent.add(key);
            return;
          }
          if (seen.get(node)) {
            throw file.error(line, "the node '" + key + "' has a row already");
          }
          seen.set(node);
          properties.forEach(
              (position, name) -> {
                String field = fields.get(position);
                ValueType type = requireNonNull(types.get(name));
                if (field != null && (type == ValueType.STRING || !field.isEmpty())) {
                  column(name)[node] = source.columns().get(position).value(line, field, type);
                }
              });
        });
    notices.accept(
        String.format(
                Locale.ROOT, "Read %s: properties of %,d nodes: ", file.path(), seen.cardinality())
            + properties.values().stream()
                .map(name -> name + " " + TypedColumn.label(requireNonNull(types.get(name))))
                .collect(joining(", ")));
    if (!absent.isEmpty()) {
      notices.accept(
          String.format(
              Locale.ROOT,
              "warning: %s: %,d rows are left out, since no edge has their node, such as '%s'",
              file.path(),
              absent.size(),
              absent.get(0)));
    }
  }

  /** Where ids belong to their types, a node's name starts with its type. */
  private String prefix(Source source) {
    Matcher id = ID.matcher(source.file().header().get(source.key()));
    String space =
        id.matches() && id.group(1) != null
            ? id.group(1)
            : UserFiles.name(source.file().path()).replaceFirst("(_\\d+)*\\.[^.]*$", "");
    return nodeTypes.stream().filter(space::equalsIgnoreCase).findFirst().orElse(space) + ":";
  }

  private @Nullable Object[] column(String name) {
    return values.computeIfAbsent(name, unused -> new Object[Math.toIntExact(graph.nodeCount())]);
  }

  private NodeTable table() {
    List<NodeTable.Column> columns =
        new ArrayList<>(List.of(new NodeTable.Column("name", ValueType.STRING)));
    types.forEach((name, type) -> columns.add(new NodeTable.Column(name, type)));
    return new NodeTable(columns, () -> linked.stream().mapToObj(this::row).iterator());
  }

  private NodeTable.Row row(int node) {
    List<@Nullable Object> row = new ArrayList<>(List.of(graph.nodeName(node)));
    for (String name : types.keySet()) {
      row.add(values.containsKey(name) ? column(name)[node] : null);
    }
    return new NodeTable.Row(node, row);
  }
}
