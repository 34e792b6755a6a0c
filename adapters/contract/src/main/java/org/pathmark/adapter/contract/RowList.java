package org.pathmark.adapter.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/** The rows of a small result as texts, in which only a whole number passes for a node. */
final class RowList implements RowSink {
  private final boolean emptyHead;
  private final List<String> row = new ArrayList<>();
  private final List<String> rows = new ArrayList<>();

  RowList(Query query) {
    emptyHead = query.arity() == 0;
  }

  /** The right rows, sorted. */
  static List<String> expected(Query query, Evaluator evaluator) {
    List<String> rows = new ArrayList<>();
    if (!evaluator.forEachAnswer(query, Budget.DEFAULT, row -> rows.add(Arrays.toString(row)))) {
      throw new IllegalStateException("the evaluator gave up");
    }
    return rows.stream().sorted().toList();
  }

  List<String> sorted() {
    return rows.stream().sorted().toList();
  }

  @Override
  public void integer(long value) {
    row.add(Long.toString(value));
  }

  @Override
  public void other(@Nullable Object value) {
    row.add("'" + value + "'");
  }

  @Override
  public void endRow() {
    rows.add(emptyHead ? "[]" : row.toString());
    row.clear();
  }
}
