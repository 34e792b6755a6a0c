package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/** Reads the tables of one graph, one after another, and works out the layout of each. */
final class TableReader {
  /** With so many labels, the columns are checked without waiting for the end of the file. */
  private static final int MANY_LABELS = 200_000;

  private final GraphBuilder graph;
  private final @Nullable Columns given;
  private final EdgeLabels labels;
  private final Reading reading;
  private final Consumer<String> warnings;
  private final RowWarnings rowWarnings;
  private final BlockReader blocks = new BlockReader();
  private final IdSpaces spaces = new IdSpaces();
  private final Set<String> tablesOfNodes = new HashSet<>();
  private @Nullable Header lastHeader;

  /** The first table whose three columns were assumed, and the first without labels. */
  private @Nullable String assumed;

  private @Nullable String unlabelled;
  private boolean checkedEarly;

  private record Header(String relation, TableLayout layout) {}

  TableReader(
      GraphBuilder graph,
      @Nullable Columns given,
      EdgeLabels labels,
      Reading reading,
      Consumer<String> warnings) {
    this.graph = graph;
    this.given = given;
    this.labels = labels;
    this.reading = reading;
    this.warnings = warnings;
    this.rowWarnings = new RowWarnings(warnings);
  }

  void read(Lines lines, TableFile file) throws IOException {
    TableSample sample = TableSample.of(lines);
    Optional<TableLayout> found = layout(sample, file);
    if (found.isEmpty()) {
      reading.passedOverNodes(file);
      return;
    }
    TableLayout layout = given == null ? found.get() : overridden(found.get(), given, lines.file());
    layout = layout.with(file.withSpaces(layout.columns()), layout.basis());
    Columns columns = layout.columns();
    Optional<String> named = file.label(columns);
    String label = columns.hasLabel() ? null : labels.label(named);
    boolean isAssumed = layout.basis() == Basis.ASSUMED && columns.hasLabel();
    RowReader rows = new RowReader(graph, layout, label, file, spaces.of(columns), rowWarnings);
    for (Lines.Line line = lines.nextPeeked(); line != null; line = lines.nextPeeked()) {
      rows.read(line);
    }
    blocks.read(lines, rows, isAssumed ? () -> checkEarly(lines.file()) : () -> {});
    rows.finish();
    if (rows.count() > 0) {
      reading.table(layout);
      spaces.used(columns, given != null && given.hasSpaces());
      assumed = assumed == null && isAssumed ? lines.file() : assumed;
      unlabelled = unlabelled == null && label != null ? lines.file() : unlabelled;
      rowWarnings.table(sample, layout, file, rows.count());
    }
  }

  /** The layout, or none for a table of nodes in a folder. */
  private Optional<TableLayout> layout(TableSample sample, TableFile file) {
    Optional<TableLayout> declared = DeclaredLayouts.of(sample, file);
    if (declared.isPresent()) {
      return declared;
    }
    TableHeader header = new TableHeader(sample, file, warnings);
    Optional<TableLayout> own = header.layout();
    if (own.isPresent()) {
      if (given == null) {
        checkHeader(own.get(), file);
      }
      lastHeader = new Header(file.relation(), own.get());
      return own;
    }
    if (holdsNodes(sample, header, file)) {
      return Optional.empty();
    }
    // Where a file was cut into parts, only the first has the header.
    Header earlier = lastHeader;
    if (earlier != null
        && (earlier.relation().equals(file.relation())
            || (earlier.layout().columns().hasLabel()
                && sample.count(earlier.layout().separator(), width -> width > 2) > 0))) {
      return Optional.of(earlier.layout().skipping(0));
    }
    return Optional.of(HeaderlessLayout.of(sample, file.extension(), given, warnings));
  }

  private void checkHeader(TableLayout layout, TableFile file) {
    Columns columns = layout.columns();
    Optional<Columns> labelled =
        columns.hasLabel() || labels.isGiven() || file.namesTypes()
            ? Optional.empty()
            : ColumnNames.withLikelyLabel(columns);
    if (labelled.isPresent()) {
      throw new Place(file.path().toString(), layout.skipped())
          .error(
              "this looks like a header, but no column is named 'label'; if "
                  + Words.show(columns.header().get(labelled.get().label()))
                  + " is the label, give --columns "
                  + labelled.get().spelling()
                  + ", and otherwise --columns "
                  + columns.spelling());
    }
    if (!columns.unused().isEmpty()
        && (lastHeader == null || !columns.equals(lastHeader.layout().columns()))) {
      warnings.accept(file.path() + ": columns that are not read: " + shown(columns.unused()));
    }
  }

  private boolean holdsNodes(TableSample sample, TableHeader header, TableFile file) {
    Optional<List<String>> names = header.ofNodes();
    if (!file.inFolder()) {
      if (names.isPresent() && given == null) {
        throw sample
            .lines()
            .get(0)
            .place()
            .error(
                "this is a table of nodes; give that of the edges, or if two of its columns are"
                    + " edges, name them with --columns");
      }
      return false;
    }
    if (names.isPresent()) {
      List<String> references = names.get().stream().skip(1).filter(file::isReference).toList();
      if (!references.isEmpty()) {
        warnings.accept(
            file.path()
                + ": passed over as a table of nodes, with any edges in "
                + shown(references));
      }
      if (TableFile.isHeader(file.path())) {
        tablesOfNodes.add(file.relation());
      }
      return true;
    }
    if (tablesOfNodes.contains(file.relation())) {
      return true;
    }
    List<Separator> separators =
        TableFile.isFacts(file.path()) && sample.count(Separator.SPACE, width -> width != 3) > 0
            ? List.of(Separator.TAB)
            : Separator.DETECTED;
    boolean oneColumn =
        !TableFile.isPart(file.path())
            && !sample.rows(Separator.TAB).isEmpty()
            && separators.stream().allMatch(each -> sample.count(each, width -> width > 1) == 0);
    if (oneColumn) {
      warnings.accept(file.path() + ": passed over as a list of nodes, since it has one column");
    }
    return oneColumn;
  }

  /** The layout with the user's columns, which keep the ID spaces that the file gives. */
  private static TableLayout overridden(TableLayout layout, Columns given, String file) {
    Columns found = layout.columns();
    int named = found.header().size();
    if (named > 0
        && (given.width() == Columns.ANY_WIDTH ? !given.fits(named) : named != given.width())) {
      throw new InputException(
          file
              + ": the header has "
              + named
              + " columns, which does not fit --columns "
              + given.spelling()
              + "; write - for each column to skip");
    }
    Columns columns = given.hasSpaces() ? given : given.withSpaces(found.spaces());
    return layout.with(columns.withHeader(found.header()), Basis.GIVEN);
  }

  private void checkEarly(String file) {
    if (!checkedEarly && graph.labelCount() > MANY_LABELS) {
      checkedEarly = true;
      new ColumnCheck(graph.build(), graph.labelChanges()).check(file, warning -> {});
    }
  }

  /** The graph of all the files, once it is clear that their columns were taken rightly. */
  FileGraph finish(FileGraph read) {
    if (assumed != null && unlabelled != null) {
      throw new InputException(
          assumed
              + ": this has three columns and no header, while "
              + unlabelled
              + " has no labels; if each file is one relation, give --columns source,target,..."
              + " and otherwise add a header");
    }
    if (assumed != null) {
      new ColumnCheck(read, graph.labelChanges()).check(assumed, warnings);
    }
    return spaces.finish(read, reading);
  }

  private static String shown(List<String> names) {
    return names.stream().map(Words::show).collect(Collectors.joining(", "));
  }
}
