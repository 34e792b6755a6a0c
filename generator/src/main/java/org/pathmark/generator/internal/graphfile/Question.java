package org.pathmark.generator.internal.graphfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.graphfile.TableSample.Row;
import org.pathmark.generator.internal.text.Words;

/**
 * The error by which the user is asked what a table is. It shows the first rows as they were split,
 * and the options for each reading with an edge that it would give.
 */
final class Question {
  private static final int ROWS_SHOWN = 4;
  private static final int FIELDS_SHOWN = 24;

  private final TableSample sample;
  private final Separator separator;
  private final Map<String, String> offers = new LinkedHashMap<>();

  Question(TableSample sample, Separator separator) {
    this.sample = sample;
    this.separator = separator;
  }

  Question offer(String options, String meaning) {
    offers.putIfAbsent(options, meaning);
    return this;
  }

  /** Offers readings of these rows of edges, each with the same flags in front. */
  Question offer(String flags, List<Columns> readings, List<Row> edges) {
    for (Columns columns : readings) {
      String options =
          (sample.tellsSeparator(separator, columns) ? flags : flags + " " + separator.flag())
              + " --columns "
              + columns.option();
      edges.stream()
          .filter(row -> row.fields().size() >= columns.needed())
          .findFirst()
          .ifPresent(row -> offer(options.strip(), "for edges such as " + edge(row, columns)));
    }
    return this;
  }

  private static String edge(Row row, Columns columns) {
    return node(row, columns, columns.source())
        + (columns.hasLabel() ? " -" + Words.show(row.field(columns.label())) + "-> " : " -> ")
        + node(row, columns, columns.target());
  }

  private static String node(Row row, Columns columns, int column) {
    return Words.show(IdSpaces.prefix(columns.space(column)) + row.field(column));
  }

  /** The error, whose first line is that of the table's first row and this cause. */
  InputException ask(String cause) {
    List<Row> rows = sample.rows(separator);
    StringBuilder text = new StringBuilder(cause);
    text.append("\nThe first rows")
        .append(sample.isText() ? ", split at " + separator.label() + ":" : ":");
    for (Row row : rows.subList(0, Math.min(ROWS_SHOWN, rows.size()))) {
      text.append("\n  ")
          .append(
              row.fields().stream()
                  .limit(FIELDS_SHOWN)
                  .map(Words::show)
                  .collect(Collectors.joining(" | ")))
          .append(row.fields().size() > FIELDS_SHOWN ? " | ..." : "");
    }
    String word = "\nTo say what the table is,\n  try ";
    for (Map.Entry<String, String> offer : offers.entrySet()) {
      text.append(word).append(offer.getKey()).append("   ").append(offer.getValue());
      word = "\n  or  ";
    }
    if (offers.isEmpty()) {
      text.append("\nNo two columns look like the ends of edges. If two are, give their names or")
          .append(" numbers to --columns, as source=COLUMN,target=COLUMN");
    }
    return InputException.at(
        sample.file(), rows.isEmpty() ? 1 : rows.get(0).place().line(), text.toString());
  }
}
