package org.pathmark.harness.hunt;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pathmark.generator.format.EngineNames;

/**
 * A case's graph in an engine's own language, with the names that the text of its query uses.
 *
 * @param name the name of the file
 */
record LoadFile(String name, String text) {
  /** The file for a case with numbered nodes, unless the language is one from outside. */
  static Optional<LoadFile> of(String kind, String language, Case numbered) {
    List<Edge> edges = numbered.edges();
    return Optional.ofNullable(
        switch (kind.equals("spark") || kind.equals("kuzu") ? kind : language) {
          case "sql" ->
              new LoadFile(
                  "load.sql",
                  "CREATE TABLE edge (source bigint, label text, target bigint);\n"
                      + "INSERT INTO edge VALUES\n"
                      + rows(edges, label -> label.replace("'", "''"))
                      + ";\n");
          case "spark" ->
              new LoadFile(
                  "load.sql",
                  "CREATE TEMPORARY VIEW edge AS\n"
                      + "SELECT bigint(source) AS source, label, bigint(target) AS target FROM VALUES\n"
                      + rows(edges, LoadFile::backslashed)
                      + "\n  AS edges(source, label, target);\n");
          case "sparql" -> new LoadFile("load.nt", lines(edges, LoadFile::triple));
          case "datalog" -> new LoadFile("load.lp", lines(edges, LoadFile::fact));
          case "cypher" ->
              new LoadFile(
                  "load.cypher",
                  "CREATE CONSTRAINT FOR (n:Node) REQUIRE n.id IS UNIQUE;\n" + create(numbered));
          case "kuzu" -> new LoadFile("load.cypher", kuzuTables(numbered) + create(numbered));
          case "gremlin" -> new LoadFile("load.gremlin", gremlin(numbered));
          default -> null;
        });
  }

  private static String rows(List<Edge> edges, UnaryOperator<String> escape) {
    return edges.stream()
        .map(e -> "  (%s, '%s', %s)".formatted(e.source(), escape.apply(e.label()), e.target()))
        .collect(joining(",\n"));
  }

  private static String triple(Edge edge) {
    return "<%s> <%s> <%s> ."
        .formatted(
            EngineNames.nodeIri(edge.source()),
            EngineNames.labelIri(edge.label()),
            EngineNames.nodeIri(edge.target()));
  }

  private static String fact(Edge edge) {
    return "%s(%s,%s)."
        .formatted(EngineNames.datalogPredicate(edge.label()), edge.source(), edge.target());
  }

  private static String create(Case numbered) {
    Stream<String> nodes =
        numbered.nodes().stream().map(id -> "(n%s:Node {id: %s})".formatted(id, id));
    Stream<String> edges =
        numbered.edges().stream()
            .map(
                e ->
                    "(n%s)-[:`%s`]->(n%s)"
                        .formatted(
                            e.source(), EngineNames.relationshipType(e.label()), e.target()));
    return Stream.concat(nodes, edges).collect(joining(",\n  ", "CREATE\n  ", ";\n"));
  }

  private static String kuzuTables(Case numbered) {
    List<String> tables =
        Stream.concat(
                Stream.of("__none"),
                numbered.edges().stream().map(e -> EngineNames.relationshipType(e.label())))
            .distinct()
            .toList();
    return "CALL var_length_extend_max_depth = 65534;\n"
        + "CREATE NODE TABLE Node(id INT64 PRIMARY KEY);\n"
        + lines(tables, table -> "CREATE REL TABLE `" + table + "`(FROM Node TO Node);");
  }

  private static String gremlin(Case numbered) {
    Stream<String> nodes =
        numbered.nodes().stream()
            .map(id -> "addV().property(T.id, %sL).as('n%s')".formatted(id, id));
    Stream<String> edges =
        numbered.edges().stream()
            .map(
                e ->
                    "addE('%s').from('n%s').to('n%s')"
                        .formatted(backslashed(e.label()), e.source(), e.target()));
    return Stream.concat(nodes, edges).collect(joining(".\n  ", "g.", ".\n  iterate()\n"));
  }

  private static String backslashed(String label) {
    return label.replace("\\", "\\\\").replace("'", "\\'");
  }

  private static <T> String lines(List<T> items, Function<T, String> line) {
    return items.stream().map(item -> line.apply(item) + "\n").collect(joining());
  }
}
