package org.pathmark.generator.graph;

/**
 * A slot vector of Fig. 5 that is never built: each rank as many times as its degree, in order. It
 * finds the rank at any slot from the runs of equal degree.
 */
final class Slots {
  private static final int GUIDE_BITS = 11;

  private final DegreeRuns degrees;
  private final long[] firstSlots;
  private final long[] firstRanks;
  private final double[] reciprocals;

  /** The run at which to start looking, by a slot's highest bits. */
  private final int[] guide;

  private final int shift;

  Slots(DegreeRuns degrees) {
    this.degrees = degrees;
    int runs = degrees.runs();
    firstSlots = new long[runs + 1];
    firstRanks = new long[runs + 1];
    reciprocals = new double[runs];
    for (int run = 0; run < runs; run++) {
      firstSlots[run + 1] = firstSlots[run] + degrees.count(run) * degrees.degree(run);
      firstRanks[run + 1] = firstRanks[run] + degrees.count(run);
      reciprocals[run] = 1.0 / degrees.degree(run);
    }
    long size = firstSlots[runs];
    shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(size) - GUIDE_BITS);
    guide = new int[(int) ((size - 1) >> shift) + 1];
    int run = 0;
    for (int entry = 0; entry < guide.length; entry++) {
      while (firstSlots[run + 1] <= (long) entry << shift) {
        run++;
      }
      guide[entry] = run;
    }
  }

  long size() {
    return firstSlots[firstSlots.length - 1];
  }

  /** The rank that owns a slot. */
  long rank(long slot) {
    int run = run(slot);
    // Faster than a division, and exact for fewer than 2^50 slots.
    return firstRanks[run] + (long) ((slot - firstSlots[run] + 0.5) * reciprocals[run]);
  }

  /** Replaces each of the first {@code count} slots with its rank. */
  void toRanks(long[] slots, int count) {
    for (int i = 0; i < count; i++) {
      slots[i] = rank(slots[i]);
    }
  }

  /** The degree of the rank that owns a slot. */
  long degree(long slot) {
    return degrees.degree(run(slot));
  }

  /** The first slot of the rank that owns a slot. */
  long start(long slot) {
    int run = run(slot);
    return slot - (slot - firstSlots[run]) % degrees.degree(run);
  }

  /** The first later slot that belongs to a rank of another degree, or the size. */
  long runEnd(long slot) {
    return firstSlots[run(slot) + 1];
  }

  private int run(long slot) {
    int run = guide[(int) (slot >>> shift)];
    while (firstSlots[run + 1] <= slot) {
      run++;
    }
    return run;
  }
}
