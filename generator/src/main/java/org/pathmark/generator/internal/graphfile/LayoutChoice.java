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
 * The one place that decides how a table is read. It takes the best evidence that there is:
 *
 * <ol>
 *   <li>the user's options;
 *   <li>what the specification of a format says, such as a banner, a script or {@code :START_ID};
 *   <li>known names in a header, of this file or of an earlier part of the same table;
 *   <li>the content, where it leaves little doubt. Otherwise the user is {@linkplain Question
 *       asked}.
 * </ol>
 */
final class LayoutChoice {
  private final TableSample sample;
  private final TableFile file;
  private final TableOptions options;
  private final @Nullable GivenColumns given;
  private final FolderTables folder;
  private final Consumer<String> warnings;
  private final TableHeader header;
  private final NodeTableSigns nodes;

  LayoutChoice(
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
    given = options.columns();
    header = new TableHeader(sample, file, options, warnings);
    nodes = new NodeTableSigns(sample, file, options, folder, warnings);
  }

  /** The layout, or none for a table of nodes in a folder. */
  Optional<TableLayout> layout() {
    Optional<TableLayout> found = byRank();
    found.ifPresentOrElse(layout -> folder.noteEdges(file, layout), () -> folder.noteNodes(file));
    return found.map(
        layout ->
            layout
                .with(file.withSpaces(layout.columns()), layout.basis())
                .skipping(Math.max(layout.skipped(), sample.start())));
  }

  private Optional<TableLayout> byRank() {
    Optional<TableLayout> declared = DeclaredLayouts.of(sample, file, options);
    if (declared.isPresent()) {
      return declared.map(this::withGivenColumns);
    }
    Optional<TableLayout> named = header.withGivenNames().or(header::specified);
    if (named.isEmpty() && nodes.areDeclared()) {
      return Optional.empty();
    }
    named = named.or(header::known);
    if (named.isPresent()) {
      return named.map(this::checked).map(this::withGivenColumns);
    }
    if (nodes.areNamed()) {
      return Optional.empty();
    }
    Optional<TableLayout> earlier = folder.layoutOfEarlierPart(file, sample, options);
    if (earlier.isPresent()) {
      return earlier;
    }
    if (nodes.showInContent()) {
      return Optional.empty();
    }
    return Optional.of(
        withGivenColumns(new ContentLayout(sample, file, options, folder, warnings).layout()));
  }

  /** The layout with the user's columns, which keep the ID spaces that the file gives. */
  private TableLayout withGivenColumns(TableLayout layout) {
    GivenColumns wanted = given;
    if (wanted == null) {
      return layout;
    }
    Columns found = layout.columns();
    List<String> names =
        found.header().isEmpty() && wanted.needsHeader()
            ? sample.fieldsAt(layout.skipped(), layout.separator())
            : found.header();
    Columns columns =
        new Place(sample.file(), Math.max(1, layout.skipped())).check(() -> wanted.in(names));
    return layout.with(
        columns.hasSpaces() ? columns : columns.withSpaces(found.spaces()), Basis.GIVEN);
  }

  /** Asks where a header's names leave doubt, and warns of the columns that are not read. */
  private TableLayout checked(TableLayout layout) {
    Columns columns = layout.columns();
    if (given != null) {
      return layout;
    }
    List<Row> edges = sample.after(layout.skipped()).rows(layout.separator());
    Question question = new Question(sample, layout.separator());
    if (ColumnNames.mayNamePeriod(columns) && holdTimes(edges, columns)) {
      throw question
          .offer("", new PlausibleColumns(columns.header(), edges).all(), edges)
          .ask("the columns that are named as the ends of edges hold times");
    }
    boolean needsLabel = !columns.hasLabel() && options.label() == null && !file.namesTypes();
    Optional<Columns> labelled =
        needsLabel ? ColumnNames.withLikelyLabel(columns) : Optional.empty();
    if (labelled.isPresent() && ColumnNames.specified(columns.header()).isEmpty()) {
      throw question
          .offer(
              "--columns " + labelled.get().spelling(),
              "if " + Words.show(columns.header().get(labelled.get().label())) + " is the label")
          .offer("--columns " + columns.spelling(), "if the edges have none")
          .ask("this looks like a header, but no column is named 'label'");
    }
    if (!columns.unused().isEmpty() && !folder.hasRead(columns)) {
      warnings.accept(
          file.path() + ": columns that are not read: " + Words.showAll(columns.unused()));
    }
    return layout;
  }

  private static boolean holdTimes(List<Row> edges, Columns columns) {
    List<String> starts = Row.column(edges, columns.source());
    return !edges.isEmpty()
        && (ValueKind.of(starts) == ValueKind.DATE || ValueKind.areYears(starts));
  }
}
