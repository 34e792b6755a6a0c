package org.pathmark.generator.internal.graphfile;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.pathmark.generator.internal.text.Place;

/**
 * Some thousand lines of a table, as bytes. Any thread may {@link #parse} them, which changes
 * nothing outside the block. Their edges are then {@linkplain #addTo added} in the order of the
 * file, so that the numbers of the nodes do not depend on the threads.
 */
final class LineBlock {
  private static final int BYTES = 1 << 17;

  private final NameColumn sources = new NameColumn();
  private final NameColumn labels = new NameColumn();
  private final NameColumn targets = new NameColumn();

  /** Where each plain line starts, and where the line after it does. */
  private final IntArrayList starts = new IntArrayList();

  private final IntArrayList ends = new IntArrayList();

  /** For each plain line, the row of its label in {@link #labels}. */
  private final IntArrayList labelRows = new IntArrayList();

  private byte[] bytes = new byte[BYTES];
  private int length;

  /** Takes the next lines. */
  void fill(Lines lines) throws IOException {
    ByteBuffer block = lines.nextBlock(bytes);
    bytes = block.array();
    length = block.arrayOffset() + block.limit();
  }

  /** Splits the plain lines, and looks up the names that are known. */
  void parse(RowReader rows) {
    split(rows);
    sources.lookUp(rows.nodes());
    labels.lookUp(rows.spellings());
    targets.lookUp(rows.nodes());
  }

  private void split(RowReader rows) {
    Columns columns = rows.layout().columns();
    TableLayout.Declared declared = rows.layout().declared();
    PlainLine line = new PlainLine(rows.layout(), rows.hasLooseTabs());
    sources.reset(bytes, rows.prefixes().source());
    labels.reset(bytes, "");
    targets.reset(bytes, rows.prefixes().target());
    starts.clear();
    ends.clear();
    labelRows.clear();
    for (int start = 0, end; start < length; start = end) {
      end = line.split(bytes, start);
      if (end == PlainLine.NOT_PLAIN
          || (declared.boundsIds()
              && !(isIndex(line, columns.source(), declared)
                  && isIndex(line, columns.target(), declared)))) {
        end = lineFeed(start) + 1;
        continue;
      }
      starts.add(start);
      ends.add(end);
      sources.add(line.start(columns.source()), line.end(columns.source()));
      targets.add(line.start(columns.target()), line.end(columns.target()));
      if (columns.hasLabel()) {
        labelRows.add(
            labels.addUnlessRepeated(line.start(columns.label()), line.end(columns.label())));
      }
    }
  }

  private boolean isIndex(PlainLine line, int column, TableLayout.Declared declared) {
    long number = NameTable.key(bytes, line.start(column), line.end(column));
    return number >= 1 && number <= declared.greatestId(column);
  }

  /** Adds the edges, given the number of the line before the block. Returns that of its last. */
  long addTo(RowReader rows, String file, long lineBefore) {
    NameTable nodes = rows.nodes();
    boolean labelled = rows.layout().columns().hasLabel();
    sources.prefetch(nodes);
    targets.prefetch(nodes);
    long line = lineBefore;
    int position = 0;
    for (int row = 0; row < starts.size(); row++) {
      if (position < starts.getInt(row)) {
        line = readAsText(position, starts.getInt(row), rows, file, line);
        position = starts.getInt(row);
      }
      // Inside a quoted field a line only looks like an edge, so it is left to be read as text.
      if (!rows.isInQuotation()) {
        int spelling = labelled ? labels.id(labelRows.getInt(row), rows.spellings()) : 0;
        rows.add(sources.id(row, nodes), spelling, targets.id(row, nodes));
        position = ends.getInt(row);
        line++;
      }
    }
    return readAsText(position, length, rows, file, line);
  }

  private long readAsText(int from, int to, RowReader rows, String file, long lineBefore) {
    long line = lineBefore;
    for (int start = from, feed; start < to; start = feed + 1) {
      feed = lineFeed(start);
      line++;
      if (feed > start || rows.isInQuotation()) {
        rows.read(Lines.Line.of(new Place(file, line), bytes, start, feed));
      }
    }
    return line;
  }

  private int lineFeed(int from) {
    int i = from;
    while (bytes[i] != '\n') {
      i++;
    }
    return i;
  }
}
