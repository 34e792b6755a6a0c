package org.pathmark.adapter.sql;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.WorkerLoop;

/** The child JVM that holds DuckDB. */
final class DuckDbWorker {
  /** Closes the database if it is open, and opens it with the names and values that follow. */
  static final String OPEN = "open";

  /** Runs a statement, and replies with all its cells, row by row. */
  static final String RUN = "run";

  /** The same within so many nanoseconds. The reply is empty if they ran out. */
  static final String RUN_WITHIN = "run within";

  static final String DATABASE = "graph.duckdb";

  private final ScheduledThreadPoolExecutor alarms = new ScheduledThreadPoolExecutor(1);
  private @Nullable Connection connection;

  private DuckDbWorker() {
    alarms.prestartCoreThread();
  }

  public static void main(String[] arguments) throws IOException {
    DuckDbWorker worker = new DuckDbWorker();
    try {
      WorkerLoop.serve(worker::handle);
    } finally {
      worker.alarms.shutdownNow();
    }
  }

  private List<String> handle(List<String> request) throws SQLException {
    if (request.get(0).equals(OPEN)) {
      open(request.subList(1, request.size()));
      return List.of();
    }
    if (connection == null) {
      throw new SQLException("the database is not open");
    }
    try (Statement statement = connection.createStatement()) {
      return request.get(0).equals(RUN)
          ? run(statement, request.get(1))
          : runWithin(statement, request.get(1), Long.parseLong(request.get(2)));
    }
  }

  private void open(List<String> options) throws SQLException {
    if (connection != null) {
      connection.close();
    }
    Properties properties = new Properties();
    for (int i = 0; i < options.size(); i += 2) {
      properties.setProperty(options.get(i), options.get(i + 1));
    }
    connection = DriverManager.getConnection("jdbc:duckdb:" + DATABASE, properties);
  }

  /** JDBC's own timeout counts whole seconds. */
  private List<String> runWithin(Statement statement, String sql, long nanos) throws SQLException {
    AtomicBoolean expired = new AtomicBoolean();
    Runnable cancel =
        () -> {
          expired.set(true);
          try {
            statement.cancel();
          } catch (SQLException ignored) {
            // The statement has ended. If not, the harness kills this process.
          }
        };
    // It repeats, because DuckDB forgets a cancel that comes between planning and running.
    Future<?> alarm =
        alarms.scheduleWithFixedDelay(cancel, nanos, MILLISECONDS.toNanos(50), NANOSECONDS);
    try {
      return run(statement, sql);
    } catch (SQLException e) {
      if (expired.get()) {
        return List.of();
      }
      throw e;
    } finally {
      alarm.cancel(false);
    }
  }

  private static List<String> run(Statement statement, String sql) throws SQLException {
    List<String> cells = new ArrayList<>();
    if (statement.execute(sql)) {
      try (ResultSet rows = statement.getResultSet()) {
        while (rows.next()) {
          for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
            cells.add(String.valueOf(rows.getString(column)));
          }
        }
      }
    }
    return cells;
  }
}
