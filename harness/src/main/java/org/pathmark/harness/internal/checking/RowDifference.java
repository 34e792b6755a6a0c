package org.pathmark.harness.internal.checking;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Finds some of the rows in which two bags differ, in little memory. A first pass sorts the rows
 * into buckets by their hashes, and keeps only a sum for each bucket. A second pass collects the
 * rows of a few buckets whose sums differ.
 */
final class RowDifference {
  private static final int BUCKET_BITS = 18;
  private static final int BUCKETS_COLLECTED = 64;
  private static final int ROWS_SHOWN = 3;

  private RowDifference() {}

  /** A few missing and surplus rows, or nothing if the right ones could not be listed. */
  static String describe(Rows right, Rows given, LongFunction<String> names) throws IOException {
    long[] sums = new long[1 << BUCKET_BITS];
    if (!right.forEach(row -> sums[bucket(row)] += RowDigest.hash(row))) {
      return "";
    }
    given.forEach(row -> sums[bucket(row)] -= RowDigest.hash(row));
    BitSet collected = new BitSet();
    IntStream.range(0, sums.length)
        .filter(bucket -> sums[bucket] != 0)
        .limit(BUCKETS_COLLECTED)
        .forEach(collected::set);

    Map<long[], Long> surplus = new TreeMap<>(Arrays::compare);
    collect(right, collected, -1, surplus);
    collect(given, collected, 1, surplus);
    StringJoiner text = new StringJoiner("; ");
    for (int sign : new int[] {-1, 1}) {
      String rows =
          surplus.entrySet().stream()
              .filter(entry -> Long.signum(entry.getValue()) == sign)
              .limit(ROWS_SHOWN)
              .map(entry -> Arrays.stream(entry.getKey()).mapToObj(names))
              .map(values -> values.collect(joining(", ", "(", ")")))
              .collect(joining(", "));
      if (!rows.isEmpty()) {
        text.add((sign < 0 ? "missing" : "surplus") + " rows include " + rows);
      }
    }
    return text.toString();
  }

  private static void collect(Rows bag, BitSet buckets, long sign, Map<long[], Long> balance)
      throws IOException {
    bag.forEach(
        row -> {
          if (buckets.get(bucket(row))) {
            balance.merge(row.clone(), sign, Long::sum);
          }
        });
  }

  private static int bucket(long[] row) {
    return (int) (RowDigest.hash(row) >>> (Long.SIZE - BUCKET_BITS));
  }
}
