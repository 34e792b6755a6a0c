package org.pathmark.harness.internal.traffic.checking;

import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigInteger;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.generator.query.Query;

/** Turns the rows of one answer after another into an {@link Answer}, and holds none of them. */
public final class RowHasher implements RowSink {
  private final LongConsumer hashes;
  private boolean valuesCount;
  private long row;
  private long rows;
  private long sum;

  /** The hash of each row also goes to the consumer. */
  public RowHasher(LongConsumer hashes) {
    this.hashes = hashes;
  }

  /** Starts on an answer to this query. */
  public RowHasher begin(Query query) {
    // For an empty head, a row says only that there is a match.
    valuesCount = query.arity() > 0;
    row = 0;
    rows = 0;
    sum = 0;
    return this;
  }

  @Override
  public void integer(long value) {
    if (valuesCount) {
      row = HashCommon.murmurHash3(HashCommon.murmurHash3(row + 1) + value);
    }
  }

  @Override
  public void other(@Nullable Object value) {
    // No node has this id.
    integer(-1);
  }

  @Override
  public void endRow() {
    hashes.accept(row);
    rows++;
    sum += row;
    row = 0;
  }

  /** Takes a whole row. */
  void row(long[] values) {
    for (long value : values) {
      integer(value);
    }
    endRow();
  }

  /** The rows so far. */
  Answer answer() {
    return new Answer(rows, sum);
  }

  /** The same, spoiled if the engine said that it had sent another number of rows. */
  public Answer answer(BigInteger reported) {
    return reported.equals(BigInteger.valueOf(rows)) ? answer() : new Answer(-1, 0);
  }
}
