package org.pathmark.generator.graph;

/**
 * A keyed shuffle of the numbers below a size, computed one position at a time with no table.
 *
 * <p>It is a Feistel network of four rounds. The low half is a power of two and the high half is
 * not, so the domain exceeds the size by only about its square root, and a value that falls outside
 * and has to go round again is rare.
 */
final class Permutation {
  private final long size;
  private final int lowBits;
  private final long lowMask;
  private final long highCount;
  private final long key0;
  private final long key1;
  private final long key2;
  private final long key3;

  Permutation(long size, long key) {
    this.size = size;
    lowBits = (Long.SIZE - Long.numberOfLeadingZeros(size)) / 2;
    lowMask = (1L << lowBits) - 1;
    highCount = (size + lowMask) >>> lowBits;
    key0 = Keys.derive(key, 0);
    key1 = Keys.derive(key, 1);
    key2 = Keys.derive(key, 2);
    key3 = Keys.derive(key, 3);
  }

  /** The number at a position below the size. */
  long apply(long position) {
    long value = encrypt(position);
    while (value >= size) {
      value = encrypt(value);
    }
    return value;
  }

  private long encrypt(long value) {
    long high = value >>> lowBits;
    long low = (value ^ scramble(high, key0)) & lowMask;
    high = rotate(high, scramble(low, key1));
    low = (low ^ scramble(high, key2)) & lowMask;
    high = rotate(high, scramble(low, key3));
    return (high << lowBits) | low;
  }

  /** Adds a random amount modulo the high half's size, without a branch to mispredict. */
  private long rotate(long high, long random) {
    long sum = high + ((random * highCount) >>> 32) - highCount;
    return sum + ((sum >> 63) & highCount);
  }

  /** 32 random bits. */
  private static long scramble(long half, long key) {
    long z = (half + key) * Keys.GOLDEN;
    return ((z ^ (z >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32;
  }
}
