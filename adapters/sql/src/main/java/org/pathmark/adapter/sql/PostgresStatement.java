package org.pathmark.adapter.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Translator.Result;
import org.postgresql.core.Parser;
import org.postgresql.util.PSQLState;
import org.postgresql.util.ServerErrorMessage;

/** A statement that the server parses and plans in its first execution, and then keeps. */
final class PostgresStatement implements Statement {
  private static final int ROWS_IN_A_FETCH = 50_000;
  private static final int MOST_REMEMBERED = 100_000;

  /** The types as which the driver binds values. */
  private static final Map<Class<?>, String> TYPES =
      Map.of(
          Long.class,
          "bigint",
          Integer.class,
          "integer",
          Double.class,
          "float8",
          Boolean.class,
          "boolean",
          LocalDate.class,
          "date",
          LocalDateTime.class,
          "timestamp");

  private final PostgresConnection connection;
  private final PreparedStatement jdbc;
  private final JdbcText text;
  private final List<String> names;
  private final Result result;

  /** The parameters that have given few rows. */
  private final Set<Map<String, Object>> brief = new HashSet<>();

  PostgresStatement(
      PostgresConnection connection, PreparedStatement jdbc, JdbcText text, Result result) {
    this.connection = connection;
    this.jdbc = jdbc;
    this.text = text;
    this.names = text.names();
    this.result = result;
  }

  @Override
  public Outcome execute(Map<String, Object> parameters, Duration timeout, RowSink rows) {
    try {
      return connection.within(
          timeout,
          () -> {
            bind(parameters);
            return result == Result.COUNT ? count() : stream(parameters, rows);
          });
    } catch (SQLException e) {
      // An administrator's cancel has the same SQLSTATE as ours, but comes early.
      String state = e.getSQLState();
      boolean cancelled = PSQLState.QUERY_CANCELED.getState().equals(state);
      return connection.isLate() && (cancelled || PSQLState.isConnectionError(state))
          ? new Outcome.Timeout(cancelled)
          : new Outcome.Failure(PostgresConnection.message(e) + place(e));
    }
  }

  private String place(SQLException failure) {
    int position =
        PostgresConnection.details(failure).map(ServerErrorMessage::getPosition).orElse(0);
    return text.written().own() && position > 0 ? " (" + text.place(position) + ")" : "";
  }

  private void bind(Map<String, Object> parameters) throws SQLException {
    for (int i = 0; i < names.size(); i++) {
      Object value = parameters.get(names.get(i));
      if (value == null) {
        throw new SQLException("the parameter " + names.get(i) + " has no value");
      }
      if (value instanceof String) {
        // As with a literal, the server infers the type.
        jdbc.setObject(i + 1, value, Types.OTHER);
      } else {
        jdbc.setObject(i + 1, value);
      }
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

  /**
   * The driver holds all rows at once unless it reads them through a cursor. That costs a round
   * trip and the parallel workers, so it is spared where the rows are known to be few.
   */
  private Outcome stream(Map<String, Object> parameters, RowSink sink) throws SQLException {
    boolean cursor = !brief.contains(parameters);
    jdbc.getConnection().setAutoCommit(!cursor);
    jdbc.setFetchSize(cursor ? ROWS_IN_A_FETCH : 0);
    try (ResultSet rows = jdbc.executeQuery()) {
      var handed = new JdbcRows(rows, sink);
      long count = 0;
      while (rows.next()) {
        // Between two fetches the server is idle, and ignores a cancel.
        if (connection.isLate()) {
          return new Outcome.Timeout(true);
        }
        handed.handOver();
        count++;
      }
      if (cursor && count < ROWS_IN_A_FETCH && brief.size() < MOST_REMEMBERED) {
        brief.add(parameters);
      }
      return new Outcome.Answer(BigInteger.valueOf(count));
    } finally {
      if (cursor) {
        connection.endTransaction();
      }
    }
  }

  @Override
  public Optional<String> explain(Map<String, Object> parameters) throws EngineException {
    return Optional.of(plan("", parameters, PostgresConnection.QUESTION_LIMIT));
  }

  @Override
  public Map<String, Long> work(Map<String, Object> parameters, Duration timeout)
      throws EngineException {
    try {
      return PostgresWork.of(plan(PostgresWork.OPTIONS, parameters, timeout));
    } catch (IOException e) {
      throw new EngineException("cannot read the plan: " + e.getMessage(), e);
    }
  }

  /** EXPLAIN of the text itself would plan for these values, which a prepared statement may not. */
  private String plan(String options, Map<String, Object> parameters, Duration timeout)
      throws EngineException {
    StringJoiner types = new StringJoiner(", ", "(", ")").setEmptyValue("");
    StringJoiner values = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (String name : names) {
      types.add(TYPES.getOrDefault(requireNonNull(parameters.get(name)).getClass(), "unknown"));
      values.add(SqlWriter.literal(String.valueOf(parameters.get(name))));
    }
    try {
      String numbered =
          Parser.parseJdbcSql(text.sql(), true, true, false, false, false).get(0).nativeSql;
      connection.rows("PREPARE explained" + types + " AS " + numbered);
      try {
        return connection
            .rows("EXPLAIN " + options + " EXECUTE explained" + values, timeout)
            .stream()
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
