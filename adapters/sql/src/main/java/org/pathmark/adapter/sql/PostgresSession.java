package org.pathmark.adapter.sql;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.pathmark.generator.graph.Graph;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;
import org.postgresql.util.PSQLState;

/**
 * One connection, confined to one schema. It uses plain statements, which the driver neither
 * retries nor prepares on the server, so every run is planned anew.
 */
final class PostgresSession implements AutoCloseable {
  /** How long after the timeout the client gives up on a server that says nothing. */
  private static final Duration SILENCE = Duration.ofSeconds(5);

  private final Connection connection;
  private final String schema;
  private Duration limit = Duration.ZERO;
  private volatile boolean busy;

  private PostgresSession(Connection connection, String schema) {
    this.connection = connection;
    this.schema = schema;
  }

  static PostgresSession open(PostgresServer server, String schema) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("loginTimeout", "60");
    PostgresSession session = new PostgresSession(server.connect(properties), schema);
    try {
      // Statements, not driver properties: those would yield to the user's URL.
      session.run(
          "SET search_path = %s; SET application_name = %s;".formatted(schema, schema)
              + "SET standard_conforming_strings = on; SET statement_timeout = 0");
      return session;
    } catch (SQLException e) {
      session.close();
      throw e;
    }
  }

  static boolean wasCancelled(SQLException failure) {
    return PSQLState.QUERY_CANCELED.getState().equals(failure.getSQLState());
  }

  static boolean gaveUpWaiting(SQLException failure) {
    return failure.getCause() instanceof SocketTimeoutException;
  }

  /** Has the server end each later statement after this time, or never if it is zero. */
  void limitTo(Duration timeout) throws SQLException {
    if (!timeout.equals(limit)) {
      boolean none = timeout.isZero();
      connection.setNetworkTimeout(Runnable::run, none ? 0 : millis(timeout.plus(SILENCE)));
      run("SET statement_timeout = " + millis(timeout));
      limit = timeout;
    }
  }

  private static int millis(Duration time) {
    return (int) Math.min(Integer.MAX_VALUE, time.plusNanos(999_999).toMillis());
  }

  /** A backend that lost its client computes on. The schema's name marks those that are ours. */
  void endEarlierSessions() throws SQLException {
    run(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = session_user"
            + " AND state = 'active' AND pid <> pg_backend_pid() AND application_name = "
            + SqlWriter.literal(schema));
  }

  void run(String sql) throws SQLException {
    rows(sql);
  }

  String value(String sql) throws SQLException {
    return rows(sql).get(0).get(0);
  }

  List<List<String>> rows(String sql) throws SQLException {
    busy = true;
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      List<List<String>> rows = new ArrayList<>();
      if (statement.execute(sql)) {
        ResultSet result = statement.getResultSet();
        int width = result.getMetaData().getColumnCount();
        while (result.next()) {
          List<String> row = new ArrayList<>(width);
          for (int column = 1; column <= width; column++) {
            row.add(result.getString(column));
          }
          rows.add(row);
        }
      }
      return rows;
    } finally {
      busy = false;
    }
  }

  void copy(String sql, Graph graph) throws SQLException, IOException {
    // Not closed on failure: that would end the COPY as if it were complete.
    var rows = new PGCopyOutputStream(connection.unwrap(PGConnection.class), sql, 1 << 16);
    EdgeCsv.write(graph, rows);
    rows.endCopy();
  }

  /** Cancels a running statement and drops the connection. Any thread may call it. */
  @Override
  public void close() {
    try {
      try {
        if (busy) {
          connection.unwrap(PGConnection.class).cancelQuery();
        } else {
          connection.close();
        }
      } finally {
        connection.abort(Runnable::run);
      }
    } catch (SQLException ignored) {
      // The connection has gone already.
    }
  }
}
