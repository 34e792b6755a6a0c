package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;

/**
 * A graph file, with what its name and the files beside it say of a table in it.
 *
 * @param relation the name of its table, which its other parts and its header file share
 * @param namesRelation whether that name is meant as the label of its edges
 * @param tables the names of all tables in its folder in lower case, or none outside a folder
 * @param export what the export that it belongs to says of it, or null
 */
record TableFile(
    Path path,
    String relation,
    boolean namesRelation,
    Set<String> tables,
    @Nullable ExportedTable export) {
  private static final String HEADER = "(?i)[-_.]headers?$";
  private static final String PART = "(?i)(_\\d++_\\d++|[-_.]part[-_]?\\d++)$";

  /** The end by which the pieces of a file differ, where they are numbered or cut by split. */
  private static final String NUMBER = "[-_. ]*+[0-9]++$|(?<=^x|[-_.])a[a-z]$";

  /** As Spark and Hive name the folder of the rows that have one value in a column. */
  private static final Pattern PARTITION = Pattern.compile("(\\w++)=((?:[^%]|%\\p{XDigit}{2})++)");

  private static final Pattern OF_EDGES =
      Pattern.compile(
          "(?i)(.*[-_. ])?(edges?|edge_?list|links|rels|relationships|triples)([-_. 0-9].*)?|.*\\.(e|el|wel|cites)");
  private static final Pattern OF_NODES =
      Pattern.compile(
          "(?i)(.*[-_. ])?(nodes?|node_?list|vertex|vertices|entities)([-_. ]?[0-9]++)?(\\.\\w++)?"
              + "|(nodes|vertices)[-_. ].*|(.*[-_. ])?node[-_]?(label|feat|attr|type|name).*"
              + "|(entity|relation)2(id|text).*|.*\\.(v|dict|content|feat)");

  /** As LDBC names a table: {@code Person_likes_Post}. */
  private static final Pattern TYPED = Pattern.compile("([A-Za-z]++)_(.+)_([A-Za-z]++)");

  /** LDBC names some tables of edges after a kind of node whose ids are those of a wider type. */
  private static final Map<String, String> SUPERTYPES =
      Map.of(
          "City", "Place",
          "Country", "Place",
          "Continent", "Place",
          "Company", "Organisation",
          "University", "Organisation");

  /** A file that is read by itself. */
  static TableFile alone(Path path) {
    return new TableFile(path, relation(path), isFacts(path), Set.of(), null);
  }

  static String relation(Path path) {
    String stem = TextFiles.stem(path);
    if (isPart(path)) {
      return tableOfParts(path.toAbsolutePath().normalize().resolveSibling(""));
    }
    if (isFacts(path)) {
      return stem;
    }
    // KONECT calls the edges of a network out.NAME.
    String name =
        stem.equals("out") && !TextFiles.extension(path).matches("|txt|csv|tsv")
            ? TextFiles.extension(path)
            : stem.replaceFirst(PART, "").replaceFirst(HEADER, "");
    return name.isEmpty() ? stem : name;
  }

  /**
   * A folder such as {@code label=knows} names the table, and one such as {@code day=3} does not.
   */
  private static String tableOfParts(Path folder) {
    String name = String.valueOf(folder.getFileName());
    Matcher partition = PARTITION.matcher(name);
    if (!partition.matches()) {
      return name;
    }
    return ColumnNames.labelRank(partition.group(1)) >= 0
        ? URLDecoder.decode(partition.group(2).replace("+", "%2B"), UTF_8)
        : tableOfParts(folder.resolveSibling(""));
  }

  static boolean isPart(Path path) {
    return TextFiles.stem(path).matches("part[-_]?[0-9].*");
  }

  static boolean isFacts(Path path) {
    return TextFiles.extension(path).equals("facts");
  }

  /** Whether it is named as Neo4j's files that hold the header of other files are. */
  static boolean isHeader(Path path) {
    return TextFiles.stem(path).matches(".+" + HEADER);
  }

  /** Whether it holds more rows of the table that an earlier file began. */
  boolean isPartOf(TableFile earlier) {
    return isHeader(earlier.path)
        ? relation.equals(earlier.relation)
        : table().equals(earlier.table());
  }

  /** What the parts of one table share, and {@code g.edges} and {@code g.labels} do not. */
  String table() {
    boolean piece = isPart(path) || extension().matches("a[a-z]|[0-9]++");
    return path.getParent() + "/" + relation + (piece ? "" : "." + extension());
  }

  /** Whether the two names differ only as {@code edges1} and {@code edges2} do. */
  boolean isNumberedLike(TableFile other) {
    return Objects.equals(path.getParent(), other.path.getParent())
        && extension().equals(other.extension())
        && relation.replaceFirst(NUMBER, "").equals(other.relation.replaceFirst(NUMBER, ""));
  }

  boolean isNamedAsEdges() {
    return OF_EDGES.matcher(relation + "." + extension()).matches();
  }

  boolean isNamedAsNodes() {
    return OF_NODES
            .matcher(extension().isEmpty() ? relation : relation + "." + extension())
            .matches()
        && !isNamedAsEdges()
        && !isFacts(path)
        && !namesTypes()
        && namesRelation;
  }

  String extension() {
    return TextFiles.extension(path);
  }

  boolean inFolder() {
    return !tables.isEmpty();
  }

  /**
   * Whether the name surely has the form {@code Type_label_Type}, which {@code is_part_of} has not.
   */
  boolean namesTypes() {
    List<String> parts = parts();
    return !parts.isEmpty()
        && !isFacts(path)
        && (relation.matches("[A-Z][a-z][A-Za-z]*+_.+_[A-Z][a-z][A-Za-z]*+")
            || (hasTable(parts.get(0)) && hasTable(parts.get(2))));
  }

  /** Whether a field of the header stands for the id of one of the types in the name. */
  boolean isId(String field) {
    return namesTypes()
        && (field.matches("[A-Za-z]+\\d?(Id|_id)|id")
            || Words.fold(field).matches(Words.fold(parts().get(0)) + "\\d?id"));
  }

  /** The columns with the ID spaces that the name gives, where they have none of their own. */
  Columns withSpaces(Columns columns) {
    if (columns.hasLabel() || columns.hasSpaces() || !namesTypes()) {
      return columns;
    }
    return columns.withSpaces(space(parts().get(0)), space(parts().get(2)));
  }

  /** The label that the name gives to the edges of a table with these columns, if it gives one. */
  Optional<String> label(Columns columns) {
    if (export != null) {
      return Optional.of(export.label());
    }
    List<String> parts = parts();
    boolean typed =
        namesTypes()
            || (!parts.isEmpty()
                && (parts.get(0).equalsIgnoreCase(columns.space(columns.source()))
                    || parts.get(2).equalsIgnoreCase(columns.space(columns.target()))));
    return typed ? Optional.of(parts.get(1)) : Optional.of(relation).filter(name -> namesRelation);
  }

  /** Whether a column of a table of nodes is named as one that refers to another node. */
  boolean isReference(String field) {
    String lower = field.toLowerCase(Locale.ROOT);
    return ColumnNames.isId(field)
        || tables.stream()
            .anyMatch(
                table ->
                    lower.endsWith("_" + table)
                        || lower.startsWith(table + "_")
                        || lower.endsWith(table + "id"));
  }

  private String space(String type) {
    String supertype = SUPERTYPES.get(type);
    return supertype != null && !hasTable(type) && hasTable(supertype) ? supertype : type;
  }

  private boolean hasTable(String name) {
    return tables.contains(name.toLowerCase(Locale.ROOT));
  }

  private List<String> parts() {
    Matcher typed = TYPED.matcher(relation);
    return typed.matches() ? List.of(typed.group(1), typed.group(2), typed.group(3)) : List.of();
  }
}
