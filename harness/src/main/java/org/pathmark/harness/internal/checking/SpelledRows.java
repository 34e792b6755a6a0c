package org.pathmark.harness.internal.checking;

import java.util.Arrays;
import java.util.function.Consumer;
import java.io.IOException;
import java.util.List;
import java.util.function.LongFunction;
import java.util.Optional;
import java.util.function.UnaryOperator;
/** A bag of rows whose values are spelled by {@link Values}. It can be read again and again. */
@FunctionalInterface
interface SpelledRows {
  /** Gives each row, and tells whether these were all. */
  boolean forEach(Consumer<List<String>> rows) throws IOException;

  /** Rows of ids, with each node spelled by its name. */
  static SpelledRows of(Rows ids, LongFunction<String> names) {
    return rows -> ids.forEach(row -> rows.accept(Arrays.stream(row).mapToObj(names).toList()));
  }

  /** Its digest, unless the rows could not all be read. */
  default Optional<RowDigest> digest() throws IOException {
    return RowDigest.of(rows -> forEach(row -> rows.accept(hashes(row))));
  }

  default SpelledRows mapValues(UnaryOperator<String> change) {
    return rows -> forEach(row -> rows.accept(row.stream().map(change).toList()));
  }

  /** A hash of 64 bits for each value, by FNV-1a. */
  static long[] hashes(List<String> row) {
    long[] hashes = new long[row.size()];
    for (int column = 0; column < hashes.length; column++) {
      String value = row.get(column);
      long hash = 0xCBF29CE484222325L;
      for (int i = 0; i < value.length(); i++) {
        hash = (hash ^ value.charAt(i)) * 0x100000001B3L;
      }
      hashes[column] = hash;
    }
    return hashes;
  }
}
