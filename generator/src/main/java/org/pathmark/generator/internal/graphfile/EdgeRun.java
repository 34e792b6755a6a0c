package org.pathmark.generator.internal.graphfile;

import java.util.Arrays;
import org.pathmark.generator.internal.text.Bytes;

/**
 * Distinct edges of one label in ascending order, in about four bytes each. An edge is a long with
 * its source in the upper half and its target in the lower. Each end is stored as its difference
 * from that of the edge before, in as few bytes as hold it.
 */
final class EdgeRun {
  /** What a cursor gives after the last edge. It is greater than any edge. */
  static final long END = Long.MAX_VALUE;

  private static final int DIGIT_BITS = 12;

  /** Fewer edges than this are sorted faster by comparison than by digits. */
  private static final int FEW = 2048;

  private final byte[] bytes;
  private final int size;

  private EdgeRun(byte[] bytes, int size) {
    this.bytes = bytes;
    this.size = size;
  }

  static long edge(int source, int target) {
    return ((long) source << Integer.SIZE) | target;
  }

  static int source(long edge) {
    return (int) (edge >>> Integer.SIZE);
  }

  static int target(long edge) {
    return (int) edge;
  }

  /** The run of the first {@code count} edges. It overwrites so many entries of both arrays. */
  static EdgeRun of(long[] edges, int count, long[] scratch) {
    long[] sorted = sort(edges, count, scratch);
    int size = 0;
    int length = 0;
    long before = 0;
    for (int i = 0; i < count; i++) {
      long edge = sorted[i];
      if (i == 0 || edge != before) {
        sorted[size++] = edge;
        length += length(source(edge) - source(before)) + length(targetStep(before, edge));
        before = edge;
      }
    }
    // Every number is written and read as a whole long.
    byte[] bytes = new byte[length + Long.BYTES];
    int position = 0;
    before = 0;
    for (int i = 0; i < size; i++) {
      position = write(bytes, position, source(sorted[i]) - source(before));
      position = write(bytes, position, targetStep(before, sorted[i]));
      before = sorted[i];
    }
    return new EdgeRun(bytes, size);
  }

  /** The difference between two targets, with its sign moved to the lowest bit. */
  private static long targetStep(long before, long edge) {
    long step = (long) target(edge) - target(before);
    return (step << 1) ^ (step >> (Long.SIZE - 1));
  }

  private static int length(long number) {
    return (Long.SIZE + 6 - Long.numberOfLeadingZeros(number | 1)) / 7;
  }

  /** The lowest set bit tells how many bytes the number takes, so reading it needs no branch. */
  private static int write(byte[] bytes, int position, long number) {
    int length = length(number);
    Bytes.setWord(bytes, position, ((number << 1) | 1) << (length - 1));
    return position + length;
  }

  /** A radix sort from the lowest digit, which passes over the bits that all edges share. */
  private static long[] sort(long[] edges, int count, long[] scratch) {
    if (count < FEW) {
      Arrays.sort(edges, 0, count);
      return edges;
    }
    long differing = 0;
    for (int i = 1; i < count; i++) {
      differing |= edges[i] ^ edges[0];
    }
    long[] from = edges;
    long[] to = scratch;
    int[] starts = new int[1 << DIGIT_BITS];
    while (differing != 0) {
      int shift = Long.numberOfTrailingZeros(differing);
      differing &= ~(((1L << DIGIT_BITS) - 1) << shift);
      sortByDigit(from, to, count, shift, starts);
      long[] filled = to;
      to = from;
      from = filled;
    }
    return from;
  }

  private static void sortByDigit(long[] from, long[] to, int count, int shift, int[] starts) {
    int mask = starts.length - 1;
    Arrays.fill(starts, 0);
    for (int i = 0; i < count; i++) {
      starts[(int) (from[i] >>> shift) & mask]++;
    }
    int start = 0;
    for (int digit = 0; digit < starts.length; digit++) {
      int edges = starts[digit];
      starts[digit] = start;
      start += edges;
    }
    for (int i = 0; i < count; i++) {
      long edge = from[i];
      to[starts[(int) (edge >>> shift) & mask]++] = edge;
    }
  }

  int size() {
    return size;
  }

  Cursor cursor() {
    return new Cursor(bytes, size);
  }

  /** Reads the edges of a run in order. */
  static final class Cursor {
    private final byte[] bytes;
    private int left;
    private int position;
    private int source;
    private int target;

    private Cursor(byte[] bytes, int size) {
      this.bytes = bytes;
      this.left = size;
    }

    /** The next edge, or {@link #END}. */
    long next() {
      if (left == 0) {
        return END;
      }
      left--;
      source += (int) read();
      long step = read();
      target += (int) ((step >>> 1) ^ -(step & 1));
      return edge(source, target);
    }

    private long read() {
      long word = Bytes.word(bytes, position);
      int length = Long.numberOfTrailingZeros(word) + 1;
      position += length;
      return (word >>> length) & ((1L << (7 * length)) - 1);
    }
  }
}
