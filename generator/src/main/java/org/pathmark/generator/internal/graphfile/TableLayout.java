package org.pathmark.generator.internal.graphfile;

import org.pathmark.generator.internal.text.Words;

/**
 * How the lines of a table of edges are read.
 *
 * @param skipped the number of lines before the first edge
 * @param basis what told the columns
 */
public record TableLayout(
    Separator separator, Columns columns, long skipped, Basis basis, Declared declared) {
  /** What can tell the columns, with the words by which the summary of a graph says so. */
  enum Basis {
    ASSUMED("as there is no header"),
    ORDER("by their order, below a header"),
    GIVEN("as given"),
    HEADER("by the header"),
    COUNTS("by the line of counts"),
    MATRIX_MARKET("as in Matrix Market"),
    KONECT("as in KONECT"),
    OPENKE("as in OpenKE"),
    SOUFFLE("as in Soufflé"),
    OGB("as in OGB"),
    KUZU("by the Kuzu scripts");

    final String words;

    Basis(String words) {
      this.words = words;
    }
  }

  /**
   * What the first lines declare of the rows.
   *
   * @param undirected whether each row stands for an edge in both directions
   * @param rows the number of rows, or -1
   * @param firstIds the greatest id in the first column, where ids are numbers from 1, or else 0
   * @param secondIds the same for the second column
   */
  record Declared(boolean undirected, long rows, long firstIds, long secondIds) {
    static final Declared NOTHING = new Declared(false, -1, 0, 0);

    boolean boundsIds() {
      return firstIds > 0;
    }

    long greatestId(int column) {
      return column == 0 ? firstIds : secondIds;
    }
  }

  TableLayout(Separator separator, Columns columns, long skipped, Basis basis) {
    this(separator, columns, skipped, basis, Declared.NOTHING);
  }

  /** Whether the line is blank or a comment, whatever the layout. */
  public static boolean isBlankOrComment(String line) {
    String text = Words.trim(line);
    if (text.isEmpty() || text.charAt(0) == '#') {
      return true;
    }
    int mark = text.startsWith("//") ? 2 : text.startsWith("%") ? 1 : 0;
    return mark > 0
        && (text.length() == mark || text.charAt(mark) == ' ' || text.charAt(mark) == '%');
  }

  TableLayout with(Columns other, Basis source) {
    return new TableLayout(separator, other, skipped, source, declared);
  }

  TableLayout skipping(long lines) {
    return new TableLayout(separator, columns, lines, basis, declared);
  }
}
