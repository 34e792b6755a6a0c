package org.pathmark.generator.internal.graphfile;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
 * @param copy how a Kuzu script beside it loads it, or null
 */
record TableFile(
    Path path,
    String relation,
    boolean namesRelation,
    Set<String> tables,
    KuzuScripts.@Nullable Copy copy) {
  private static final String HEADER = "(?i)[-_.]headers?$";
  private static final String PART = "(?i)(_\\d++_\\d++|[-_.]part[-_]?\\d++)$";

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
      return String.valueOf(path.toAbsolutePath().normalize().resolveSibling("").getFileName());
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
    if (copy != null) {
      return Optional.of(copy.table());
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
    return tables.stream()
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
