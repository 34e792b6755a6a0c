package org.pathmark.generator.graph;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import org.pathmark.generator.internal.random.SplitMix64;

/**
 * The rows of one chunk, as one cell for each edge that holds the rank of its column. Two cells
 * that trade columns change no degree on either side. One thread reuses it for chunk after chunk.
 */
final class Matrix {
  /** Up to this degree, comparing all pairs is faster than hashing. */
  private static final int SHORT_ROW = 8;

  private static final int TRIES = 16;

  /** How many cells a loose chunk may read, for each of its own, in search of earlier partners. */
  private static final int SEARCH_BUDGET = 32;

  /** How often, on average, each cell of a dealt chunk is offered a trade. */
  private static final int MIXING_ROUNDS = 4;

  private long[] cells = new long[0];
  private long[] rowBuffer = new long[0];
  private int size;
  private Slots rows = new Slots(DegreeRuns.even(0, 0));
  private long firstSlot;
  private long key;
  private long draws;
  private long budget;

  /** The columns of the current row: a hash table with open addressing and -1 for no entry. */
  private long[] seen = new long[0];

  private int seenBits;

  /** Starts a chunk, and returns the cells for the caller to fill. */
  long[] reset(Slots rows, long firstSlot, int size, long key) {
    this.rows = rows;
    this.firstSlot = firstSlot;
    this.size = size;
    this.key = key;
    draws = 0;
    budget = (long) SEARCH_BUDGET * size;
    if (cells.length < size) {
      cells = new long[size + size / 4];
    }
    return cells;
  }

  /** Room for a number for each row. */
  long[] rowBuffer(int rowCount) {
    if (rowBuffer.length < rowCount) {
      rowBuffer = new long[rowCount + rowCount / 4];
    }
    return rowBuffer;
  }

  /**
   * Makes the columns of each row distinct.
   *
   * @param exact whether to search the whole chunk for a trade before changing a column's degree
   */
  void removeRepeats(Slots columns, long columnCount, boolean exact) {
    int start = 0;
    while (start < size) {
      int degree = (int) rows.degree(firstSlot + start);
      if (degree == 1) {
        return;
      }
      int runEnd = (int) Math.min(size, rows.runEnd(firstSlot + start) - firstSlot);
      for (; start < runEnd; start += degree) {
        if (degree > SHORT_ROW || hasRepeat(start, start + degree)) {
          repairRow(start, start + degree, columns, columnCount, exact);
        }
      }
    }
  }

  /** Makes random trades in a chunk that has no repeats, and keeps it so. */
  void mix(long columnCount) {
    // A chunk has under 2^22 rows and a type under 2^40 nodes, so a pair fits in a long.
    long firstRank = rows.rank(firstSlot);
    LongOpenHashSet edges = new LongOpenHashSet(size);
    for (int cell = 0; cell < size; cell++) {
      edges.add((rows.rank(firstSlot + cell) - firstRank) * columnCount + cells[cell]);
    }
    for (int offer = 0; offer < MIXING_ROUNDS * size; offer++) {
      int cell = offer % size;
      int partner = (int) draw(size);
      long row = (rows.rank(firstSlot + cell) - firstRank) * columnCount;
      long partnerRow = (rows.rank(firstSlot + partner) - firstRank) * columnCount;
      if (!edges.contains(row + cells[partner]) && edges.add(partnerRow + cells[cell])) {
        edges.add(row + cells[partner]);
        edges.remove(row + cells[cell]);
        edges.remove(partnerRow + cells[partner]);
        trade(cell, partner);
      }
    }
  }

  private boolean hasRepeat(int start, int end) {
    for (int cell = start + 1; cell < end; cell++) {
      if (holds(start, cell, cells[cell])) {
        return true;
      }
    }
    return false;
  }

  private boolean holds(int start, int end, long column) {
    for (int cell = start; cell < end; cell++) {
      if (cells[cell] == column) {
        return true;
      }
    }
    return false;
  }

  private void repairRow(int start, int end, Slots columns, long columnCount, boolean exact) {
    forgetRow(end - start);
    for (int cell = start; cell < end; cell++) {
      if (!see(cells[cell])
          && !tradeWithLater(cell, end)
          && !tradeWithEarlier(cell, start)
          && !(exact && tradeWithAny(cell, start, end))) {
        cells[cell] = unseenColumn(columns, columnCount);
      }
    }
  }

  /** A later row may take any column, because its own repair is still to come. */
  private boolean tradeWithLater(int cell, int rowEnd) {
    for (int tried = 0; tried < TRIES && rowEnd < size; tried++) {
      int partner = rowEnd + (int) draw(size - rowEnd);
      if (see(cells[partner])) {
        trade(cell, partner);
        return true;
      }
    }
    return false;
  }

  private boolean tradeWithEarlier(int cell, int rowStart) {
    for (int tried = 0; tried < TRIES && rowStart > 0 && budget > 0; tried++) {
      if (tradeWithFinished(cell, (int) draw(rowStart))) {
        return true;
      }
    }
    return false;
  }

  private boolean tradeWithAny(int cell, int rowStart, int rowEnd) {
    int offset = (int) draw(size);
    for (int step = 0; step < size; step++) {
      int partner = (offset + step) % size;
      if (partner >= rowEnd && see(cells[partner])) {
        trade(cell, partner);
        return true;
      }
      if (partner < rowStart && tradeWithFinished(cell, partner)) {
        return true;
      }
    }
    return false;
  }

  private boolean tradeWithFinished(int cell, int partner) {
    if (seen[place(cells[partner])] >= 0) {
      return false;
    }
    int start = (int) (rows.start(firstSlot + partner) - firstSlot);
    int degree = (int) rows.degree(firstSlot + partner);
    budget -= degree;
    if (holds(start, start + degree, cells[cell])) {
      return false;
    }
    see(cells[partner]);
    trade(cell, partner);
    return true;
  }

  /** Prefers columns by their degree, and takes any once the row has most of the likely ones. */
  private long unseenColumn(Slots columns, long columnCount) {
    for (int tried = 0; ; tried++) {
      long column = tried < TRIES ? columns.rank(draw(columns.size())) : draw(columnCount);
      if (see(column)) {
        return column;
      }
    }
  }

  private void trade(int cell, int partner) {
    long column = cells[cell];
    cells[cell] = cells[partner];
    cells[partner] = column;
  }

  private long draw(long bound) {
    return Keys.below(Keys.derive(key, draws++), bound);
  }

  private void forgetRow(int degree) {
    // Short rows get a roomier table, where probes seldom collide.
    seenBits = Integer.SIZE - Integer.numberOfLeadingZeros(degree - 1) + (degree < 1024 ? 2 : 1);
    if (seen.length < 1 << seenBits) {
      seen = new long[1 << seenBits];
    }
    Arrays.fill(seen, 0, 1 << seenBits, -1);
  }

  /** Adds a column to the current row, and tells whether it is new there. */
  private boolean see(long column) {
    int place = place(column);
    boolean added = seen[place] < 0;
    seen[place] = column;
    return added;
  }

  private int place(long column) {
    int place = (int) ((column * SplitMix64.GOLDEN) >>> (Long.SIZE - seenBits));
    while (seen[place] >= 0 && seen[place] != column) {
      place = (place + 1) & ((1 << seenBits) - 1);
    }
    return place;
  }
}
