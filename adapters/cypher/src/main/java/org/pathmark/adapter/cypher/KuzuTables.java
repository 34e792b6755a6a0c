package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.generator.format.EngineNames;

/** How a graph is named in Kuzu, which has a table for the nodes and one for each label. */
final class KuzuTables {
  /** The most edges that a search can follow. Kuzu counts them in 16 bits, and keeps one value. */
  static final int MOST_DEPTH = 65_534;

  /** The setting that caps the depth of a star, by default at 30. */
  static final String DEPTH = "var_length_extend_max_depth";

  static final String RAISE_DEPTH = "CALL " + DEPTH + " = " + MOST_DEPTH;

  /** A table without edges. It stands for the labels that the graph lacks, which Kuzu refuses. */
  static final String EMPTY = "`__none`";

  private final Map<String, String> tables = new LinkedHashMap<>();

  /**
   * Kuzu ignores the case of a table's name. So a name that is taken gets two underscores and a
   * number, which no escaped label ends with. The backticks are for reserved words.
   */
  KuzuTables(List<String> labels) {
    Set<String> taken = new HashSet<>(List.of("", "node"));
    for (String label : labels) {
      String type = EngineNames.relationshipType(label);
      String suffix = taken.add(type.toLowerCase(Locale.ROOT)) ? "" : "__" + tables.size();
      tables.put(label, "`" + type + suffix + "`");
    }
  }

  /** The quoted name of each label's table, in the order of the labels. */
  List<String> all() {
    return List.copyOf(tables.values());
  }

  /** The statements that create the tables. */
  List<String> schema() {
    return schema(List.of());
  }

  /** The same for nodes with these properties. */
  List<String> schema(List<NodeTable.Column> properties) {
    StringJoiner columns = new StringJoiner(", ").add("id INT64 PRIMARY KEY");
    for (NodeTable.Column column : properties) {
      String type =
          switch (column.type()) {
            case INTEGER -> "INT64";
            case FLOAT -> "DOUBLE";
            case BOOLEAN, DATE, TIMESTAMP, STRING -> column.type().name();
          };
      columns.add("`" + column.name().replace("`", "``") + "` " + type);
    }
    List<String> statements = new ArrayList<>();
    statements.add("CREATE NODE TABLE Node(" + columns + ")");
    Stream.concat(Stream.of(EMPTY), tables.values().stream())
        .forEach(table -> statements.add("CREATE REL TABLE " + table + "(FROM Node TO Node)"));
    return statements;
  }

  /** The text of a relationship pattern, with {@code length} after the tables. */
  String pattern(Relationship relationship, String length) {
    StringJoiner names = new StringJoiner("|").setEmptyValue(EMPTY);
    tables.forEach(
        (label, table) -> {
          if (relationship.matches(label)) {
            names.add(table);
          }
        });
    return relationship.arrow(":" + names + length);
  }
}
