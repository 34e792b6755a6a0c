package org.pathmark.adapter.sql;

import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.RowSink;

/** Hands the rows of a result to a sink, in types that belong to no driver. */
final class JdbcRows {
  private static final Set<Integer> INTEGERS =
      Set.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT);

  private final ResultSet result;
  private final RowSink sink;
  private final boolean[] whole;

  /** For a column of points in time, the type that keeps the JVM's time zone out of it. */
  private final @Nullable Class<?>[] times;

  /** Tells the sink the names of the columns. */
  JdbcRows(ResultSet result, RowSink sink) throws SQLException {
    this.result = result;
    this.sink = sink;
    ResultSetMetaData columns = result.getMetaData();
    whole = new boolean[columns.getColumnCount()];
    times = new Class<?>[whole.length];
    List<String> names = new ArrayList<>();
    for (int i = 0; i < whole.length; i++) {
      int type = columns.getColumnType(i + 1);
      whole[i] = INTEGERS.contains(type);
      if (type == Types.TIMESTAMP || type == Types.TIMESTAMP_WITH_TIMEZONE) {
        boolean zoned = columns.getColumnTypeName(i + 1).matches("(?i).*(tz|with time zone)");
        times[i] = zoned ? OffsetDateTime.class : LocalDateTime.class;
      }
      names.add(columns.getColumnLabel(i + 1));
    }
    sink.columns(names);
  }

  /** Hands over the row at which the result stands. */
  void handOver() throws SQLException {
    for (int i = 0; i < whole.length; i++) {
      long value = whole[i] ? result.getLong(i + 1) : 0;
      Class<?> time = times[i];
      if (whole[i] && !result.wasNull()) {
        sink.integer(value);
      } else {
        sink.other(
            time == null ? plain(result.getObject(i + 1), false) : result.getObject(i + 1, time));
      }
    }
    sink.endRow();
  }

  private static @Nullable Object plain(@Nullable Object value, boolean zoned) throws SQLException {
    if (value instanceof Array array) {
      return plain(array.getArray(), array.getBaseTypeName().equals("timestamptz"));
    }
    if (value instanceof Struct struct) {
      return plain(struct.getAttributes(), false);
    }
    if (value instanceof Object[] items) {
      List<@Nullable Object> list = new ArrayList<>();
      for (Object item : items) {
        list.add(plain(item, zoned));
      }
      return list;
    }
    if (value instanceof Timestamp time) {
      return zoned ? time.toInstant() : time.toLocalDateTime();
    }
    return value instanceof Date date ? date.toLocalDate() : value;
  }
}
