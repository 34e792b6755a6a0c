package org.pathmark.harness.internal.texts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.NodeName;
import org.pathmark.adapter.api.own.ValueType;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.RdfTerms;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.QueryParameters;

/** Gives the parameters of queries their values on one graph: from a file, listed, or drawn. */
public final class Bindings {
  /** The rows that are drawn unless the user says otherwise. */
  public static final int DRAWN = 5;

  /** Draws rows of nodes for the parameters of a query. */
  @FunctionalInterface
  public interface Drawer {
    List<Map<String, String>> rows(Query query);
  }

  private final @Nullable Graph graph;
  private final Drawer drawer;
  private final Consumer<String> warnings;

  /** There is no graph where the user's set-up is the whole load. */
  public Bindings(@Nullable Graph graph, Drawer drawer, Consumer<String> warnings) {
    this.graph = graph;
    this.drawer = drawer;
    this.warnings = warnings;
  }

  /** The parameters that a file has. */
  public static Set<String> columnNames(@Nullable CsvFile file) {
    Set<String> names = new LinkedHashSet<>();
    if (file != null) {
      TypedColumn.headed(file).forEach(column -> names.add(column.name));
    }
    return names;
  }

  /** How many rows a query will have at most, if so many are drawn where it has none. */
  public static int mostRows(WrittenQuery query, int drawn) {
    if (query.usedParameters().isEmpty()) {
      return 1;
    }
    int[] rows = {query.nodeParameters().values().stream().mapToInt(List::size).max().orElse(0)};
    if (rows[0] == 0 && query.parameters() != null) {
      query.parameters().forEachRow((line, fields) -> rows[0]++);
    }
    return rows[0] == 0 ? drawn : rows[0];
  }

  /** The query with its different rows. It throws an {@link InputException} if any is unfit. */
  public BoundQuery bind(WrittenQuery query) {
    Query meaning = query.meaning();
    List<Binding> bindings = new ArrayList<>();
    for (Map<String, Object> row : new LinkedHashSet<>(rows(query))) {
      bindings.add(
          new Binding(
              row,
              meaning == null
                  ? null
                  : QueryParameters.bind(meaning, name -> String.valueOf(row.get(name)))));
    }
    return new BoundQuery(bindings, query.texts(), query.expected());
  }

  private List<Map<String, Object>> rows(WrittenQuery query) {
    Map<String, String> used = query.usedParameters();
    Map<String, List<String>> nodes = query.nodeParameters();
    if (used.isEmpty()) {
      return List.of(Map.of());
    }
    if (nodes.values().stream().anyMatch(listed -> !listed.isEmpty())) {
      if (used.size() > 1) {
        throw new InputException(
            query.name()
                + ": VALUES can give only a query's one parameter; put all of them in --params");
      }
      String name = used.keySet().iterator().next();
      return requireNonNull(nodes.get(name)).stream()
          .map(node -> Map.<String, Object>of(name, node(query.name(), name, node)))
          .toList();
    }
    if (query.parameters() != null) {
      return read(query, query.parameters(), used);
    }
    used.forEach(
        (name, user) -> {
          if (!nodes.containsKey(name)) {
            throw new InputException(
                user
                    + ": the parameter "
                    + name
                    + " has no values; give it a column in "
                    + query.name()
                    + ".params.csv or in --params");
          }
        });
    return draw(query);
  }

  private List<Map<String, Object>> draw(WrittenQuery query) {
    String wayOut = "; give its parameters values with --params";
    List<Map<String, Object>> rows = new ArrayList<>();
    try {
      for (Map<String, String> drawn : drawer.rows(requireNonNull(query.meaning()))) {
        Map<String, Object> row = new LinkedHashMap<>();
        drawn.forEach((name, node) -> row.put(name, new NodeName(node)));
        rows.add(row);
      }
    } catch (IllegalArgumentException unfit) {
      throw new InputException(query.name() + ": " + unfit.getMessage() + wayOut, unfit);
    }
    if (rows.isEmpty()) {
      throw new InputException(
          query.name() + ": no node was found for which it has an answer" + wayOut);
    }
    return rows;
  }

