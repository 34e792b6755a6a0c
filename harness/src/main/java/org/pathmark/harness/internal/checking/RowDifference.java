package org.pathmark.harness.internal.checking;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.LongFunction;

/**
 * Finds the first rows in which two bags differ, in little memory. A first pass sorts the rows into
 * buckets by their hashes, and keeps only a sum for each bucket. A second takes the first few
 * buckets whose sums differ, and a third collects their rows.
 */
final class RowDifference {
  private static final int BUCKET_BITS = 18;
  private static final int BUCKETS_COLLECTED = 32;
  private static final int ROWS_SHOWN = 3;
  private static final int LONGEST_ROW = 200;

  private RowDifference() {}

  /** A few missing and surplus rows, or nothing if the right ones could not be listed. */
  static String describe(Rows right, Rows given, LongFunction<String> names) throws IOException {
    return describe(SpelledRows.of(right, names), SpelledRows.of(given, names));
  }

  /** The same for rows that are spelled already. */
  static String describe(SpelledRows right, SpelledRows given) throws IOException {
    return describe(right, given, "missing rows include ", "surplus rows include ", ROWS_SHOWN);
  }

  /** So many rows that only one bag has, and then those of the other, each after its words. */
  static String describe(
      SpelledRows one, SpelledRows other, String onlyOne, String onlyOther, int shown)
      throws IOException {
    long[] sums = new long[1 << BUCKET_BITS];
    if (!one.forEach(row -> sums[bucket(hash(row))] += hash(row))) {
      return "";
    }
    other.forEach(row -> sums[bucket(hash(row))] -= hash(row));
    Set<Integer> buckets = firstBuckets(one, sums);
    buckets.addAll(firstBuckets(other, sums));
    Map<List<String>, Long> surplus = new LinkedHashMap<>();
    collect(one, buckets, -1, surplus);
    collect(other, buckets, 1, surplus);
    StringJoiner text = new StringJoiner("; ");
    for (int sign : new int[] {-1, 1}) {
      String rows =
          surplus.entrySet().stream()
              .filter(entry -> Long.signum(entry.getValue()) == sign)
              .limit(shown)
              .map(entry -> shown(entry.getKey()))
              .collect(joining(", "));
      if (!rows.isEmpty()) {
        text.add((sign < 0 ? onlyOne : onlyOther) + rows);
      }
    }
    return text.toString();
  }

  private static String shown(List<String> row) {
    String text =
        row.stream()
            .map(value -> value.matches("(?s)[\\[{].*") ? value : Values.shown(value))
            .collect(joining(", "));
    return "("
        + (text.length() > LONGEST_ROW ? text.substring(0, LONGEST_ROW) + "..." : text)
        + ")";
  }

  private static Set<Integer> firstBuckets(SpelledRows bag, long[] sums) throws IOException {
    Set<Integer> buckets = new HashSet<>();
    bag.forEach(
        row -> {
          if (buckets.size() < BUCKETS_COLLECTED && sums[bucket(hash(row))] != 0) {
            buckets.add(bucket(hash(row)));
          }
        });
    return buckets;
  }

  private static void collect(
      SpelledRows bag, Set<Integer> buckets, long sign, Map<List<String>, Long> balance)
      throws IOException {
    bag.forEach(
        row -> {
          if (buckets.contains(bucket(hash(row)))) {
            balance.merge(row, sign, Long::sum);
          }
        });
  }

  private static long hash(List<String> row) {
    return RowDigest.hash(SpelledRows.hashes(row));
  }

  private static int bucket(long hash) {
    return (int) (hash >>> (Long.SIZE - BUCKET_BITS));
  }
}
