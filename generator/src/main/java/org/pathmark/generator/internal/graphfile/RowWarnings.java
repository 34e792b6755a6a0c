package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.graphfile.TableSample.Row;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/** Warnings about rows that may not mean what they were read as. */
final class RowWarnings {
  private static final Pattern REFORMATTED =
      Pattern.compile("[0-9]+[.,]0|[0-9]([.,][0-9]+)?E\\+[0-9]+|[0-9]{1,3}([.,\\h][0-9]{3}){1,6}");
  private static final Pattern UNDIRECTED = Pattern.compile("(?i)# *+undirected graph\\b.*+");

  private final Consumer<String> warnings;
  private boolean warnedOfComment;
  private boolean warnedOfNumber;

  RowWarnings(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Warns, once for a graph, of a comment that has the form of an edge. */
  void comment(Lines.Line line, TableLayout layout) {
    String text = Words.trim(line.text());
    if (!warnedOfComment
        && text.length() > 1
        && text.startsWith("#")
        && !Words.isSpace(text.charAt(1))
        && layout.separator().fields(text).size() == layout.columns().width()) {
      warnedOfComment = true;
      warnings.accept(
          line.place()
              .warning(
                  "lines that start with # are comments; put a name such as "
                      + Words.show(text.substring(0, 2) + "...")
                      + " in double quotes"));
    }
  }

  /** A spreadsheet that takes a column for numbers changes the names in it, and in it alone. */
  void node(Place place, String name) {
    if (!warnedOfNumber
        && place.line() <= TableSample.LINES
        && REFORMATTED.matcher(name).matches()) {
      warnedOfNumber = true;
      warnings.accept(
          place.warning(
              "the node "
                  + Words.show(name)
                  + " looks like a reformatted number; names are compared as text"));
    }
  }

  /** Warns of what is doubtful about a table that was read. */
  void table(TableSample sample, TableLayout layout) {
    List<Row> rows = sample.after(layout.skipped()).rows(layout.separator());
    Columns columns = layout.columns();
    // SNAP says so in a comment, and Gephi in a column called Type.
    Stream.concat(
            sample.lines().stream()
                .filter(line -> UNDIRECTED.matcher(line.text()).matches())
                .map(Lines.Line::place),
            rows.stream()
                .filter(
                    row ->
                        columns.hasLabel()
                            && row.field(columns.label()).equalsIgnoreCase("undirected"))
                .map(Row::place))
        .findFirst()
        .ifPresent(
            place ->
                warnings.accept(
                    place.warning(
                        "each row is read as one directed edge; to follow a label a both ways,"
                            + " write (a + a-)")));
    if (!rows.isEmpty() && layout.basis() == Basis.ASSUMED && !columns.hasLabel()) {
      ValueKind targets = kind(rows, 1);
      if (targets != ValueKind.TEXT && targets != kind(rows, 0)) {
        warnings.accept(
            sample.file() + ": read as edges, though its second column holds " + targets.words);
      }
    }
  }

  private static ValueKind kind(List<Row> rows, int column) {
    return ValueKind.of(
        rows.stream()
            .filter(row -> column < row.fields().size())
            .map(row -> row.fields().get(column))
            .toList());
  }
}
