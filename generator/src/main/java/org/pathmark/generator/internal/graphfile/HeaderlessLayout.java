package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.graphfile.TableSample.Row;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/**
 * The layout of a table without a known header. Its columns are those that the user gave, or else
 * source and target, with the label between them where there are three.
 */
final class HeaderlessLayout {
  private HeaderlessLayout() {}

  static TableLayout of(
      TableSample whole, String extension, @Nullable Columns given, Consumer<String> warnings) {
    Optional<Separator> announced =
        whole.lines().stream()
            .limit(1)
            .flatMap(line -> Separator.announced(line.text()).stream())
            .findFirst();
    long skipped = announced.isPresent() ? 1 : 0;
    TableSample sample = whole.after(skipped);
    Separator separator =
        announced.orElseGet(
            () ->
                given == null
                    ? sample.separator(extension)
                    : sample.separator(extension, given::fits));
    boolean pairs =
        sample.count(separator, width -> width == 2) > sample.count(separator, width -> width == 3);
    Columns columns = given != null ? given : pairs ? Columns.PAIR : Columns.DEFAULT;
    TableLayout layout = new TableLayout(separator, columns, skipped, Basis.ASSUMED);
    List<Row> rows = sample.rows(separator);
    if (rows.size() > 1 && isTitle(rows, columns)) {
      Place title = rows.get(0).place();
      warnings.accept(
          title.warning(
              "skipped as a title: it is not '" + columns.spelling().replace(',', ' ') + "'"));
      layout = layout.skipping(title.line());
      rows = rows.subList(1, rows.size());
    }
    if (rows.isEmpty()) {
      return layout;
    }
    Row first = rows.get(0);
    boolean apart = first.standsApart(rows.subList(1, rows.size()));
    Optional<String> missing = ColumnNames.missingRole(first.fields()).filter(role -> apart);
    if (given == null && missing.isPresent()) {
      throw first
          .place()
          .error(
              "this looks like a header, but no column is named "
                  + Words.show(missing.get())
                  + "; give the columns with --columns, or if it is an edge, put the header"
                  + " 'source label target' above it");
    }
    if ((given != null || pairs) && (missing.isPresent() || isHeader(rows, columns))) {
      warnings.accept(first.place().warning("skipped as a header"));
      return layout.skipping(first.place().line());
    }
    if (apart && !first.isNumber(0) && mayBeHeader(rows, columns, extension)) {
      warnings.accept(
          first
              .place()
              .warning(
                  "read as an edge; if it is a header, name the columns source"
                      + (columns.hasLabel() ? ", label" : "")
                      + " and target"));
    }
    return layout;
  }

  /** A lone number, which counts the rows, is a title even if a node has the same name. */
  private static boolean isTitle(List<Row> rows, Columns columns) {
    Row first = rows.get(0);
    return !columns.fits(first.fields().size())
        && columns.fits(rows.get(1).fields().size())
        && (first.isNumbers(1) || first.standsApart(rows.subList(1, rows.size())));
  }

  /** Whether the first row has words for its source and target, and all the others numbers. */
  static boolean isHeader(List<Row> rows, Columns columns) {
    Row first = rows.get(0);
    return rows.size() > 1
        && columns.fits(first.fields().size())
        && !first.isNumber(columns.source())
        && !first.isNumber(columns.target())
        && rows.stream()
            .skip(1)
            .allMatch(row -> row.isNumber(columns.source()) && row.isNumber(columns.target()));
  }

  private static boolean mayBeHeader(List<Row> rows, Columns columns, String extension) {
    List<Row> rest = rows.subList(1, rows.size());
    if (rest.stream().allMatch(row -> row.isNumber(0))) {
      return true;
    }
    if (!columns.hasLabel()) {
      return extension.equals("csv") || extension.equals("tsv");
    }
    return rest.stream()
            .filter(row -> row.fields().size() > columns.label())
            .map(row -> row.fields().get(columns.label()))
            .distinct()
            .count()
        < rest.size();
  }
}