  private List<Map<String, Object>> read(
      WrittenQuery query, CsvFile file, Map<String, String> used) {
    List<TypedColumn> columns = TypedColumn.of(file);
    List<String> names = columns.stream().map(column -> column.name).toList();
    used.forEach(
        (name, user) -> {
          if (!names.contains(name)) {
            throw file.error(
                1,
                "there is no column "
                    + name
                    + ", which "
                    + user
                    + " needs; it has "
                    + String.join(", ", names));
          }
        });
    Map<Long, List<@Nullable String>> lines = new LinkedHashMap<>();
    file.forEachRow(lines::put);
    if (lines.isEmpty()) {
      throw file.error(1, "there is no row of parameters under the header");
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    lines.forEach((line, fields) -> rows.add(new LinkedHashMap<>()));
    for (int i = 0; i < columns.size(); i++) {
      String name = names.get(i);
      if (used.containsKey(name.replaceFirst("\\.(sql|cypher|rq|gremlin)$", ""))) {
        Map<Long, String> fields = new LinkedHashMap<>();
        for (Map.Entry<Long, List<@Nullable String>> line : lines.entrySet()) {
          String field = line.getValue().get(i);
          if (field == null) {
            throw file.error(
                line.getKey(),
                "the parameter " + name + " has no value; an empty string is written \"\"");
          }
          fields.put(line.getKey(), field);
        }
        Iterator<Object> values = values(query, file, columns.get(i), fields).iterator();
        rows.forEach(row -> row.put(name, values.next()));
      }
    }
    return rows;
  }

  private List<Object> values(
      WrittenQuery query, CsvFile file, TypedColumn column, Map<Long, String> fields) {
    List<Object> values = new ArrayList<>();
    if (holdsNodes(query, file, column, fields)) {
      fields.forEach(
          (line, field) -> values.add(node(file.path() + ":" + line, column.name, field)));
      return values;
    }
    fields.forEach((line, field) -> values.add(column.value(line, field, column.type())));
    // An engine takes a small literal for a 32-bit integer, and some functions take no other.
    if (values.stream()
        .allMatch(value -> value instanceof Long whole && whole == whole.intValue())) {
      values.replaceAll(value -> ((Long) value).intValue());
    }
    return values;
  }

  private boolean holdsNodes(
      WrittenQuery query, CsvFile file, TypedColumn column, Map<Long, String> fields) {
    if (column.isDeclaredAsNode() || query.nodeParameters().containsKey(column.name)) {
      return true;
    }
    if (column.isDeclared() || graph == null) {
      return !column.isDeclared()
          && fields.values().stream().allMatch(field -> field.matches("<.+>"));
    }
    String placeholder = "[:$]" + Pattern.quote(column.name) + "\\b";
    Pattern asName =
        Pattern.compile(
            "\\bname\\s*+[=:]\\s*+"
                + placeholder
                + "|"
                + placeholder
                + "\\s*+=\\s*+(\\w++\\.)?name\\b");
    if (query.texts().stream()
        .anyMatch(text -> asName.matcher(text.syntax().code(text.text())).find())) {
      return true;
    }
    long known = fields.values().stream().filter(field -> find(field).isPresent()).count();
    boolean text = column.type() == ValueType.STRING;
    if (text && known < fields.size() && 2 * known > fields.size()) {
      warnings.accept(
          file.path()
              + ": most values of "
              + column.name
              + " are nodes, but not all; head the column "
              + column.name
              + ":node or "
              + column.name
              + ":string");
    }
    return text && known == fields.size();
  }

  private NodeName node(String place, String parameter, String field) {
    return new NodeName(
        find(field)
            .orElseThrow(
                () ->
                    new InputException(
                        place
                            + ": the graph has no node named '"
                            + field
                            + "', which is given for "
                            + parameter
                            + "; a column that holds no nodes is headed "
                            + parameter
                            + ":string")));
  }

  /** The graph's spelling of a node. An IRI may stand in angle brackets. */
  private Optional<String> find(String field) {
    String name =
        field.matches("<.+>") ? RdfTerms.name(field.substring(1, field.length() - 1)) : field;
    Graph known = graph;
    if (known == null) {
      return Optional.of(name);
    }
    return LongStream.concat(known.nodeId(field).stream(), known.nodeId(name).stream())
        .mapToObj(known::nodeName)
        .findFirst();
  }
}
