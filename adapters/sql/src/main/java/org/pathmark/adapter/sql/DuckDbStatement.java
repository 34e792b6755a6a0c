package org.pathmark.adapter.sql;

import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Translator.Result;

/** A prepared statement of DuckDB's, in the child JVM. */
final class DuckDbStatement implements HostedStatement {
  /** A line of a profile in JSON. A line break within a string is escaped, so no text matches. */
  private static final Pattern OPERATOR_COUNT =
      Pattern.compile("(?m)^\\s*\"operator_(cardinality|rows_scanned)\": (\\d+)");

  private final Connection connection;
  private final String text;
  private final Result result;
  private final PreparedStatement statement;
  private final AtomicReference<@Nullable Statement> running;

  /** Prepares a text. The reference holds its statement for as long as that can be cancelled. */
  DuckDbStatement(
      Connection connection,
      String text,
      Result result,
      AtomicReference<@Nullable Statement> running)
      throws SQLException {
    this.running = running;
    this.connection = connection;
    this.text = text;
    this.result = result;
    statement = connection.prepareStatement(text);
  }

  @Override
  public BigInteger execute(Map<String, Object> parameters, RowSink rows) throws SQLException {
    bind(statement, parameters);
    running.set(statement);
    try {
      if (!statement.execute() && result == Result.TUPLES) {
        return BigInteger.ZERO;
      }
    } finally {
      running.set(null);
    }
    try (ResultSet answer = statement.getResultSet()) {
      if (result == Result.TUPLES) {
        copy(answer, rows);
        return BigInteger.ZERO;
      }
      if (answer == null || !answer.next()) {
        throw new SQLException("the statement gave no count");
      }
      return new BigInteger(answer.getString(1));
    }
  }

  private static void bind(PreparedStatement statement, Map<String, Object> parameters)
      throws SQLException {
    int position = 0;
    for (Object value : parameters.values()) {
      statement.setObject(++position, value);
    }
  }

  private static void copy(ResultSet answer, RowSink rows) throws SQLException {
    var handed = new JdbcRows(answer, rows);
    while (answer.next()) {
      handed.handOver();
    }
  }

  @Override
  public Optional<String> explain(Map<String, Object> parameters) throws SQLException {
    return plan("EXPLAIN ", parameters);
  }

  @Override
  public Map<String, Long> work(Map<String, Object> parameters) throws SQLException {
    String profile = plan("EXPLAIN (ANALYZE, FORMAT JSON) ", parameters).orElse("");
    Map<String, Long> work = new TreeMap<>();
    for (Matcher count = OPERATOR_COUNT.matcher(profile); count.find(); ) {
      String name = count.group(1).equals("cardinality") ? "rows" : count.group(1);
      work.merge(name, Long.valueOf(count.group(2)), Long::sum);
    }
    return work;
  }

  private Optional<String> plan(String command, Map<String, Object> parameters)
      throws SQLException {
    try (PreparedStatement explain = connection.prepareStatement(command + text)) {
      bind(explain, parameters);
      running.set(explain);
      try (ResultSet plan = explain.executeQuery()) {
        return plan.next() ? Optional.of(plan.getString(2)) : Optional.empty();
      } finally {
        running.set(null);
      }
    }
  }

  @Override
  public void close() throws SQLException {
    statement.close();
  }
}
