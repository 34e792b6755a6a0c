package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.graphfile.TableLayout.Declared;
import org.pathmark.generator.internal.graphfile.TableSample.Row;
import org.pathmark.generator.internal.text.TextFiles;

/** The layouts of tables that have no header, but whose first lines or names tell their format. */
final class DeclaredLayouts {
  private static final Pattern MATRIX_MARKET = Pattern.compile("(?i)\\s*+%++ *+MatrixMarket\\b.*+");
  private static final Pattern KONECT =
      Pattern.compile(
          "% *+(sym|asym|bip)\\s++(unweighted|positive|posweighted|(multi)?(pos)?(signed|weighted)|dynamic)\\b.*+");

  private DeclaredLayouts() {}

  static Optional<TableLayout> of(TableSample sample, TableFile file, TableOptions options) {
    Optional<Lines.Line> first =
        sample.lines().stream().filter(line -> !line.text().isBlank()).findFirst();
    if (first.isEmpty()) {
      return Optional.empty();
    }
    if (file.export() != null) {
      return Optional.of(exported(sample, file, file.export(), options));
    }
    if (MATRIX_MARKET.matcher(first.get().text()).matches()) {
      return Optional.of(matrixMarket(first.get(), sample, options));
    }
    Optional<TableLayout> konect = konect(first.get(), sample);
    // What follows is told by the look of the lines, of which the user may know better.
    if (konect.isPresent() || options.describesLines()) {
      return konect;
    }
    if (TableFile.isFacts(file.path())
        && Separator.BARE_TAB.fields(first.get().text()).size() == 2) {
      return Optional.of(new TableLayout(Separator.BARE_TAB, Columns.PAIR, 0, Basis.SOUFFLE));
    }
    List<Row> rows = sample.rows(Separator.SPACE);
    if (rows.size() < 2 || !rows.stream().skip(1).allMatch(row -> row.isNumbers(3))) {
      return Optional.empty();
    }
    if (rows.get(0).isNumbers(1) && TextFiles.stem(file.path()).matches(".*2id(_.*)?")) {
      return Optional.of(counted(rows.get(0), 0, Basis.OPENKE));
    }
    return hasCounts(rows, sample.whole())
        ? Optional.of(counted(rows.get(0), 1, Basis.COUNTS))
        : Optional.empty();
  }

  private static TableLayout exported(
      TableSample sample, TableFile file, ExportedTable table, TableOptions options) {
    Separator separator =
        options.separator() == null && table.separator() != null
            ? table.separator()
            : sample.separator(file.extension(), width -> width >= 2);
    List<Row> rows = sample.rows(separator);
    Boolean said = options.header() != null ? options.header() : table.header();
    // Kuzu itself takes a first row for a header where it does not fit the types of the columns.
    boolean header =
        !rows.isEmpty()
            && (said != null
                ? said
                : ColumnNames.of(rows.get(0).fields()).isPresent()
                    || new FirstRow(rows).hasWordsAboveIds(Columns.PAIR_FIRST));
    return new TableLayout(
        separator,
        Columns.PAIR_FIRST.withSpaces(table.source(), table.target()),
        header ? rows.get(0).place().line() : 0,
        table.basis());
  }

  private static TableLayout matrixMarket(
      Lines.Line banner, TableSample sample, TableOptions options) {
    List<String> words = Separator.SPACE.fields(banner.text().toLowerCase(Locale.ROOT));
    if (!words.contains("coordinate")) {
      throw banner
          .place()
          .error("this is a dense Matrix Market array; only a coordinate matrix lists edges");
    }
    Row size =
        sample.rows(Separator.SPACE).stream()
            .filter(row -> !row.fields().get(0).startsWith("%"))
            .findFirst()
            .orElse(new Row(banner.place(), List.of()));
    boolean symmetric = words.stream().anyMatch(word -> word.matches(".*symmetric|hermitian"));
    if (options.saysNoHeader()) {
      return new TableLayout(
          Separator.SPACE,
          Columns.PAIR_FIRST,
          size.place().line() - 1,
          Basis.MATRIX_MARKET,
          new Declared(symmetric, -1, 0, 0));
    }
    if (!size.isNumbers(3)) {
      throw size.place()
          .error(
              "expected a line with the numbers of rows, columns and entries; if the file has none, give --no-header");
    }
    boolean square = size.number(0) == size.number(1);
    if (symmetric && !square) {
      throw size.place().error("a symmetric matrix must have as many rows as columns");
    }
    return new TableLayout(
        Separator.SPACE,
        square ? Columns.PAIR_FIRST : Columns.PAIR_FIRST.withSpaces("row", "column"),
        size.place().line(),
        Basis.MATRIX_MARKET,
        new Declared(symmetric, size.number(2), size.number(0), size.number(1)));
  }

  /** The two sides of a bipartite network are each numbered from 1. */
  private static Optional<TableLayout> konect(Lines.Line first, TableSample sample) {
    Matcher banner = KONECT.matcher(first.text());
    if (!banner.matches()) {
      return Optional.empty();
    }
    String kind = banner.group(1);
    long comments = sample.lines().stream().takeWhile(line -> line.text().startsWith("%")).count();
    return Optional.of(
        new TableLayout(
            sample.separators().size() == 1 ? sample.separators().get(0) : Separator.SPACE,
            kind.equals("bip")
                ? Columns.PAIR_FIRST.withSpaces("left", "right")
                : Columns.PAIR_FIRST,
            comments,
            Basis.KONECT,
            new Declared(kind.equals("sym"), -1, 0, 0)));
  }

  /**
   * Whether the first row gives the numbers of nodes, edges and labels, as it does in the files of
   * RoanH/gMark. The rest must then be in range as source, target, label, and not as source, label,
   * target. The number of rows is checked again once they are all read.
   */
  private static boolean hasCounts(List<Row> rows, boolean whole) {
    Row counts = rows.get(0);
    List<Row> edges = rows.subList(1, rows.size());
    return counts.isNumbers(3)
        && edges.size() >= 3
        && (whole ? counts.number(1) == edges.size() : counts.number(1) > edges.size())
        && edges.stream()
            .allMatch(
                edge ->
                    Math.max(edge.number(0), edge.number(1)) < counts.number(0)
                        && edge.number(2) < counts.number(2))
        && edges.stream().anyMatch(edge -> edge.number(1) >= counts.number(2));
  }

  private static TableLayout counted(Row counts, int column, Basis basis) {
    Declared declared = new Declared(false, counts.number(column), 0, 0);
    return new TableLayout(
        Separator.SPACE, Columns.LABEL_LAST, counts.place().line(), basis, declared);
  }
}
