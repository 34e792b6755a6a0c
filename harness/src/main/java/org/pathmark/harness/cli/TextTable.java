package org.pathmark.harness.cli;

import java.util.ArrayList;
import java.util.List;

/** Lines up rows of equally many cells for a terminal. */
final class TextTable {
  private TextTable() {}

  /** The first {@code textColumns} columns are flush left, and the rest flush right. */
  static List<String> lines(List<List<String>> rows, int textColumns) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String gap = " ".repeat(widths[column] - cell.length());
        line.append(column < textColumns ? cell + gap : gap + cell).append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
