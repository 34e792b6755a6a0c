package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.graphfile.TableSample.Row;
import org.pathmark.generator.internal.text.Words;

/**
 * The last resort of {@link LayoutChoice}, for a table without known names. Only two layouts are
 * taken unasked: source and target, and without a header, source, label and target. {@link
 * ColumnCheck} tests the latter once all rows are known.
 */
final class ContentLayout {
  private final TableSample sample;
  private final TableFile file;
  private final TableOptions options;
  private final FolderTables folder;
  private final Consumer<String> warnings;
  private final @Nullable Columns given;
  private final Separator separator;
  private final Columns columns;
  private final Question question;

  /** The rows that have not been skipped so far, and the line above them. */
  private List<Row> rows;

  private long skipped;

  ContentLayout(
      TableSample sample,
      TableFile file,
      TableOptions options,
      FolderTables folder,
      Consumer<String> warnings) {
    this.sample = sample;
    this.file = file;
    this.options = options;
    this.folder = folder;
    this.warnings = warnings;
    GivenColumns wanted = options.columns();
    if (wanted != null && wanted.needsHeader() && !sample.rows(Separator.TAB).isEmpty()) {
      throw new Question(sample, sample.separator(file.extension()))
          .ask("no header has the names that --columns gives");
    }
    given = wanted == null ? null : byPlace(wanted);
    separator =
        given == null
            ? sample.separator(file.extension())
            : sample.separator(file.extension(), given::fits);
    rows = sample.rows(separator);
    columns = given != null ? given : Columns.assumed(sample.usualWidth(separator));
    question = new Question(sample, separator);
  }

  private Columns byPlace(GivenColumns wanted) {
    return wanted.needsHeader() ? wanted.roles() : sample.top().check(() -> wanted.in(List.of()));
  }

  TableLayout layout() {
    if (rows.isEmpty()) {
      return new TableLayout(separator, columns, 0, Basis.ASSUMED);
    }
    boolean titled = !options.saysNoHeader() && sample.isText() && skipTitles();
    FirstRow first = new FirstRow(rows);
    if (options.saysHeader()) {
      // Where the lines above were skipped and this is an edge, they were the header.
      return titled && !first.looksLikeHeader() && !isBelowProse()
          ? withoutHeader("--header")
          : belowStatedHeader(first);
    }
    if (options.saysNoHeader()) {
      return withoutHeader("--no-header");
    }
    boolean certain =
        (given != null || columns.width() == 2)
            && (first.hasWordsAboveIds(columns)
                || (first.standsApart()
                    && ColumnNames.missingRole(rows.get(0).fields()).isPresent()
                    && given != null));
    if (certain) {
      return belowHeader();
    }
    if (first.looksLikeHeader()) {
      throw askAboutHeader();
    }
    TableLayout layout = withoutHeader("");
    if (first.mayBeHeader(columns, file.extension())) {
      warnings.accept(
          rows.get(0).place().warning("read as an edge; if it is a header, give --header"));
    }
    return layout;
  }

  /** Skips the first lines where they cannot be rows of the table, and says whether there were. */
  private boolean skipTitles() {
    int usual = sample.usualWidth(separator);
    int count = 0;
    while (count < Math.min(TableHeader.TITLE_LINES, rows.size() - 1)
        && !fits(rows.get(count), usual)) {
      count++;
    }
    List<Row> titles = rows.subList(0, count);
    List<Row> below = rows.subList(count, rows.size());
    boolean single = titles.stream().allMatch(row -> row.fields().size() == 1);
    if (count == 0
        || !fits(below.get(0), usual)
        || (count > 1 && !single && !new FirstRow(below).looksLikeHeader())
        || !titles.stream().allMatch(title -> isTitle(title, below))) {
      return false;
    }
    for (Row title : titles) {
      warnings.accept(title.place().warning("skipped as a title: it is no row of the table"));
      skipped = title.place().line();
    }
    rows = below;
    return true;
  }

  /** In a wide table, the last fields of a row may be empty. */
  private boolean fits(Row row, int usual) {
    int size = row.fields().size();
    return (given == null && usual > 3) ? 2 * size > usual : columns.fits(size);
  }

  /** A lone number, which counts the rows, is a title even if a node has the same name. */
  private boolean isTitle(Row row, List<Row> below) {
    if (row.isNumber(0) && row.isNumber(1)) {
      return new FirstRow(rows).looksLikeCounts(sample.whole() ? below.size() : -1);
    }
    return row.isNumbers(1) || row.standsApart(below);
  }

  /** Whether the last title is a single field of text, which can name no two columns. */
  private boolean isBelowProse() {
    List<String> title = sample.fieldsAt(skipped, separator);
    return separator != Separator.SPACE && title.size() == 1 && !title.get(0).matches("[0-9]++");
  }

