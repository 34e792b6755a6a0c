package org.pathmark.harness.internal.checking;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/**
 * Checks the rows that engines return for queries on one graph, one execution at a time. The right
 * rows of a query are listed when an engine first returns as many, so a query with more answers
 * than any engine can return costs nothing.
 */
public final class RowChecker implements Closeable {
  private static final long[] MATCH = {};

  /** Rows that the evaluator could not list are held to the first that came, of the same number. */
  private record Unlisted(Query query, long rows) {}

  private final Graph graph;
  private final Evaluator evaluator;
  private final Budget budget;
  private final RowSpool spool = new RowSpool();
  private final Map<Query, Optional<RowDigest>> rightDigests = new HashMap<>();
  private final Map<Unlisted, RowDigest> firstDigests = new HashMap<>();

  /** The budget limits the search for the rows that a wrong answer lacks. */
  public RowChecker(Graph graph, Evaluator evaluator, Budget budget) {
    this.graph = graph;
    this.evaluator = evaluator;
    this.budget = budget;
  }

  /**
   * The check of the next execution.
   *
   * @param expected the number of rows, if known
   * @param counted whether that number is the evaluator's, and not just the engine's own so far
   */
  public AnswerCheck next(Query query, @Nullable BigInteger expected, boolean counted) {
    spool.clear();
    // For an empty head, a row says only that there is a match.
    Rows given = query.arity() > 0 ? spool : rows -> spool.forEach(row -> rows.accept(MATCH));
    return new AnswerCheck() {
      @Override
      public RowSink sink() {
        return spool;
      }

      @Override
      public Optional<String> objection(BigInteger count) throws IOException {
        RowDigest digest = RowDigest.of(given).orElseThrow();
        if (!count.equals(BigInteger.valueOf(digest.rows()))) {
          return Optional.of("it reported " + count + " rows, and returned " + digest.rows());
        }
        Optional<String> miscount = AnswerCheck.ofCount(expected).objection(count);
        if (miscount.isPresent()) {
          return counted ? Optional.of(explained(miscount.get(), query, given, budget)) : miscount;
        }
        return objectionToRows(query, counted, given, digest);
      }
    };
  }

  private Optional<String> objectionToRows(
      Query query, boolean counted, Rows given, RowDigest digest) throws IOException {
    // A count that the evaluator found and an engine returned shows that the rows are within reach.
    Budget unlimited = Budget.ofWork(Long.MAX_VALUE);
    if (!rightDigests.containsKey(query)) {
      rightDigests.put(query, counted ? RowDigest.of(right(query, unlimited)) : Optional.empty());
    }
    RowDigest right = rightDigests.getOrDefault(query, Optional.empty()).orElse(null);
    if (right != null) {
      return right.equals(digest)
          ? Optional.empty()
          : Optional.of(explained("the right number of wrong rows", query, given, unlimited));
    }
    RowDigest first = firstDigests.putIfAbsent(new Unlisted(query, digest.rows()), digest);
    return first == null || first.equals(digest)
        ? Optional.empty()
        : Optional.of("the evaluator gave up, and an earlier answer had as many rows, but others");
  }

  private Rows right(Query query, Budget within) {
    return rows -> evaluator.forEachAnswer(query, within, rows);
  }

  private String explained(String objection, Query query, Rows given, Budget within)
      throws IOException {
    String difference = RowDifference.describe(right(query, within), given, this::name);
    return difference.isEmpty() ? objection : objection + "; " + difference;
  }

  private String name(long id) {
    return id != RowSpool.NO_NODE && id < graph.nodeCount() ? graph.nodeName(id) : "<no node>";
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
