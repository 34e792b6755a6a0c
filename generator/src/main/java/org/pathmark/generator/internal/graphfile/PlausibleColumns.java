package org.pathmark.generator.internal.graphfile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pathmark.generator.internal.graphfile.TableSample.Row;

/**
 * Finds the readings of a table that are worth offering to the user. None is ever taken unasked.
 * The ends of edges are two columns that share values or whose names go together, or else the first
 * two. A column of times or amounts is neither an end nor a label.
 */
final class PlausibleColumns {
  private static final int COLUMNS_COMPARED = 120;
  private static final int PAIRS_OFFERED = 3;
  private static final int LABELS_OFFERED = 2;

  /** Months, hours and ratings have so few values, and share them by chance. */
  private static final int FEW_NUMBERS = 31;

  /** How the dumps of MySQL and PostgreSQL write a missing value. */
  private static final String DUMPED_NULL = "\\N";

  private record Column(int index, String name, Set<String> values, ValueKind kind) {}

  private record Pair(Column source, Column target, double score) {
    boolean has(Column column) {
      return source.index() == column.index() || target.index() == column.index();
    }
  }

  private final List<String> header;
  private final int rows;
  private final int width;

  /** The columns that could hold nodes or labels. */
  private final List<Column> candidates = new ArrayList<>();

  /** The first column, or the second where the first numbers the rows of a data frame. */
  private final int first;

  /** Whether the table has no room for more than two ends and one other column. */
  private final boolean narrow;

  /** Whether two columns are named as ids, so that other numbers are none. */
  private final boolean manyIds;

  PlausibleColumns(List<String> header, List<Row> edges) {
    this.header = header;
    rows = edges.size();
    int widest = edges.stream().mapToInt(row -> row.fields().size()).max().orElse(0);
    boolean even = widest <= 3 || edges.stream().allMatch(row -> row.fields().size() == widest);
    width = !header.isEmpty() ? header.size() : even ? widest : Columns.ANY_WIDTH;
    first = !header.isEmpty() && ColumnNames.isRowNumber(header.get(0)) ? 1 : 0;
    narrow = Math.max(widest, header.size()) - first <= 3;
    for (int index = first; index < Math.min(Math.min(widest, width), COLUMNS_COMPARED); index++) {
      List<String> values = Row.column(edges, index);
      String name = header.isEmpty() ? "" : header.get(index);
      Column column = new Column(index, name, new HashSet<>(values), ValueKind.of(values));
      if (!values.contains("") && !values.contains(DUMPED_NULL) && !isMeasure(column)) {
        candidates.add(column);
      }
    }
    manyIds = ids().size() >= 2;
  }

  private boolean isMeasure(Column column) {
    if (ColumnNames.isId(column.name())) {
      return false;
    }
    return ColumnNames.isMeasure(column.name())
        || switch (column.kind()) {
          case TEXT -> column.values().stream().anyMatch(value -> value.startsWith("{"));
          case INTEGER -> ValueKind.areYears(column.values());
          case TIMESTAMP -> column.index() > first + 1;
          default -> true;
        };
  }

  /** The readings, the likeliest first. */
  List<Columns> all() {
    List<Pair> pairs = new ArrayList<>(linkedPairs());
    if (pairs.isEmpty() || (narrow && pairs.get(0).source().kind() != ValueKind.TEXT)) {
      List<Column> ids = ids();
      if (manyIds) {
        pairs.add(new Pair(ids.get(0), ids.get(1), 0));
      } else {
        allPairs().stream().filter(this::isUsual).forEach(pairs::add);
      }
    }
    return readings(pairs);
  }

  private List<Column> ids() {
    return candidates.stream().filter(each -> ColumnNames.isId(each.name())).toList();
  }

  /** Only the readings whose ends share values or have names that go together. */
  List<Columns> linked() {
    return readings(linkedPairs());
  }

  private List<Columns> readings(List<Pair> pairs) {
    return pairs.stream()
        .limit(PAIRS_OFFERED)
        .flatMap(pair -> readings(pair, narrow ? List.of(pair) : pairs).stream())
        .distinct()
        .toList();
  }

  private List<Pair> allPairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      for (Column target : candidates.subList(i + 1, candidates.size())) {
        pairs.add(new Pair(candidates.get(i), target, score(candidates.get(i), target)));
      }
    }
    return pairs;
  }

  private List<Pair> linkedPairs() {
    return allPairs().stream()
        .filter(pair -> pair.score() > 0)
        .sorted(Comparator.comparingDouble(pair -> -pair.score()))
        .toList();
  }

  private double score(Column source, Column target) {
    if (source.kind().isWholeNumber() != target.kind().isWholeNumber()) {
      return 0;
    }
    double named = ColumnNames.suggestEnds(source.name(), target.name()) ? 2 : 0;
    int fewer = Math.min(source.values().size(), target.values().size());
    long shared = source.values().stream().filter(target.values()::contains).count();
    boolean leading = source.index() == first && target.index() == first + 1;
    int enough = source.kind() == ValueKind.TEXT ? 2 : FEW_NUMBERS;
    boolean besideIds =
        source.kind().isWholeNumber()
            && !(ColumnNames.isId(source.name()) && ColumnNames.isId(target.name()))
            && manyIds;
    if (shared == 0 || besideIds || (!leading && fewer <= Math.min(enough, 2 * rows / 3))) {
      return named;
    }
    // Words that two columns share say more than numbers do.
    return named + (source.kind() == ValueKind.TEXT || leading ? 1 : 0) + (double) shared / fewer;
  }

  /** The first two columns, or of three the outer ones, if the last does not look like a weight. */
  private boolean isUsual(Pair pair) {
    int gap = pair.target().index() - pair.source().index();
    if (!narrow && !header.isEmpty() && pair.source().values().size() == rows && rows > 3) {
      // A wide table with one row for each first value describes those, and the next is a property.
      return false;
    }
    boolean wordsAfterFirst =
        candidates.stream().anyMatch(each -> each.index() > first && each.kind() == ValueKind.TEXT);
    return pair.source().index() == first && (gap == 1 || (gap == 2 && narrow && wordsAfterFirst));
  }

  /** The readings of one pair. A column that is an end in one of these pairs is no label. */
  private List<Columns> readings(Pair pair, List<Pair> ends) {
    IntStream labels =
        candidates.stream()
            .filter(each -> ends.stream().noneMatch(other -> other.has(each)))
            .filter(this::mayBeLabel)
            .sorted(Comparator.comparing(each -> ColumnNames.labelRank(each.name()) < 0))
            .limit(LABELS_OFFERED)
            .mapToInt(Column::index);
    List<Columns> readings = new ArrayList<>();
    for (int label : IntStream.concat(IntStream.of(Columns.NONE), labels).toArray()) {
      Columns columns =
          new Columns(
              pair.source().index(), label, pair.target().index(), width, header, List.of());
      if (pair.source().kind().isWholeNumber() && pair.target().kind().isWholeNumber()) {
        ColumnNames.withIdSpaces(columns).ifPresent(readings::add);
      }
      readings.add(columns);
    }
    return readings;
  }

  private boolean mayBeLabel(Column column) {
    boolean repeats = 3 * column.values().size() <= 2 * rows;
    return column.kind() == ValueKind.TEXT ? narrow || repeats : narrow && repeats;
  }
}
