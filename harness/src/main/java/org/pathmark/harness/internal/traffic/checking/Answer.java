package org.pathmark.harness.internal.traffic.checking;

import java.math.BigInteger;

/**
 * Stands for an answer.
 *
 * @param count of its rows
 * @param digest the sum of its rows' hashes, or 0 if they were only counted
 */
public record Answer(long count, long digest) {
  /** A count that no long holds is told from another by its hash. */
  public static Answer ofCount(BigInteger count) {
    return count.bitLength() < Long.SIZE
        ? new Answer(count.longValue(), 0)
        : new Answer(Long.MAX_VALUE, count.hashCode());
  }

  /** Whether two are the same, as far as one that was only counted can tell. */
  boolean matches(Answer other) {
    return count == other.count && (digest == other.digest || digest == 0 || other.digest == 0);
  }
}
