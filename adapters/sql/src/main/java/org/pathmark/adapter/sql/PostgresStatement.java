package org.pathmark.adapter.sql;

import java.io.IOException;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.postgresql.core.Parser;
import org.postgresql.util.PSQLState;

/** A statement that the server parses and plans in its first execution, and then keeps. */
final class PostgresStatement implements Statement {
  private static final int ROWS_IN_A_FETCH = 50_000;

  private final PostgresConnection connection;
  private final PreparedStatement jdbc;
  private final String text;
  private final List<String> names;
  private final Result result;

  PostgresStatement(
      PostgresConnection connection, PreparedStatement jdbc, Translation.Text text, Result result) {
    this.connection = connection;
    this.jdbc = jdbc;
    this.text = text.text();
    this.names = List.copyOf(text.parameters().keySet());
    this.result = result;
  }

  @Override
  public Outcome execute(Map<String, Object> parameters, Duration timeout, RowSink rows) {
    try {
      return connection.within(
          timeout,
          () -> {
            bind(parameters);
            return result == Result.COUNT ? count() : stream(rows);
          });
    } catch (SQLException e) {
      // An administrator's cancel has the same SQLSTATE as ours, but comes early.
      String state = e.getSQLState();
      boolean cancelled = PSQLState.QUERY_CANCELED.getState().equals(state);
      return connection.isLate() && (cancelled || PSQLState.isConnectionError(state))
          ? new Outcome.Timeout(cancelled)
          : new Outcome.Failure(PostgresConnection.message(e));
    }
  }

  private void bind(Map<String, Object> parameters) throws SQLException {
    for (int i = 0; i < names.size(); i++) {
      Object value = parameters.get(names.get(i));
      if (value == null) {
        throw new SQLException("the parameter " + names.get(i) + " has no value");
      }
      jdbc.setObject(i + 1, value);
    }
  }

  private Outcome count() throws SQLException {
    try (ResultSet rows = jdbc.executeQuery()) {
      if (rows.next()
          && rows.getObject(1) instanceof Number count
          && (count instanceof Long || count.toString().matches("\\d+"))
          && !rows.next()) {
        return new Outcome.Answer(
            count instanceof BigDecimal big
                ? big.toBigInteger()
                : BigInteger.valueOf(count.longValue()));
      }
      return new Outcome.Failure("the statement did not return one whole number");
    }
  }

  /** The driver holds all rows at once unless it reads them in a transaction. */
  private Outcome stream(RowSink sink) throws SQLException {
    jdbc.getConnection().setAutoCommit(false);
    jdbc.setFetchSize(ROWS_IN_A_FETCH);
    try (ResultSet rows = jdbc.executeQuery()) {
      boolean[] whole = new boolean[rows.getMetaData().getColumnCount()];
      for (int i = 0; i < whole.length; i++) {
        int type = rows.getMetaData().getColumnType(i + 1);
        whole[i] = type == Types.BIGINT || type == Types.INTEGER || type == Types.SMALLINT;
      }
      long count = 0;
      while (rows.next()) {
        // Between two fetches the server is idle, and ignores a cancel.
        if (connection.isLate()) {
          return new Outcome.Timeout(true);
        }
        handOver(rows, whole, sink);
        count++;
      }
      return new Outcome.Answer(BigInteger.valueOf(count));
    } finally {
      connection.endTransaction();
    }
  }

  private static void handOver(ResultSet row, boolean[] whole, RowSink sink) throws SQLException {
    for (int i = 0; i < whole.length; i++) {
      long value = whole[i] ? row.getLong(i + 1) : 0;
      if (whole[i] && !row.wasNull()) {
        sink.integer(value);
      } else {
        sink.other(row.getObject(i + 1));
      }
    }
    sink.endRow();
  }

  @Override
  public Optional<String> explain(Map<String, Object> parameters) throws EngineException {
    return Optional.of(plan("", parameters, PostgresConnection.QUESTION_LIMIT));
  }

  @Override
  public Map<String, Long> work(Map<String, Object> parameters, Duration timeout) throws EngineException {
    try {
      return PostgresWork.of(plan(PostgresWork.OPTIONS, parameters, timeout));
    } catch (IOException e) {
      throw new EngineException("cannot read the plan: " + e.getMessage(), e);
    }
  }

  /** EXPLAIN of the text itself would plan for these values, which a prepared statement may not. */
  private String plan(String options, Map<String, Object> parameters, Duration timeout) throws EngineException {
    StringJoiner types = new StringJoiner(", ", "(", ")").setEmptyValue("");
    StringJoiner values = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (String name : names) {
      types.add(parameters.get(name) instanceof Long ? "bigint" : "unknown");
      values.add(SqlWriter.literal(String.valueOf(parameters.get(name))));
    }
    try {
      String numbered = Parser.parseJdbcSql(text, true, true, false, false, false).get(0).nativeSql;
      connection.rows("PREPARE explained" + types + " AS " + numbered);
      try {
        return connection.rows("EXPLAIN " + options + " EXECUTE explained" + values, timeout).stream()
                .map(row -> row.get(0) + "\n")
                .collect(joining());
      } finally {
        connection.rows("DEALLOCATE explained");
      }
    } catch (SQLException e) {
      throw new EngineException(PostgresConnection.message(e), e);
    }
  }

  @Override
  public void close() {
    try {
      jdbc.close();
    } catch (SQLException ignored) {
      // The statement has gone with its connection.
    }
  }
}
