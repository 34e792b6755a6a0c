package org.pathmark.generator.internal.graphfile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.graphfile.TableSample.Row;

/**
 * What the other files of a folder say about one of its tables. A layout passes only to a later
 * part of the same table. A different table can at most raise a doubt.
 */
final class FolderTables {
  /**
   * A table whose header or name says that it holds edges.
   *
   * @param columns those of its header, or null
   * @param values the fields of its first rows
   */
  record EdgeTable(TableFile file, @Nullable Columns columns, Set<String> values) {}

  private record Headed(TableFile file, TableLayout layout) {}

  private final List<TableFile> files;
  private final Function<TableFile, Optional<TableSample>> samples;
  private final boolean severalTables;
  private @Nullable TableFile lastOfNodes;
  private @Nullable List<EdgeTable> edgeTables;
  private @Nullable Headed last;

  /** The function gives the first lines of a file, or none where it is no table. */
  FolderTables(List<TableFile> files, Function<TableFile, Optional<TableSample>> samples) {
    this.files = files;
    this.samples = samples;
    severalTables = files.stream().map(TableFile::table).distinct().count() > 1;
  }

  void noteEdges(TableFile file, TableLayout layout) {
    if (!layout.columns().header().isEmpty()) {
      last = new Headed(file, layout);
    }
  }

  void noteNodes(TableFile file) {
    lastOfNodes = continuesNodes(file) ? lastOfNodes : file;
  }

  /** Whether an earlier part of this table, or its header file, held nodes. */
  boolean continuesNodes(TableFile file) {
    return lastOfNodes != null && file.isPartOf(lastOfNodes);
  }

  /** Whether the last header was the same, so that what is to be said of it has been said. */
  boolean hasRead(Columns columns) {
    return last != null && last.layout().columns().header().equals(columns.header());
  }

  /** Where a file was cut into parts, only the first has the header. */
  Optional<TableLayout> layoutOfEarlierPart(
      TableFile file, TableSample sample, TableOptions options) {
    Headed earlier = last;
    if (earlier == null || !sample.isText()) {
      return Optional.empty();
    }
    TableLayout layout = earlier.layout();
    boolean sameTable =
        file.isPartOf(earlier.file())
            || (!options.saysHeader()
                && layout.columns().hasLabel()
                && file.isNumberedLike(earlier.file()));
    List<Row> rows = sample.rows(layout.separator());
    boolean ownHeader =
        !rows.isEmpty()
            && !rows.get(0).fields().equals(layout.columns().header())
            && new FirstRow(rows).looksLikeHeader();
    return sameTable && !ownHeader ? Optional.of(layout.skipping(0)) : Optional.empty();
  }

  /** Whether some other table is not named as one of nodes. */
  boolean mayHaveEdgesBeside(TableFile file) {
    return files.stream().anyMatch(other -> !other.equals(file) && !other.isNamedAsNodes());
  }

  /** Another table whose header gives three columns in another order than that which is assumed. */
  Optional<Path> tableInOtherOrder(TableFile file) {
    return edgeTablesBeside(file).stream()
        .filter(table -> isOtherOrder(table.columns()))
        .map(table -> table.file().path())
        .findFirst();
  }

  private static boolean isOtherOrder(@Nullable Columns columns) {
    return columns != null
        && columns.width() == 3
        && !columns.spelling().equals(Columns.DEFAULT.spelling());
  }

  List<EdgeTable> edgeTablesBeside(TableFile file) {
    if (!severalTables) {
      return List.of();
    }
    if (edgeTables == null) {
      edgeTables = survey();
    }
    return edgeTables.stream().filter(table -> !file.isPartOf(table.file())).toList();
  }

  private List<EdgeTable> survey() {
    List<EdgeTable> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (TableFile file : files) {
      if (seen.add(file.table())) {
        samples.apply(file).flatMap(sample -> edgeTable(file, sample)).ifPresent(found::add);
      }
    }
    return found;
  }

  private static Optional<EdgeTable> edgeTable(TableFile file, TableSample sample) {
    TableHeader header = new TableHeader(sample, file, TableOptions.NONE, warning -> {});
    Optional<TableLayout> layout = header.specified().or(header::known);
    if (layout.isEmpty() && !file.isNamedAsEdges()) {
      return Optional.empty();
    }
    Set<String> values = new HashSet<>();
    sample
        .after(layout.map(TableLayout::skipped).orElse(0L))
        .rows(layout.map(TableLayout::separator).orElseGet(sample::likeliestSeparator))
        .forEach(row -> values.addAll(row.fields()));
    return Optional.of(new EdgeTable(file, layout.map(TableLayout::columns).orElse(null), values));
  }
}
