package org.pathmark.harness.internal.checking;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.Optional;

/**
 * Stands for a bag of rows, whatever their order. Each row is hashed, and the hashes are added up.
 * A sum, unlike an exclusive or, also changes when a row comes twice more.
 */
record RowDigest(long rows, long sum) {
  /** The digest, unless the rows could not all be read. */
  static Optional<RowDigest> of(Rows bag) throws IOException {
    long[] totals = new long[2];
    boolean whole =
        bag.forEach(
            row -> {
              totals[0]++;
              totals[1] += hash(row);
            });
    return whole ? Optional.of(new RowDigest(totals[0], totals[1])) : Optional.empty();
  }

  /** Each value is mixed into all before it, so that swapped columns give another hash. */
  static long hash(long[] row) {
    long hash = row.length;
    for (long value : row) {
      hash = HashCommon.murmurHash3(HashCommon.murmurHash3(hash + 1) + value);
    }
    return hash;
  }
}
