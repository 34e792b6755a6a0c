package org.pathmark.generator.internal.graphfile;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pathmark.generator.internal.graphfile.FolderTables.EdgeTable;
import org.pathmark.generator.internal.graphfile.TableSample.Row;
import org.pathmark.generator.internal.text.Words;

/**
 * The evidence that a table lists nodes and not edges, in the ranks of {@link LayoutChoice}. In a
 * folder such a table is passed over. Alone it is refused, unless the user names its columns.
 */
final class NodeTableSigns {
  private final TableSample sample;
  private final TableFile file;
  private final TableOptions options;
  private final FolderTables folder;
  private final Consumer<String> warnings;

  NodeTableSigns(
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
  }

  /**
   * Whether {@code :ID} or {@code ~id} says so, or a column of ids and the file's name together.
   */
  boolean areDeclared() {
    return hasHeader(ColumnNames::specifiesNodes)
        || (file.isNamedAsNodes() && file.inFolder() && hasHeader(ColumnNames::headsNodes));
  }

  /** Whether the header or the name of the file says so. */
  boolean areNamed() {
    return hasHeader(ColumnNames::headsNodes)
        || folder.continuesNodes(file)
        || (file.isNamedAsNodes() && folder.mayHaveEdgesBeside(file));
  }

  private boolean hasHeader(Predicate<List<String>> ofNodes) {
    if (options.saysNoHeader() || sample.lines().isEmpty()) {
      return false;
    }
    String line = sample.lines().get(0).text();
    Optional<Separator> separator =
        sample.separators().stream()
            .filter(each -> ofNodes.test(each.fields(line)))
            .max(Comparator.comparingInt(each -> each.fields(line).size()));
    if (separator.isEmpty() || (!file.inFolder() && options.columns() != null)) {
      return false;
    }
    List<String> names = separator.get().fields(line);
    if (!file.inFolder()) {
      List<Row> rows = sample.after(sample.lines().get(0).place().line()).rows(separator.get());
      throw new Question(sample, separator.get())
          .offer("--header", new PlausibleColumns(names, rows).linked(), rows)
          .ask("this is a table of nodes; give that of the edges, unless two columns are edges");
    }
    List<String> references = names.stream().skip(1).filter(file::isReference).toList();
    if (!references.isEmpty()) {
      warn("passed over as a table of nodes, with any edges in " + Words.showAll(references));
    }
    return true;
  }

  /** Whether the rows say so, in a folder. Where they leave it open, the user is asked. */
  boolean showInContent() {
    if (!file.inFolder() || sample.rows(Separator.TAB).isEmpty()) {
      return false;
    }
    if (hasOneColumn()) {
      warn("passed over as a list of nodes, since it has one column");
      return true;
    }
    if (options.columns() != null
        || file.namesTypes()
        || file.isNamedAsEdges()
        || TableFile.isFacts(file.path())) {
      return false;
    }
    List<EdgeTable> beside = folder.edgeTablesBeside(file);
    return !beside.isEmpty() && describesNodesOf(beside);
  }

  private boolean hasOneColumn() {
    List<Separator> separators =
        TableFile.isFacts(file.path()) && sample.count(Separator.SPACE, width -> width != 3) > 0
            ? List.of(Separator.TAB)
            : sample.separators();
    return !TableFile.isPart(file.path())
        && separators.stream().allMatch(each -> sample.count(each, width -> width > 1) == 0);
  }

  /** A table of nodes has one row for each, and its other columns hold no nodes. */
  private boolean describesNodesOf(List<EdgeTable> beside) {
    Separator separator = sample.likeliestSeparator();
    List<Row> all = sample.rows(separator);
    if (all.size() < 2) {
      return false;
    }
    FirstRow first = new FirstRow(all);
    boolean headed = options.saysHeader() || (!options.saysNoHeader() && first.looksLikeHeader());
    List<String> names = headed ? all.get(0).fields() : List.of();
    List<Row> rows = all.subList(headed ? 1 : 0, all.size());
    Set<String> known = new HashSet<>(Row.column(rows, 0));
    if (known.size() < rows.size()) {
      return false;
    }
    beside.forEach(table -> known.addAll(table.values()));
    // Numbers meet by chance, so they count only where a header calls them ids.
    boolean linked =
        IntStream.range(1, all.get(0).fields().size())
            .anyMatch(
                column -> {
                  List<String> values = Row.column(rows, column);
                  return ValueKind.of(values) == ValueKind.TEXT
                      ? 2 * values.stream().filter(known::contains).count() >= values.size()
                      : headed && ColumnNames.isId(names.get(column));
                });
    if (linked) {
      return false;
    }
    boolean pairOfIds = names.size() == 2 && first.hasWordsAboveIds(Columns.PAIR);
    if (headed && (!pairOfIds || ColumnNames.isKey(names.get(0)))) {
      warn("passed over as a table of nodes: it has a row for each " + Words.show(names.get(0)));
      return true;
    }
    String cause = "no two rows start alike, so this may be a table of nodes";
    Optional<EdgeTable> named =
        beside.stream().filter(table -> table.file().isNamedAsEdges()).findFirst();
    if (named.isPresent()) {
      throw new Question(sample, separator)
          .offer(headed ? "--header" : "", new PlausibleColumns(names, rows).all(), rows)
          .ask(cause + "; if it is, give " + named.get().file().path() + " alone");
    }
    warn("read as edges, though " + cause);
    return false;
  }

  private void warn(String text) {
    warnings.accept(file.path() + ": " + text);
  }
}
