package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.graphfile.TableSample.Row;

/**
 * Reads the tables of one graph, each as {@link LayoutChoice} decides, and tests what was assumed
 * against all their rows.
 */
final class TableReader {
  /** With so many labels, the columns are checked without waiting for the end of the file. */
  private static final int MANY_LABELS = 200_000;

  private final GraphBuilder graph;
  private final TableOptions options;
  private final FolderTables folder;
  private final EdgeLabels labels;
  private final Reading reading;
  private final Consumer<String> warnings;
  private final RowWarnings rowWarnings;
  private final BlockReader blocks = new BlockReader();
  private final IdSpaces spaces = new IdSpaces();

  /** The first table whose three columns were assumed, and the first without labels. */
  private @Nullable Assumed assumed;

  private @Nullable String unlabelled;
  private boolean checkedEarly;

  private record Assumed(TableSample sample, TableLayout layout) {}

  /** Gives all the rows of a table to their reader. */
  private interface RowSource {
    void readInto(RowReader rows) throws IOException;
  }

  TableReader(
      GraphBuilder graph,
      TableOptions options,
      FolderTables folder,
      EdgeLabels labels,
      Reading reading,
      Consumer<String> warnings) {
    this.graph = graph;
    this.options = options;
    this.folder = folder;
    this.labels = labels;
    this.reading = reading;
    this.warnings = warnings;
    this.rowWarnings = new RowWarnings(warnings);
  }

  void read(Lines lines, TableFile file) throws IOException {
    read(
        TableSample.of(lines, options.separator()),
        file,
        options,
        rows -> {
          for (Lines.Line line = lines.nextPeeked(); line != null; line = lines.nextPeeked()) {
            rows.read(line);
          }
          blocks.read(lines, rows, this::checkEarly);
        });
  }

  void read(ParquetTable table, TableFile file) throws IOException {
    read(table.sample(), file, options.withHeader(Separator.COMMA), table::readInto);
  }

  private void read(TableSample sample, TableFile file, TableOptions said, RowSource source)
      throws IOException {
    Optional<TableLayout> found = new LayoutChoice(sample, file, said, folder, warnings).layout();
    if (found.isEmpty()) {
      reading.passedOverNodes(file, sample.isText());
      return;
    }
    TableLayout layout = found.get();
    Columns columns = layout.columns();
    String label = columns.hasLabel() ? null : labels.label(file.label(columns));
    if (assumed == null
        && layout.basis() == Basis.ASSUMED
        && columns.hasLabel()
        && !sample.after(layout.skipped()).rows(layout.separator()).isEmpty()) {
      assumed = new Assumed(sample, layout);
    }
    boolean exactTabs = said.separator() != null || file.extension().equals("tsv");
    RowReader rows =
        new RowReader(
            graph, layout, label, sample.file(), exactTabs, spaces.of(columns), rowWarnings);
    source.readInto(rows);
    rows.finish();
    if (rows.count() > 0) {
      checkForCounts(sample, layout, said, rows.count());
      reading.table(layout, said.describesLines());
      spaces.used(columns, said.columns() != null && said.columns().roles().hasSpaces());
      unlabelled = unlabelled == null && label != null ? sample.file() : unlabelled;
      rowWarnings.table(sample, layout);
    }
  }

  /** Only the number of all rows shows that the first of them counts the others. */
  private static void checkForCounts(
      TableSample sample, TableLayout layout, TableOptions said, long count) {
    List<Row> rows = sample.rows(layout.separator());
    if (said.header() != null
        || layout.skipped() > sample.start()
        || (layout.basis() != Basis.ASSUMED && layout.basis() != Basis.GIVEN)
        || !layout.columns().header().isEmpty()
        || rows.isEmpty()
        || !new FirstRow(rows).looksLikeCounts(count - 1)) {
      return;
    }
    Question question = new Question(sample, layout.separator());
    if (layout.basis() == Basis.ASSUMED && layout.columns().hasLabel()) {
      question.offer("--header", List.of(Columns.THIRD_SKIPPED), rows.subList(1, rows.size()));
    } else {
      question.offer("--header", "to skip it");
    }
    throw question
        .offer("--no-header", "if it is an edge")
        .ask("this line may count the nodes and the edges");
  }

  private void checkEarly() {
    if (assumed != null && !checkedEarly && graph.labelCount() > MANY_LABELS) {
      checkedEarly = true;
      check(assumed, graph.build(), warning -> {});
    }
  }

  private void check(Assumed table, FileGraph read, Consumer<String> doubts) {
    new ColumnCheck(read, graph.labelChanges(), table.sample(), table.layout()).check(doubts);
  }

  /** The graph of all the files, once it is clear that their columns were taken rightly. */
  FileGraph finish(FileGraph read) {
    if (assumed != null && unlabelled != null) {
      throw new InputException(
          assumed.sample().file()
              + ": this has three columns and no header, while "
              + unlabelled
              + " has no labels; if each file is one relation, give --columns source,target,..."
              + " and otherwise add a header");
    }
    if (assumed != null && read.edgeCount() > 0) {
      check(assumed, read, warnings);
    }
    return spaces.finish(read, reading);
  }
}
