package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.internal.graphfile.TableSample.Row;

/** The signs that the first row of a table, whose names are not known ones, is no edge. */
final class FirstRow {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_:~#?].*+");
  private static final Pattern PLAIN_NAME = Pattern.compile("\\p{L}[\\p{L}\\p{M}_ .-]*+[12]?");

  /** In a shorter table, a coincidence of numbers says little. */
  private static final int FEW_ROWS = 10;

  private final Row first;
  private final List<Row> rest;

  /** The first of these rows, of which there must be one, seen against the others. */
  FirstRow(List<Row> rows) {
    first = rows.get(0);
    rest = rows.stream().skip(1).filter(row -> !row.fields().equals(first.fields())).toList();
  }

  boolean standsApart() {
    return first.standsApart(rest);
  }

  /** Whether it has words for its source and target, where all the other rows have numbers. */
  boolean hasWordsAboveIds(Columns columns) {
    return !rest.isEmpty()
        && columns.fits(first.fields().size())
        && !first.isNumber(columns.source())
        && !first.isNumber(columns.target())
        && rest.stream()
            .allMatch(row -> row.isNumber(columns.source()) && row.isNumber(columns.target()));
  }

  /** Whether it is more likely a header than an edge. */
  boolean looksLikeHeader() {
    List<String> fields = first.fields();
    if (rest.isEmpty() || fields.size() < 2) {
      return fields.size() > 1
          && fields.stream()
              .allMatch(name -> ColumnNames.isId(name) && PLAIN_NAME.matcher(name).matches());
    }
    if (isOfDataFrame()) {
      return true;
    }
    if (!standsApart() || !fields.stream().allMatch(NAME.asMatchPredicate())) {
      return false;
    }
    return hasWordAboveValues()
        || ColumnNames.missingRole(fields).isPresent()
        || fields.stream().filter(ColumnNames::isUsual).count() >= 2
        || IntStream.range(0, fields.size()).filter(this::hasOtherShape).count() >= 2;
  }

  /** A data frame gives no name to its column of row numbers, and numbers to unnamed columns. */
  private boolean isOfDataFrame() {
    List<String> fields = first.fields();
    if (fields.get(0).isEmpty()) {
      return rest.stream().noneMatch(row -> row.field(0).isEmpty());
    }
    return IntStream.range(0, fields.size()).allMatch(i -> fields.get(i).equals(String.valueOf(i)))
        && rest.size() > 1
        && rest.stream().noneMatch(row -> row.isNumber(0));
  }

  /** Whether it has a word above a column of numbers or dates. */
  boolean hasWordAboveValues() {
    return IntStream.range(0, first.fields().size())
        .anyMatch(column -> NAME.matcher(first.field(column)).matches() && isAboveValues(column));
  }

  private boolean isAboveValues(int column) {
    List<String> below = Row.column(rest, column).stream().filter(cell -> !cell.isEmpty()).toList();
    return below.size() >= (column == 0 ? 1 : 2) && ValueKind.of(below) != ValueKind.TEXT;
  }

  /** Whether all values of the column are written in one way, and its first field in another. */
  private boolean hasOtherShape(int column) {
    Set<String> below =
        Row.column(rest, column).stream().map(FirstRow::shape).collect(Collectors.toSet());
    return rest.size() >= 3
        && below.size() == 1
        && PLAIN_NAME.matcher(first.field(column)).matches()
        && !below.contains(shape(first.field(column)));
  }

  private static String shape(String value) {
    if (value.chars().anyMatch(c -> Character.isDigit(c) || c == '/' || c == ':' || c == '@')) {
      return "code";
    }
    if (value.isEmpty() || !Character.isUpperCase(value.codePointAt(0))) {
      return "lower case";
    }
    return value.chars().anyMatch(Character::isLowerCase) ? "capitalised" : "upper case";
  }

  /** Whether it is likely a header, or at least has less in common with the rest than they have. */
  boolean mayBeHeader(Columns columns, String extension) {
    if (!standsApart() || first.isNumber(0)) {
      return false;
    }
    return columns.hasLabel()
        ? Row.column(rest, columns.label()).stream().distinct().count() < rest.size()
        : extension.equals("csv") || extension.equals("tsv");
  }

  /**
   * Whether it could give the numbers of nodes and edges, or a matrix's rows, columns and entries.
   *
   * @param others the number of rows below it, or -1 where only the sample of them is known
   */
  boolean looksLikeCounts(long others) {
    if (rest.isEmpty() || !(first.isNumbers(2) || first.isNumbers(3))) {
      return false;
    }
    boolean matrix = first.isNumbers(3);
    long edges = first.number(matrix ? 2 : 1);
    // The edges of an undirected graph may be listed in both directions.
    if (others < 0 ? 2 * edges < rest.size() : edges != others && 2 * edges != others) {
      return false;
    }
    long nodes = first.number(0);
    if (matrix) {
      return (nodes == first.number(1) || others > FEW_ROWS)
          && areAtMost(Row.column(rest, 0), nodes)
          && areAtMost(Row.column(rest, 1), first.number(1));
    }
    List<String> ids = Stream.of(0, 1).flatMap(at -> Row.column(rest, at).stream()).toList();
    long distinct = ids.stream().distinct().count();
    if (others >= 0 && others <= FEW_ROWS) {
      boolean mostHaveEdges = areAtMost(ids, nodes) && 2 * distinct > nodes;
      return others > 1 && edges == others && (mostHaveEdges || distinct == nodes);
    }
    return areAtMost(ids, nodes)
        || distinct == nodes
        || (distinct < nodes && others > TableSample.LINES);
  }

  private static boolean areAtMost(List<String> ids, long greatest) {
    return ids.stream().allMatch(id -> id.matches("[0-9]{1,18}") && Long.parseLong(id) <= greatest);
  }
}
