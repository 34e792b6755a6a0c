package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.pathmark.generator.internal.text.Bytes;
import org.pathmark.generator.internal.text.Limits;

/**
 * Finds the fields of a line in its bytes, if the line is plain: one that {@link RowReader} would
 * take as an edge without trimming, unescaping or warning. Where in doubt, a line is not plain.
 */
final class PlainLine {
  /** Stands for an index where the line turned out not to be plain. */
  static final int NOT_PLAIN = -1;

  private final Columns columns;
  private final byte mark;

  /** Whether the separator is more than one byte, so that no line is plain. */
  private final boolean longMark;

  private final boolean spaced;
  private final boolean quoting;
  private final boolean looseTabs;

  /** The header's name for the source, which may mean that the header is repeated. */
  private final byte[] sourceHeading;

  /** Whether a byte ends a field or needs a closer look. */
  private final boolean[] stops = new boolean[256];

  /** Where each of the needed fields starts and ends. */
  private final int[] starts;

  private final int[] ends;

  PlainLine(TableLayout layout, boolean looseTabs) {
    this.looseTabs = looseTabs;
    columns = layout.columns();
    byte[] marks = layout.separator().mark().getBytes(UTF_8);
    mark = marks[0];
    longMark = marks.length > 1;
    spaced = layout.separator() == Separator.SPACE;
    quoting = layout.separator() != Separator.BARE_TAB;
    sourceHeading =
        (columns.header().isEmpty() ? "" : columns.header().get(columns.source())).getBytes(UTF_8);
    starts = new int[columns.needed()];
    ends = new int[columns.needed()];
    Arrays.fill(stops, 0, ' ', true);
    stops[mark & 0xFF] = true;
    // Every space beyond ASCII starts with one of these bytes.
    for (int first : new int[] {0xC2, 0xE1, 0xE2, 0xE3, 0xEF}) {
      stops[first] = true;
    }
  }

  int start(int column) {
    return starts[column];
  }

  int end(int column) {
    return ends[column];
  }

  /**
   * Splits the line that starts there, and returns where the next starts, or {@link #NOT_PLAIN}.
   */
  int split(byte[] bytes, int from) {
    byte first = bytes[from];
    if (first == '#' || first == '%' || first == '/' || first == mark || first == ' ' || longMark) {
      return NOT_PLAIN;
    }
    int feed = spaced ? tokens(bytes, from) : cells(bytes, from);
    return feed == NOT_PLAIN || feed - from > Limits.LINE_LENGTH || mayBeHeader(bytes)
        ? NOT_PLAIN
        : feed + 1;
  }

  private boolean mayBeHeader(byte[] bytes) {
    int start = starts[columns.source()];
    int end = ends[columns.source()];
    return end - start == sourceHeading.length
        && Arrays.equals(bytes, start, end, sourceHeading, 0, sourceHeading.length);
  }

  private int tokens(byte[] bytes, int from) {
    int count = 0;
    int i = from;
    do {
      int start = i;
      i = nextStop(bytes, i);
      byte first = bytes[start];
      if (i == start || first == '"' || (count >= 3 && (first == '#' || first == '.'))) {
        return NOT_PLAIN;
      }
      note(count++, start, i);
      while (bytes[i] == ' ' || bytes[i] == '\t') {
        i++;
      }
    } while (bytes[i] != '\n');
    return columns.fits(count) ? i : NOT_PLAIN;
  }

  private int cells(byte[] bytes, int from) {
    int count = 0;
    int i = from - 1;
    do {
      boolean quoted = bytes[++i] == '"' && quoting;
      int start = quoted ? i + 1 : i;
      int end = quoted ? closingQuote(bytes, start) : nextStop(bytes, start);
      if (end == NOT_PLAIN) {
        return NOT_PLAIN;
      }
      i = quoted ? end + 1 : end;
      boolean doubtful =
          end == start
              ? looseTabs || columns.isUsed(count)
              : !quoted && (bytes[start] == ' ' || bytes[end - 1] == ' ');
      if (doubtful || (bytes[i] != mark && bytes[i] != '\n')) {
        return NOT_PLAIN;
      }
      note(count++, start, end);
    } while (bytes[i] != '\n');
    return columns.fits(count) ? i : NOT_PLAIN;
  }

  private int nextStop(byte[] bytes, int from) {
    int i = from;
    while (i + Long.BYTES <= bytes.length) {
      long word = Bytes.word(bytes, i);
      long candidates = Bytes.below(word, ' ') | Bytes.equal(word, mark);
      if ((word & Bytes.HIGH_BITS) != 0) {
        break;
      }
      if (candidates != 0) {
        return i + (Long.numberOfTrailingZeros(candidates) >>> 3);
      }
      i += Long.BYTES;
    }
    while (!stops[bytes[i] & 0xFF]) {
      i++;
    }
    return i;
  }

  private static int closingQuote(byte[] bytes, int from) {
    int i = from;
    while (bytes[i] != '"' && bytes[i] != '\n') {
      i++;
    }
    return bytes[i] == '"' ? i : NOT_PLAIN;
  }

  private void note(int column, int start, int end) {
    if (column < starts.length) {
      starts[column] = start;
      ends[column] = end;
    }
  }
}
