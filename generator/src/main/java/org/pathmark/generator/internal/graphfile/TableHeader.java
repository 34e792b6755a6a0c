package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.graphfile.TableSample.Row;
import org.pathmark.generator.internal.text.Place;

/** Finds the header of a table: in its first line, below a title, or in a comment. */
final class TableHeader {
  static final int TITLE_LINES = 4;

  private final TableSample sample;
  private final TableFile file;
  private final TableOptions options;
  private final Consumer<String> warnings;

  /** The first lines that are no comments. */
  private final List<Lines.Line> first;

  TableHeader(TableSample sample, TableFile file, TableOptions options, Consumer<String> warnings) {
    this.sample = sample;
    this.file = file;
    this.options = options;
    this.warnings = warnings;
    first =
        sample.lines().stream()
            .filter(line -> !TableLayout.isBlankOrComment(line.text()))
            .limit(options.saysNoHeader() ? 0 : sample.isText() ? TITLE_LINES + 1L : 1)
            .toList();
  }

  /**
   * The header that has the names that the user gave. Its columns are yet to be put in their
   * places. For a table that stands alone one name is enough, so that an error can point out the
   * others.
   */
  Optional<TableLayout> withGivenNames() {
    GivenColumns given = options.columns();
    if (given == null || given.isInOrder()) {
      return Optional.empty();
    }
    if (!given.needsHeader()) {
      // Numbers are names where a data frame's header, of which the user told, has them all.
      return first.stream()
          .findFirst()
          .filter(line -> options.saysHeader())
          .flatMap(line -> naming(line, given, given.references().size()));
    }
    Function<Lines.Line, Optional<TableLayout>> complete =
        line -> naming(line, given, given.names());
    return inLines(complete)
        .or(() -> inComments(complete))
        .or(() -> file.inFolder() ? Optional.empty() : inLines(line -> naming(line, given, 1)));
  }

  private Optional<TableLayout> naming(Lines.Line line, GivenColumns given, long least) {
    for (Separator separator : sample.separators()) {
      List<String> fields = separator.fields(line.text());
      if (fields.size() > 1 && given.namesAmong(fields) >= least) {
        Columns columns = ColumnNames.columns(0, Columns.NONE, 1, fields);
        return Optional.of(
            sample.fieldsAt(line.place().line(), separator).equals(fields)
                ? new TableLayout(separator, columns, line.place().line(), Basis.HEADER)
                : commented(columns, line));
      }
    }
    return Optional.empty();
  }

  /** The layout that a header gives in the words that Neo4j or Gremlin reserve for it. */
  Optional<TableLayout> specified() {
    return inLines(
        line ->
            sample.separators().stream()
                .flatMap(
                    each ->
                        ColumnNames.specified(each.fields(line.text())).stream()
                            .map(
                                columns ->
                                    new TableLayout(
                                        each, columns, line.place().line(), Basis.HEADER)))
                .findFirst());
  }

  /** The layout that known names give. A header with a label is sought before one without. */
  Optional<TableLayout> known() {
    return inLines(line -> withLabel(line.text(), line.place()))
        .or(() -> inComments(this::labelledComment))
        .or(() -> inLines(this::withoutLabel))
        .or(() -> inComments(this::unlabelledComment));
  }

  private Optional<TableLayout> inLines(Function<Lines.Line, Optional<TableLayout>> header) {
    for (int index = 0; index < first.size(); index++) {
      Optional<TableLayout> layout = header.apply(first.get(index));
      if (layout.isPresent()) {
        for (Lines.Line title : first.subList(0, index)) {
          if (!layout.get().separator().fields(title.text()).isEmpty()) {
            warnings.accept(title.place().warning("skipped as a title above the header"));
          }
        }
        return layout;
      }
    }
    return Optional.empty();
  }

  /** Edge lists often name their columns in a comment. The last above the rows counts. */
  private Optional<TableLayout> inComments(Function<Lines.Line, Optional<TableLayout>> header) {
    return sample.comments().stream()
        .filter(line -> !options.saysNoHeader())
        .flatMap(line -> header.apply(line).stream())
        .reduce((earlier, later) -> later);
  }

  private Optional<TableLayout> withLabel(String text, Place place) {
    for (Separator separator : sample.separators()) {
      Optional<Columns> columns = ColumnNames.of(separator.fields(text)).filter(Columns::hasLabel);
      // A sentence can hold "from", "type" and "to" among its words.
      if (columns.isPresent()
          && (separator != Separator.SPACE || columns.get().unused().size() <= 1)) {
        return Optional.of(new TableLayout(separator, columns.get(), place.line(), Basis.HEADER));
      }
    }
    return Optional.empty();
  }

  private Optional<TableLayout> labelledComment(Lines.Line line) {
    return withLabel(line.text(), line.place())
        .map(TableLayout::columns)
        .filter(columns -> columns.unused().isEmpty())
        .map(columns -> commented(columns, line));
  }

  private Optional<TableLayout> unlabelledComment(Lines.Line line) {
    return sample.separators().stream()
        .flatMap(separator -> ColumnNames.of(separator.fields(line.text())).stream())
        .filter(
            columns -> columns.needed() == 2 || (columns.source() == 0 && columns.target() == 1))
        .filter(
            columns ->
                sample.separators().stream()
                    .anyMatch(
                        each ->
                            first.isEmpty()
                                || each.fields(first.get(0).text()).size() == columns.width()))
        .findFirst()
        .map(columns -> commented(columns, line));
  }

  private TableLayout commented(Columns columns, Lines.Line line) {
    Separator separator = sample.separator("", width -> width == columns.width());
    return new TableLayout(separator, columns, line.place().line(), Basis.HEADER);
  }

  private Optional<TableLayout> withoutLabel(Lines.Line line) {
    for (Separator separator : sample.separators()) {
      List<String> fields = separator.fields(line.text());
      Optional<Columns> columns =
          ColumnNames.of(fields)
              .filter(found -> !found.hasLabel())
              .or(() -> ColumnNames.ofTypes(fields, file));
      if (columns.isPresent()
          && ((options.saysHeader() && line.equals(first.get(0)))
              || isNoEdge(new Row(line.place(), fields), columns.get(), separator))) {
        return Optional.of(
            new TableLayout(separator, columns.get(), line.place().line(), Basis.HEADER));
      }
    }
    return Optional.empty();
  }

  /** Two names are little evidence: "start next end" may be an edge, and so may "s a o". */
  private boolean isNoEdge(Row row, Columns columns, Separator separator) {
    String source = row.fields().get(columns.source());
    String target = row.fields().get(columns.target());
    List<Row> rows = sample.rows(separator);
    List<Row> below =
        sample.after(row.place().line()).rows(separator).stream()
            .filter(other -> !other.fields().equals(row.fields()))
            .toList();
    boolean edgesAbove =
        rows.stream()
            .takeWhile(other -> other.place().line() < row.place().line())
            .anyMatch(other -> other.fields().size() == columns.width());
    if (edgesAbove || source.length() == 1 || target.length() == 1) {
      return false;
    }
    if (below.isEmpty()) {
      return columns.width() != 3
          || columns.target() != 2
          || source.contains(":")
          || file.namesTypes();
    }
    return new Row(row.place(), List.of(source, target)).standsApart(below)
        && (separator != Separator.SPACE || below.get(0).fields().size() == columns.width());
  }
}