  private TableLayout belowStatedHeader(FirstRow first) {
    if (sample.isText() && first.looksLikeCounts(sample.whole() ? rows.size() - 1 : -1)) {
      skipFirst();
      return withoutHeader("--header");
    }
    // Edge lists often name their columns in a comment, and then the first row is an edge.
    boolean commented =
        !first.looksLikeHeader()
            && sample.comments().stream()
                .anyMatch(
                    line -> separator.fields(line.text()).size() == rows.get(0).fields().size());
    if (commented) {
      warnings.accept(
          rows.get(0).place().warning("read as an edge, since a comment above is the header"));
      return withoutHeader("--header");
    }
    return belowHeader();
  }

  private void skipFirst() {
    skipped = rows.get(0).place().line();
    rows = rows.subList(1, rows.size());
  }

  /** The layout where the first row surely is a header. */
  private TableLayout belowHeader() {
    Row header = rows.get(0);
    List<String> names = header.fields();
    if (given == null && names.size() != 2) {
      throw askAboutHeader();
    }
    skipFirst();
    // Names that hold spaces make a header wider than its rows.
    boolean aligned = rows.isEmpty() || names.size() == sample.usualWidth(separator);
    boolean named = aligned && columns.fits(names.size());
    Columns headed = named ? columns.withHeader(names) : columns;
    Optional<Columns> spaced =
        named && !columns.hasSpaces() && !file.namesTypes() && haveIdsInCommon()
            ? ColumnNames.withIdSpaces(headed)
            : Optional.empty();
    if (!options.saysHeader()) {
      warnings.accept(header.place().warning("skipped as a header"));
    }
    spaced.ifPresent(
        other ->
            warnings.accept(
                header
                    .place()
                    .warning(
                        "the same id in both columns is one node; if they are of two kinds, give"
                            + " --columns "
                            + other.option())));
    return new TableLayout(separator, headed, skipped, Basis.ORDER);
  }

  /** Beyond the sample, two columns of numbers may always meet. */
  private boolean haveIdsInCommon() {
    List<String> targets = Row.column(rows, columns.target());
    return ValueKind.of(targets).isWholeNumber()
        && (!sample.whole()
            || Row.column(rows, columns.source()).stream().anyMatch(targets::contains));
  }

  private InputException askAboutHeader() {
    List<String> names = rows.get(0).fields();
    List<Row> below = rows.subList(1, rows.size());
    boolean certain = options.saysHeader() || names.get(0).isEmpty();
    if (given != null) {
      return question
          .offer("--header", "to skip it")
          .offer("--no-header", "if it is an edge")
          .ask("this looks like a header");
    }
    question.offer(
        sample.isText() ? "--header" : "", new PlausibleColumns(names, below).all(), below);
    if (!certain && names.size() <= 3 && !new FirstRow(rows).hasWordAboveValues()) {
      question.offer("--no-header", "if the first row is an edge");
    }
    return question.ask(
        (certain ? "the header does not say" : "this looks like a header, but it does not say")
            + " which columns are the source, the target and any label");
  }

  /** The layout where the rows that are left are all edges. The flags are those that say so. */
  private TableLayout withoutHeader(String flags) {
    Optional<String> doubt = given == null ? doubt() : Optional.empty();
    if (doubt.isEmpty()) {
      return new TableLayout(separator, columns, skipped, Basis.ASSUMED);
    }
    question.offer(flags, new PlausibleColumns(List.of(), rows).all(), rows);
    if (separator != Separator.SPACE
        && sample.count(Separator.SPACE, width -> width == 2 || width == 3) == rows.size()
        && sample.rows(Separator.SPACE).stream()
            .allMatch(row -> row.field(row.fields().size() - 1).contains(separator.mark()))) {
      question.offer(Separator.SPACE.flag(), "if the " + separator.label() + " belong to names");
    }
    throw question.ask(doubt.get());
  }

  private Optional<String> doubt() {
    int usual = sample.usualWidth(separator);
    Adjacencies.refuse(sample, separator);
    if (usual > 3) {
      return Optional.of(
          "the rows have "
              + usual
              + " fields, separated by "
              + separator.label()
              + ", and no header says which are the source and the target");
    }
    if (sample.count(separator, width -> width == 3) > 0 && sample.hasEmptyThird(separator)) {
      return Optional.of("the third column is empty in some rows, so it holds no targets");
    }
    return columns.hasLabel()
        ? folder
            .tableInOtherOrder(file)
            .map(
                other ->
                    "this has no header, and that of "
                        + Words.show(String.valueOf(other.getFileName()))
                        + " is not source, label, target")
        : Optional.empty();
  }
}
