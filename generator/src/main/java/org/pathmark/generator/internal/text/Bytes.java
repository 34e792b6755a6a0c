package org.pathmark.generator.internal.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Handles eight bytes at a time, as a word: a long with the first of them in its lowest bits. */
public final class Bytes {
  /** A word with 1 in each byte. Times a byte, it has that byte eight times. */
  static final long ONES = 0x0101_0101_0101_0101L;

  public static final long HIGH_BITS = ONES << 7;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Bytes() {}

  public static long word(byte[] bytes, int from) {
    return (long) WORDS.get(bytes, from);
  }

  public static void setWord(byte[] bytes, int from, long word) {
    WORDS.set(bytes, from, word);
  }

  /** Whether two ranges, of which neither is empty, hold the same bytes. */
  public static boolean same(byte[] bytes, int from, int to, int otherFrom, int otherTo) {
    int length = to - from;
    if (length != otherTo - otherFrom) {
      return false;
    }
    int i = 0;
    while (i + Long.BYTES < length && word(bytes, from + i) == word(bytes, otherFrom + i)) {
      i += Long.BYTES;
    }
    return i + Long.BYTES >= length
        && last(bytes, from + i, length - i) == last(bytes, otherFrom + i, length - i);
  }

  /** From one to eight bytes, as the last of a word whose other bytes are zero. */
  public static long last(byte[] bytes, int from, int length) {
    if (from + Long.BYTES <= bytes.length) {
      return word(bytes, from) << (Long.SIZE - Byte.SIZE * length);
    }
    long word = 0;
    for (int i = from; i < from + length; i++) {
      word = (word >>> Byte.SIZE) | ((long) bytes[i] << (Long.SIZE - Byte.SIZE));
    }
    return word;
  }

  /**
   * The high bit of each byte that is less than the limit. It is exact up to the first byte beyond
   * ASCII.
   */
  public static long below(long word, int limit) {
    return ((0x7F + limit) * ONES - word) & HIGH_BITS;
  }

  /** The high bit of each byte that equals the character, with the same proviso. */
  public static long equal(long word, int character) {
    return below(word ^ (character * ONES), 1);
  }

  /**
   * The number that the last bytes of a word spell in decimal, or -1 if one of them is no digit.
   */
  public static int decimal(long word, int length) {
    long digits = word ^ (('0' * ONES) << (Long.SIZE - Byte.SIZE * length));
    if (((digits | ~below(digits, 10)) & HIGH_BITS) != 0) {
      return -1;
    }
    // Neighbours are joined three times: to numbers of two digits, of four, and of eight.
    digits = (digits * 10 + (digits >>> 8)) & 0x00FF_00FF_00FF_00FFL;
    digits = (digits * 100 + (digits >>> 16)) & 0x0000_FFFF_0000_FFFFL;
    return (int) (digits * 10_000 + (digits >>> 32));
  }
}
