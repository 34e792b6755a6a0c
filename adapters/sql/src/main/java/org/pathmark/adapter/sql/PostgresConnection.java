package org.pathmark.adapter.sql;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.EdgeChange;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** One connection, confined to one schema. */
final class PostgresConnection implements Connection {
  /**
   * Sets what neither the server's owner nor the user has. By default a prepared statement is
   * planned five more times and may then change its plan, so its first executions would not stand
   * for the later ones.
   */
  private static final String DEFAULTS =
      """
      SELECT set_config(name, value, false)
      FROM pg_settings JOIN (VALUES ('plan_cache_mode', 'force_generic_plan')) wanted(name, value)
        USING (name)
      WHERE source = 'default'
      """;

  /** One statement is one transaction, and takes one round trip. */
  private static final String CHANGE =
      """
      WITH removed AS (
        DELETE FROM edge USING unnest(?::bigint[], ?::text[], ?::bigint[]) gone(source, label, target)
        WHERE edge.label = gone.label AND edge.source = gone.source AND edge.target = gone.target)
      INSERT INTO edge (source, label, target)
      SELECT * FROM unnest(?::bigint[], ?::text[], ?::bigint[]) ON CONFLICT DO NOTHING
      """;

  private static final Duration NO_LIMIT = Duration.ofSeconds(Long.MAX_VALUE);
  static final Duration QUESTION_LIMIT = Duration.ofMinutes(1);

  private final java.sql.Connection jdbc;
  private final Consumer<PostgresConnection> beforeClose;
  private final Alarm alarm = new Alarm(this::sendCancel, this::abort);
  private volatile boolean busy;
  private boolean readOnly;

  /** Calls to the driver. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws SQLException;
  }

  private PostgresConnection(java.sql.Connection jdbc, Consumer<PostgresConnection> beforeClose) {
    this.jdbc = jdbc;
    this.beforeClose = beforeClose;
  }

  static PostgresConnection open(
      PostgresHost host, String schema, Consumer<PostgresConnection> beforeClose)
      throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("loginTimeout", "60");
    properties.setProperty("cancelSignalTimeout", "3");
    properties.setProperty("prepareThreshold", "1");
    var connection = new PostgresConnection(host.connect(properties), beforeClose);
    try {
      // Statements, not driver properties: those would yield to the user's URL.
      connection.rows(
          "SET search_path = %s; SET application_name = %s;".formatted(schema, schema)
              + "SET standard_conforming_strings = on; SET statement_timeout = 0;"
              + "SET TimeZone = 'UTC';"
              + DEFAULTS);
      if (!host.isOwn()) {
        // The client keeps the deadline, so a query must not outlive a client that was killed.
        connection.rowsIfAllowed("SET client_connection_check_interval = '5s'");
      }
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  /** The first line of a failure. The driver wraps the server's words when a COPY fails. */
  static String message(Exception failure) {
    Throwable telling = failure.getCause() instanceof SQLException cause ? cause : failure;
    return String.valueOf(telling.getMessage()).lines().findFirst().orElse("");
  }

  /** The same with where it happened, such as the line of a file that COPY read. */
  static String messageInContext(Exception failure) {
    return message(failure)
        + details(failure)
            .map(ServerErrorMessage::getWhere)
            .map(where -> " (" + where + ")")
            .orElse("");
  }

  /** The fields of the server's message, if the failure has one. */
  static Optional<ServerErrorMessage> details(Exception failure) {
    Throwable telling = failure.getCause() instanceof SQLException cause ? cause : failure;
    return Optional.ofNullable(
        telling instanceof PSQLException told ? told.getServerErrorMessage() : null);
  }

  /** Lets names that our schema lacks be found where the server's own settings would find them. */
  void searchFurther() throws SQLException {
    rows(
        "SELECT set_config('search_path', concat_ws(', ', current_setting('search_path'), nullif(reset_val, '')), false) FROM pg_settings WHERE name = 'search_path'");
  }

  /** Has the server refuse every write, until {@link #change} is called. */
  void refuseWrites() throws SQLException {
    rows("SET default_transaction_read_only = on");
    readOnly = true;
  }

  @Override
  public Statement prepare(Translation.Text text, Result result) throws EngineException {
    try {
      JdbcText sent = JdbcText.of(text);
      return new PostgresStatement(this, jdbc.prepareStatement(sent.sql()), sent, result);
    } catch (SQLException e) {
      throw new EngineException(message(e), e);
    }
  }

