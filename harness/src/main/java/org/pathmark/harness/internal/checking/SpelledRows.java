package org.pathmark.harness.internal.checking;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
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

  /** A hash for each value. */
  static long[] hashes(List<String> row) {
    return row.stream().mapToLong(Values::hash).toArray();
  }
}
