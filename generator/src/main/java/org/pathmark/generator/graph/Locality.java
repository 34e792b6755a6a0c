package org.pathmark.generator.graph;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * Pairs the rows and columns of a chunk anew, so that edges join nodes that lie near each other.
 *
 * <p>The nodes of every type are spread evenly, by id, along one line that all predicates share. A
 * local column takes the nearest rows that still have room, and the columns of low degree choose
 * first. The other columns fill what is left at random. No degree changes. Since columns near each
 * other take the same rows, neighbours share their neighbours, within a predicate and across them.
 */
final class Locality {
  /** A chunk has fewer than 2^22 rows, so a row's number fits below its node's place in a long. */
  private static final int ROW_BITS = 22;

  private final double share;
  private final long rowTypeSize;
  private final long columnTypeSize;
  private final boolean oneType;
  private final Placement columnNodes;
  private final long choiceKey;

  /** The share is that of the columns which are local. */
  Locality(double share, TypeRange rows, TypeRange columns, Placement columnNodes, long seed) {
    this.share = share;
    rowTypeSize = rows.count();
    columnTypeSize = columns.count();
    oneType = rows.equals(columns);
    this.columnNodes = columnNodes;
    // The key is that of the type, so a node that is local in one constraint is so in the others.
    choiceKey = Keys.derive(Keys.derive(seed, 3), columns.type());
  }

  /**
   * Moves the columns among the cells. A row may then hold a column twice.
   *
   * @param cells the rank of each cell's column
   * @param rowPlaces the place of each row's node within its type
   * @param rowStarts the first cell of each row, and then the number of cells
   */
  void rearrange(long[] cells, long[] rowPlaces, int[] rowStarts, long key) {
    int size = rowStarts[rowStarts.length - 1];
    long[] ranks = Arrays.copyOf(cells, size);
    LongArrays.radixSort(ranks);
    Line line = new Line(cells, rowPlaces, rowStarts);
    // The cells that no local column fills are collected at the end of the array, behind the scan.
    int firstLeft = size;
    for (int end = size; end > 0; ) {
      long rank = ranks[end - 1];
      int degree = 0;
      for (; end > 0 && ranks[end - 1] == rank; end--) {
        degree++;
      }
      long place = columnNodes.apply(rank);
      boolean local = (Keys.derive(choiceKey, place) >>> 11) * 0x1p-53 < share;
      for (int left = degree - (local ? line.claim(rank, place, degree) : 0); left > 0; left--) {
        ranks[--firstLeft] = rank;
      }
    }
    for (int row = 1; row < line.room.length - 1; row++) {
      while (line.room[row] > 0) {
        int drawn = firstLeft + (int) Keys.below(Keys.derive(key, firstLeft), size - firstLeft);
        line.fill(row, ranks[drawn]);
        ranks[drawn] = ranks[firstLeft++];
      }
    }
  }

  /** The rows of one chunk by position, from 1. An endless row without room stands at each end. */
  private final class Line {
    final long[] cells;
    final long[] places;
    final int[] starts;
    final int[] room;

    /** A row with room points to itself, and a full one towards the next with room on that side. */
    final int[] before;

    final int[] after;

    Line(long[] cells, long[] rowPlaces, int[] rowStarts) {
      this.cells = cells;
      int count = rowStarts.length - 1;
      places = new long[count + 2];
      for (int row = 0; row < count; row++) {
        places[row + 1] = rowPlaces[row] << ROW_BITS | row;
      }
      LongArrays.radixSort(places, 1, count + 1);
      starts = new int[count + 2];
      room = new int[count + 2];
      for (int at = 1; at <= count; at++) {
        int row = (int) (places[at] & ((1 << ROW_BITS) - 1));
        places[at] >>>= ROW_BITS;
        starts[at] = rowStarts[row];
        room[at] = rowStarts[row + 1] - rowStarts[row];
      }
      places[0] = Long.MIN_VALUE;
      places[count + 1] = Long.MAX_VALUE;
      before = new int[count + 2];
      Arrays.setAll(before, at -> at);
      after = before.clone();
    }

    /** Gives a column to at most so many of the nearest rows, and returns how many took it. */
    int claim(long rank, long place, int degree) {
      double centre = (place + 0.5) / columnTypeSize * rowTypeSize - 0.5;
      int found = Arrays.binarySearch(places, oneType ? place : (long) Math.ceil(centre));
      int first = found >= 0 ? found : -found - 1;
      int low = withRoom(before, first - 1);
      int high = withRoom(after, oneType && found >= 0 ? first + 1 : first);
      int taken = 0;
      for (; taken < degree && room[low] + room[high] > 0; taken++) {
        if (centre - (double) places[low] < (double) places[high] - centre) {
          fill(low, rank);
          low = withRoom(before, low - 1);
        } else {
          fill(high, rank);
          high = withRoom(after, high + 1);
        }
      }
      return taken;
    }

    void fill(int row, long rank) {
      cells[starts[row] + --room[row]] = rank;
      if (room[row] == 0) {
        before[row] = row - 1;
        after[row] = row + 1;
      }
    }

    /** Follows the pointers from a row, and shortens them for the next search. */
    private int withRoom(int[] pointers, int from) {
      int row = from;
      while (pointers[row] != row) {
        pointers[row] = pointers[pointers[row]];
        row = pointers[row];
      }
      return row;
    }
  }
}