  @Override
  public Outcome change(EdgeChange change, Duration timeout) {
    // The driver keeps the server's plan under the text.
    try (PreparedStatement statement = jdbc.prepareStatement(CHANGE)) {
      if (readOnly) {
        rows("SET default_transaction_read_only = off");
        readOnly = false;
      }
      bind(statement, 1, change.removed());
      bind(statement, 4, change.added());
      return new Outcome.Answer(BigInteger.valueOf(within(timeout, statement::executeUpdate)));
    } catch (SQLException e) {
      return isLate() ? new Outcome.Timeout(false) : new Outcome.Failure(message(e));
    }
  }

  private static void bind(PreparedStatement statement, int first, List<EdgeChange.Edge> edges)
      throws SQLException {
    statement.setObject(first, edges.stream().mapToLong(EdgeChange.Edge::source).toArray());
    statement.setObject(
        first + 1, edges.stream().map(EdgeChange.Edge::label).toArray(String[]::new));
    statement.setObject(first + 2, edges.stream().mapToLong(EdgeChange.Edge::target).toArray());
  }

  /** Does the work, and has the server cancel it if the time runs out. */
  <T> T within(Duration timeout, Work<T> work) throws SQLException {
    busy = true;
    alarm.set(timeout);
    try {
      return work.run();
    } finally {
      alarm.clear();
      busy = false;
    }
  }

  /** Whether the latest work was cancelled, or outlasted its time. */
  boolean isLate() {
    return alarm.hasRung();
  }

  /** Ends a transaction, after the alarm, whose cancel could otherwise leave it open. */
  void endTransaction() throws SQLException {
    alarm.clear();
    if (!jdbc.isClosed()) {
      jdbc.setNetworkTimeout(Runnable::run, (int) QUESTION_LIMIT.toMillis());
      // The server turns the commit of a failed transaction into a rollback.
      jdbc.setAutoCommit(true);
      jdbc.setNetworkTimeout(Runnable::run, 0);
    }
  }

  /** Runs a statement that may take any time. */
  void run(String sql) throws SQLException {
    within(NO_LIMIT, () -> fetch(sql));
  }

  String value(String sql) throws SQLException {
    return within(NO_LIMIT, () -> fetch(sql)).get(0).get(0);
  }

  /** The answer to a question that should take no time. */
  List<List<String>> rows(String sql) throws SQLException {
    return rows(sql, QUESTION_LIMIT);
  }

  List<List<String>> rows(String sql, Duration limit) throws SQLException {
    return within(limit, () -> fetch(sql));
  }

  /** A server may lack a feature or keep it from this role, which is no reason not to time it. */
  List<List<String>> rowsIfAllowed(String sql) {
    try {
      return rows(sql);
    } catch (SQLException refused) {
      return List.of();
    }
  }

  private List<List<String>> fetch(String sql) throws SQLException {
    try (java.sql.Statement statement = jdbc.createStatement()) {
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
    }
  }

  /** Writes the rows of a COPY. */
  @FunctionalInterface
  interface Source {
    void writeTo(OutputStream out) throws IOException;
  }

  void copy(String sql, Source source) throws SQLException, IOException {
    busy = true;
    // Not closed on failure: that would end the COPY as if it were complete.
    var rows = new PGCopyOutputStream(jdbc.unwrap(PGConnection.class), sql, 1 << 16);
    source.writeTo(rows);
    rows.endCopy();
    busy = false;
  }

  @Override
  public void cancel() {
    alarm.ringNow();
  }

  private void sendCancel() {
    try {
      jdbc.unwrap(PGConnection.class).cancelQuery();
    } catch (SQLException ignored) {
      // The connection has gone already.
    }
  }

  private void abort() {
    try {
      jdbc.abort(Runnable::run);
    } catch (SQLException ignored) {
      // The connection has gone already.
    }
  }

  /** Cancels a running statement and drops the connection. */
  @Override
  public void close() {
    beforeClose.accept(this);
    alarm.close();
    try {
      if (busy) {
        sendCancel();
      } else {
        jdbc.close();
      }
    } catch (SQLException ignored) {
      // The connection has gone already.
    }
    abort();
  }
}
