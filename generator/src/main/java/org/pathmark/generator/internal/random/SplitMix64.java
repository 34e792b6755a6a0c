package org.pathmark.generator.internal.random;

/**
 * The arithmetic of the SplitMix64 generator. Libraries offer it only as a stream with state, while
 * a graph's chunks need the value at any position without the ones before it.
 */
public final class SplitMix64 {
  /** The step between two states: 2^64 divided by the golden ratio. */
  public static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private SplitMix64() {}

  /** The output for a state, in which each bit depends on all bits of the state. */
  public static long mix(long state) {
    long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
