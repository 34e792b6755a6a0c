package org.pathmark.harness.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of plain text that can be written as HTML, Markdown and LaTeX.
 *
 * @param title its caption
 * @param note how to read it; may be empty
 * @param columns the heading of each column
 * @param rows one cell a column in each
 */
public record Table(String title, String note, List<String> columns, List<List<Cell>> rows) {
  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().map(List::copyOf).toList();
    int width = columns.size();
    if (rows.stream().anyMatch(row -> row.size() != width)) {
      throw new IllegalArgumentException("a row of " + title + " does not fit its columns");
    }
  }

  /** For each column, whether it holds a number and so is aligned to the right. */
  @JsonProperty
  List<Boolean> numeric() {
    return IntStream.range(0, columns.size())
        .mapToObj(column -> rows.stream().anyMatch(row -> row.get(column).order() != null))
        .toList();
  }

  String markdown() {
    StringBuilder text = new StringBuilder("**" + Markup.markdown(title) + "**\n\n");
    text.append(markdownRow(columns.stream().map(Markup::markdown)));
    text.append(markdownRow(numeric().stream().map(right -> right ? "---:" : "---")));
    for (List<Cell> row : rows) {
      text.append(markdownRow(row.stream().map(Table::markdownCell)));
    }
    return text + (note.isEmpty() ? "" : "\n" + Markup.markdown(note) + "\n");
  }

  String latex() {
    StringBuilder text = new StringBuilder("\\begin{table*}\n\\centering\\small\n");
    text.append("\\caption{" + Markup.latex((title + ". " + note).strip()) + "}\n");
    String alignment = numeric().stream().map(right -> right ? "r" : "l").collect(joining());
    text.append("\\begin{tabular}{" + alignment + "}\n\\hline\n");
    text.append(latexRow(columns.stream().map(Markup::latex))).append("\\hline\n");
    for (List<Cell> row : rows) {
      text.append(latexRow(row.stream().map(Table::latexCell)));
    }
    return text + "\\hline\n\\end{tabular}\n\\end{table*}\n";
  }

  private static String markdownRow(Stream<String> cells) {
    return cells.collect(joining(" | ", "| ", " |\n"));
  }

  private static String markdownCell(Cell cell) {
    String text = Markup.markdown(cell.text());
    return cell.tone() == Cell.Tone.BEST || cell.tone() == Cell.Tone.BAD
        ? "**" + text.strip() + "**"
        : text;
  }

  private static String latexRow(Stream<String> cells) {
    return cells.collect(joining(" & ", "", " \\\\\n"));
  }

  private static String latexCell(Cell cell) {
    String text = Markup.latex(cell.text());
    return cell.tone() == Cell.Tone.BEST ? "\\textbf{" + text + "}" : text;
  }
}
