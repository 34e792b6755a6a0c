package org.pathmark.adapter.spark.job;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.HostedConnection;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.RowSink;

/**
 * Runs scripts in one session, each execution as a job group that can be cancelled. Nothing is kept
 * from one execution to the next, because a plan that has run would reuse its shuffled rows.
 */
final class Statements implements HostedConnection {
  private final SparkContext context;
  private final QuerySession session;
  private final Activity activity;
  private volatile @Nullable String running;
  private volatile boolean cancelled;

  Statements(SparkContext context, QuerySession session, Activity activity) {
    this.context = context;
    this.session = session;
    this.activity = activity;
  }

  long edgeCount() {
    return session.edgeCount();
  }

  @Override
  public HostedStatement prepare(String script, Result result) {
    return new HostedStatement() {
      @Override
      public BigInteger execute(Map<String, Object> parameters, RowSink rows) throws Exception {
        String group = "query-" + UUID.randomUUID();
        cancelled = false;
        running = group;
        try {
          return new Background<>(
                  () -> {
                    context.setJobGroup(group, group, true);
                    return fetch(session.run(script, parameters), result, rows);
                  })
              .await(Long.MAX_VALUE);
        } finally {
          running = null;
          session.dropCheckpoints();
          if (cancelled) {
            activity.awaitIdle();
          }
        }
      }

      /** The plan of a star's result exists only once the loop has run. */
      @Override
      public Optional<String> explain(Map<String, Object> parameters) {
        return QuerySession.loops(script)
            ? Optional.empty()
            : Optional.of(session.run(script, parameters).queryExecution().simpleString());
      }
    };
  }

  /** The driver holds one partition of the rows at a time. */
  private static BigInteger fetch(Dataset<Row> answer, Result result, RowSink rows) {
    if (result == Result.COUNT) {
      return BigInteger.valueOf(answer.collectAsList().get(0).getLong(0));
    }
    answer
        .toLocalIterator()
        .forEachRemaining(
            row -> {
              for (int column = 0; column < row.length(); column++) {
                if (row.get(column) instanceof Long id) {
                  rows.integer(id);
                } else {
                  rows.other(row.get(column));
                }
              }
              rows.endRow();
            });
    return BigInteger.ZERO;
  }

  /** A query that is still being planned notices this only at its next job. */
  @Override
  public void cancel() {
    String group = running;
    if (group != null && !cancelled) {
      cancelled = true;
      context.cancelJobGroupAndFutureJobs(group);
    }
  }
}
