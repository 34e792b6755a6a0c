package org.pathmark.generator.internal.graphfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/**
 * Reads the {@code schema.cypher} and {@code copy.cypher} of a folder for Kuzu. Its files often
 * have no header, so only these scripts tell a table of edges from one of nodes. Each statement is
 * followed, passed over with a warning where it cannot change the edges, or refused.
 */
final class KuzuScripts {
  /**
   * A file that a statement loads.
   *
   * @param file its path as written, which may have wildcards
   * @param edges the table of edges that it goes into, or null for one of nodes
   */
  record Copy(Place place, String file, @Nullable ExportedTable edges) {}

  /** A table, with the types of source and target for each kind of edge that it can hold. */
  private record Table(String name, List<List<String>> ends) {}

  private static final List<String> HARMLESS =
      List.of(
          "create sequence",
          "drop sequence",
          "create macro",
          "create type",
          "comment on",
          "install",
          "load extension",
          "call",
          "return",
          "begin",
          "commit",
          "checkpoint");

  // Kuzu's names are the same in any letter case.
  private final Map<String, Table> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Copy> copies = new ArrayList<>();
  private final Consumer<String> warnings;

  KuzuScripts(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Whether a schema is Kuzu's, and not that of another engine that speaks Cypher. */
  static boolean isSchema(String text) {
    return text.matches("(?is).*?\\bcreate\\s++(node|rel)\\s++table\\b.*+");
  }

  List<Copy> copies() {
    return copies;
  }

  void read(String file, String script) {
    for (CypherStatement statement : CypherStatement.split(file, script)) {
      if (statement.accept("create node table")) {
        create(statement, false);
      } else if (statement.accept("create rel table")) {
        create(statement, true);
      } else if (statement.accept("copy")) {
        copy(statement);
      } else if (HARMLESS.stream().anyMatch(statement::accept)) {
        warnings.accept(
            statement.place().warning("passed over, as it loads no edges: " + statement.shown()));
      } else {
        throw statement.refusal("only CREATE NODE TABLE, CREATE REL TABLE and COPY are followed");
      }
    }
  }

  private void create(CypherStatement statement, boolean ofEdges) {
    statement.accept("group");
    statement.accept("if not exists");
    String name = statement.next();
    List<List<String>> ends = new ArrayList<>();
    while (ofEdges && statement.hasNext()) {
      if (statement.accept("( from") || statement.accept(", from")) {
        String source = statement.next();
        if (statement.accept("to")) {
          ends.add(List.of(declared(source), declared(statement.next())));
        }
      } else if (statement.accept(") as")) {
        throw statement.refusal("its edges come from a query, which is not run");
      } else {
        statement.next();
      }
    }
    if (ofEdges && ends.isEmpty()) {
      throw statement.refusal("expected FROM and TO");
    }
    tables.put(name, new Table(name, ends));
    // Older releases load each member of a group under a name such as knows_Person_City.
    ends.forEach(
        pair ->
            tables.putIfAbsent(
                name + "_" + String.join("_", pair), new Table(name, List.of(pair))));
  }

  private String declared(String name) {
    Table table = tables.get(name);
    return table == null ? name : table.name();
  }

  private void copy(CypherStatement statement) {
    String name = statement.next();
    Table table = tables.get(name);
    if (table == null) {
      throw statement.place().error("schema.cypher creates no table " + Words.show(name));
    }
    if (statement.accept("(")) {
      while (!statement.accept(")")) {
        statement.next();
      }
    }
    List<String> files = statement.accept("from") ? statement.strings() : List.of();
    if (files.isEmpty() && !table.ends().isEmpty()) {
      throw statement.refusal("its edges do not come from a file that it names");
    }
    ExportedTable edges = table.ends().isEmpty() ? null : edges(table, statement);
    files.forEach(file -> copies.add(new Copy(statement.place(), file, edges)));
  }

  private ExportedTable edges(Table table, CypherStatement statement) {
    Map<String, String> options = new TreeMap<>();
    while (statement.accept("(") || statement.accept(",")) {
      String key = statement.next().toLowerCase(Locale.ROOT);
      boolean bare = !statement.accept("=") && (statement.isAt(",") || statement.isAt(")"));
      options.put(
          key.matches("delim(iter)?|sep") ? "delim" : key, bare ? "true" : statement.next());
    }
    statement.accept(")");
    if (statement.hasNext() || !options.getOrDefault("skip", "0").equals("0")) {

      throw statement.refusal("of its options, SKIP and lists are not followed");
    }
    if (!options.getOrDefault("quote", "\"").equals("\"")) {
      warnings.accept(
          statement.place().warning("QUOTE is not followed; only double quotes enclose a name"));
    }
    if (table.ends().size() > 1 && !(options.containsKey("from") && options.containsKey("to"))) {
      throw statement.refusal("the table joins several types, so it needs from= and to=");
    }
    String header = options.get("header");
    String mark = options.get("delim");
    return new ExportedTable(
        table.name(),
        declared(options.getOrDefault("from", table.ends().get(0).get(0))),
        declared(options.getOrDefault("to", table.ends().get(0).get(1))),
        header == null ? null : statement.place().check(() -> Words.bool(header)),
        mark == null ? null : statement.place().check(() -> Separator.parse(mark)),
        Basis.KUZU);
  }
}
