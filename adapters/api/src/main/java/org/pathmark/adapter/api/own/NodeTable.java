package org.pathmark.adapter.api.own;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that have an edge, with their properties.
 *
 * @param columns the first is the name, which no node lacks
 * @param rows in the order of their ids. They can be read again and again
 */
public record NodeTable(List<Column> columns, Iterable<Row> rows) {
  /** A property. */
  public record Column(String name, ValueType type) {}

  /** A node, with a value or null for each column. */
  public record Row(long id, List<@Nullable Object> values) {
    public String name() {
      return String.valueOf(values.get(0));
    }
  }

  /** The values that a node has, by the names of their columns. */
  public Map<String, Object> properties(Row row) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      Object value = row.values().get(i);
      if (value != null) {
        properties.put(columns.get(i).name(), value);
      }
    }
    return properties;
  }

  /**
   * Writes CSV without a header: the id, then each value in quotation marks, and nothing for null.
   */
  public void writeCsv(Writer out) throws IOException {
    for (Row row : rows) {
      out.write(Long.toString(row.id()));
      for (Object value : row.values()) {
        String text =
            value instanceof LocalDateTime time
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                : String.valueOf(value);
        out.write(value == null ? "," : ",\"" + text.replace("\"", "\"\"") + "\"");
      }
      out.write('\n');
    }
    out.flush();
  }
}
