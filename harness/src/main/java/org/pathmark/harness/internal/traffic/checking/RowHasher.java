package org.pathmark.harness.internal.traffic.checking;

import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigInteger;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.internal.checking.Values;

/** Turns the rows of one answer after another into an {@link Answer}, and holds none of them. */
public final class RowHasher implements RowSink {
  private final @Nullable Graph names;
  private final LongConsumer hashes;
  private @Nullable Query meaning;
  private boolean byId;
  private boolean counts;
  private String last = "";
  private long row;
  private long rows;
  private long sum;

  /**
   * The hash of each row also goes to the consumer.
   *
   * @param names the graph, if any text returns nodes by name. An id is then hashed as its name is
   */
  RowHasher(@Nullable Graph names, LongConsumer hashes) {
    this.names = names;
    this.hashes = hashes;
  }

  /**
   * Starts on an answer to a query with this meaning, from a text that is in a user's syntax or
   * not.
   */
  public RowHasher begin(@Nullable Query meaning, boolean own) {
    this.meaning = meaning;
    byId = !own;
    counts = false;
    last = "";
    row = 0;
    rows = 0;
    sum = 0;
    return this;
  }

  @Override
  public void columns(List<String> columns) {
    counts = !byId && meaning != null && Values.isCount(columns);
  }

  @Override
  public void integer(long value) {
    if (!byId) {
      other(value);
    } else if (names != null && value >= 0 && value < names.nodeCount()) {
      add(Values.hash(Values.node(names.nodeName(value))));
    } else {
      add(value);
    }
  }

  @Override
  public void other(@Nullable Object value) {
    last = Values.spell(value);
    // Among ids, it stands for one that no node has.
    add(byId ? -1 : Values.hash(meaning == null ? last : Values.node(last)));
  }

  private void add(long value) {
    // For an empty head, a row says only that there is a match.
    if (!asks()) {
      row = HashCommon.murmurHash3(HashCommon.murmurHash3(row + 1) + value);
    }
  }

  private boolean asks() {
    return meaning != null && meaning.arity() == 0;
  }

  @Override
  public void endRow() {
    hashes.accept(row);
    rows++;
    sum += row;
    row = 0;
  }

  /** Takes a whole row of ids. */
  public void row(long... values) {
    for (long value : values) {
      integer(value);
    }
    endRow();
  }

  /** The rows so far. */
  public Answer answer() {
    if (rows == 1 && counts && last.matches("\\d+")) {
      return Answer.ofCount(new BigInteger(last));
    }
    return new Answer(rows == 1 && !byId && asks() && Values.denies(List.of(last)) ? 0 : rows, sum);
  }

  /** The same, spoiled if the engine said that it had sent another number of rows. */
  public Answer answer(BigInteger reported) {
    return reported.equals(BigInteger.valueOf(rows)) ? answer() : new Answer(-1, 0);
  }
}
