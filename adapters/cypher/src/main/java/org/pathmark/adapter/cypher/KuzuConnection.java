package org.pathmark.adapter.cypher;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Translator.Result;

/**
 * An open Kuzu database with its one connection. Kuzu is called by reflection, so that building
 * Pathmark does not fetch its 100 MB.
 */
final class KuzuConnection {
  // These two are Kuzu's defaults, which its constructor has no way to ask for.
  private static final long MOST_BYTES = 1L << 43;
  private static final long CHECKPOINT_BYTES = 16L << 20;

  private final Method query = type("Connection").getMethod("query", String.class);
  private final Method execute =
      type("Connection").getMethod("execute", type("PreparedStatement"), Map.class);
  private final Method hasNext = type("QueryResult").getMethod("hasNext");
  private final Method nextRow = type("QueryResult").getMethod("getNext");
  private final Method cell = type("FlatTuple").getMethod("getValue", long.class);
  private final Method content = type("Value").getMethod("getValue");
  private final Method isNull = type("Value").getMethod("isNull");
  private final Method columnName = type("QueryResult").getMethod("getColumnName", long.class);
  private final AutoCloseable database;
  private final AutoCloseable connection;

  KuzuConnection(String file, long bufferPoolBytes) throws ReflectiveOperationException {
    Class<?> flag = boolean.class;
    database =
        (AutoCloseable)
            type("Database")
                .getConstructor(String.class, long.class, flag, flag, long.class, flag, long.class)
                .newInstance(
                    file,
                    bufferPoolBytes,
                    /* enableCompression */ true,
                    /* readOnly */ false,
                    MOST_BYTES,
                    /* autoCheckpoint */ true,
                    CHECKPOINT_BYTES);
    connection =
        (AutoCloseable) type("Connection").getConstructor(type("Database")).newInstance(database);
  }

  void run(String statement) throws Exception {
    checked(query.invoke(connection, statement)).close();
  }

  /** The one value that a statement returns. */
  String ask(String statement) throws Exception {
    try (AutoCloseable result = checked(query.invoke(connection, statement))) {
      return firstCell(result);
    }
  }

  HostedStatement prepare(String text, Result kind) throws Exception {
    return new Prepared(text, kind);
  }

  void interrupt() throws ReflectiveOperationException {
    call(connection, "interrupt");
  }

  void close() throws Exception {
    connection.close();
    database.close();
  }

  private final class Prepared implements HostedStatement {
    private final String text;
    private final Result kind;
    private final AutoCloseable statement;

    Prepared(String text, Result kind) throws Exception {
      this.text = text;
      this.kind = kind;
      Method prepare = connection.getClass().getMethod("prepare", String.class);
      statement = checked(prepare.invoke(connection, text));
    }

    /** Kuzu cannot count a union inside a query. It holds the union's rows, and tells how many. */
    @Override
    public BigInteger execute(Map<String, Object> parameters, RowSink rows) throws Exception {
      try (AutoCloseable result = result(parameters)) {
        if (kind == Result.TUPLES) {
          copy(result, rows);
        }
        boolean counted = kind == Result.COUNT && text.endsWith(KuzuDialect.COUNT);
        return new BigInteger(
            counted ? firstCell(result) : call(result, "getNumTuples").toString());
      }
    }

    @Override
    public Optional<String> explain(Map<String, Object> parameters) throws Exception {
      Prepared explain = new Prepared("EXPLAIN " + text, kind);
      try (AutoCloseable plan = explain.result(parameters)) {
        return Optional.of(firstCell(plan));
      } finally {
        explain.close();
      }
    }

    private AutoCloseable result(Map<String, Object> parameters) throws Exception {
      Map<String, AutoCloseable> values = new HashMap<>();
      try {
        for (Map.Entry<String, Object> parameter : parameters.entrySet()) {
          Object given =
              parameter.getValue() instanceof LocalDateTime time
                  ? time.toInstant(ZoneOffset.UTC)
                  : parameter.getValue();
          Object value = type("Value").getConstructor(Object.class).newInstance(given);
          values.put(parameter.getKey(), (AutoCloseable) value);
        }
        return checked(execute.invoke(connection, statement, values));
      } finally {
        for (AutoCloseable value : values.values()) {
          value.close();
        }
      }
    }

    @Override
    public void close() throws Exception {
      statement.close();
    }
  }

  private void copy(Object result, RowSink rows) throws Exception {
    long columns = (Long) call(result, "getNumColumns");
    List<String> names = new ArrayList<>();
    for (long column = 0; column < columns; column++) {
      names.add(String.valueOf(columnName.invoke(result, column)));
    }
    rows.columns(names);
    while ((Boolean) hasNext.invoke(result)) {
      try (AutoCloseable row = (AutoCloseable) nextRow.invoke(result)) {
        for (long column = 0; column < columns; column++) {
          try (AutoCloseable value = (AutoCloseable) cell.invoke(row, column)) {
            Object held = plain(value);
            if (held instanceof Long id) {
              rows.integer(id);
            } else {
              rows.other(held);
            }
          }
        }
      }
      rows.endRow();
    }
  }

  /** A list becomes one of plain values, and any other compound value its text. */
  private @Nullable Object plain(Object value) throws Exception {
    if ((Boolean) isNull.invoke(value)) {
      return null;
    }
    try {
      return content.invoke(value);
    } catch (InvocationTargetException compound) {
      try (AutoCloseable type = (AutoCloseable) call(value, "getDataType")) {
        if (!call(type, "getID").toString().matches("LIST|ARRAY")) {
          return value.toString();
        }
      }
    }
    List<@Nullable Object> list = new ArrayList<>();
    for (Object item :
        (Object[])
            call(type("KuzuList").getConstructor(type("Value")).newInstance(value), "toArray")) {
      list.add(plain(item));
    }
    return list;
  }

  /** A result or a prepared statement, unless it stands for an error. */
  private static AutoCloseable checked(Object reply) throws Exception {
    AutoCloseable result = (AutoCloseable) reply;
    if (!(Boolean) call(result, "isSuccess")) {
      try (result) {
        throw new EngineException(call(result, "getErrorMessage").toString());
      }
    }
    return result;
  }

  private String firstCell(Object result) throws Exception {
    try (AutoCloseable row = (AutoCloseable) nextRow.invoke(result)) {
      return row.toString().strip();
    }
  }

  private static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("com.kuzudb." + name);
  }
}
