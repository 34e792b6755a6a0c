package org.pathmark.adapter.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rows of one execution, value by value in the order of the query's head. A query with an
 * empty head has one row, of any values, if its pattern has a match.
 */
public interface RowSink {
  /** Drops everything. */
  RowSink NONE =
      new RowSink() {
        @Override
        public void integer(long value) {}

        @Override
        public void other(@Nullable Object value) {}

        @Override
        public void endRow() {}
      };

  /** Takes the names of the columns of a user's own text, before any row. */
  default void columns(List<String> names) {}

  /** Takes a whole number, such as the id of a node. */
  void integer(long value);

  /**
   * Takes anything else, which is never the id of a node: a string, a number, a truth value, a type
   * of {@code java.time}, or a list or map of those, and no type of a driver's.
   */
  void other(@Nullable Object value);

  /** Ends a row. */
  void endRow();
}
