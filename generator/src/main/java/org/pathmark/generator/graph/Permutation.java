package org.pathmark.generator.graph;

import org.pathmark.generator.internal.random.SplitMix64;

/**
 * A keyed shuffle of the numbers below a size, computed one position at a time with no table.
 *
 * <p>It is a Feistel network of four rounds. The low half is a power of two and the high half is
 * not, so the domain exceeds the size by only about its square root, and a value that falls outside
 * and has to go round again is rare.
 */
final class Permutation implements Placement {
  private static final int STRETCH = 2048;

  private final long size;
  private final int lowBits;
  private final long lowMask;
  private final long highCount;
  private final long domain;
  private final long key0;
  private final long key1;
  private final long key2;
  private final long key3;

  Permutation(long size, long key) {
    this.size = size;
    lowBits = (Long.SIZE - Long.numberOfLeadingZeros(size)) / 2;
    lowMask = (1L << lowBits) - 1;
    highCount = (size + lowMask) >>> lowBits;
    domain = highCount << lowBits;
    key0 = Keys.derive(key, 0);
    key1 = Keys.derive(key, 1);
    key2 = Keys.derive(key, 2);
    key3 = Keys.derive(key, 3);
  }

  /** The number at a position below the size. */
  @Override
  public long apply(long position) {
    long value = encrypt(position);
    while (value >= size) {
      value = encrypt(value);
    }
    return value;
  }

  /**
   * Replaces each of the first {@code count} positions with its number. A round at a time over a
   * small stretch gives loops simple enough for the JIT compiler to use vector instructions.
   */
  @Override
  public void apply(long[] positions, int count) {
    for (int from = 0; from < count; from += STRETCH) {
      int to = Math.min(count, from + STRETCH);
      changeLow(positions, from, to, key0);
      changeHigh(positions, from, to, key1);
      changeLow(positions, from, to, key2);
      changeHigh(positions, from, to, key3);
      walkBack(positions, from, to);
    }
  }

  /** The position at which a number below the size stands. */
  long positionOf(long number) {
    long value = number;
    do {
      value = changeLow(restoreHigh(changeLow(restoreHigh(value, key3), key2), key1), key0);
    } while (value >= size);
    return value;
  }

  private long restoreHigh(long value, long key) {
    long difference = value - (highAmount(value, key) << lowBits);
    return difference + ((difference >> 63) & domain);
  }

  private long highAmount(long value, long key) {
    return (scramble(value & lowMask, key) * highCount) >>> 32;
  }

  private void changeLow(long[] values, int from, int to, long key) {
    for (int i = from; i < to; i++) {
      values[i] = changeLow(values[i], key);
    }
  }

  private void changeHigh(long[] values, int from, int to, long key) {
    for (int i = from; i < to; i++) {
      values[i] = changeHigh(values[i], key);
    }
  }

  private void walkBack(long[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (values[i] >= size) {
        values[i] = apply(values[i]);
      }
    }
  }

  private long encrypt(long value) {
    return changeHigh(changeLow(changeHigh(changeLow(value, key0), key1), key2), key3);
  }

  private long changeLow(long value, long key) {
    return value ^ (scramble(value >>> lowBits, key) & lowMask);
  }

  /** Adds a random amount to the high half, modulo its size, without a branch. */
  private long changeHigh(long value, long key) {
    long sum = value + (highAmount(value, key) << lowBits) - domain;
    return sum + ((sum >> 63) & domain);
  }

  /** 32 random bits. */
  private static long scramble(long half, long key) {
    long z = (half + key) * SplitMix64.GOLDEN;
    return ((z ^ (z >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32;
  }
}
