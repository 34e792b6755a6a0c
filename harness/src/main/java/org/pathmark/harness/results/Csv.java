package org.pathmark.harness.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;

/** RFC 4180 that is the same in every locale, and in which text stays text in a spreadsheet. */
public final class Csv {
  /** Text that begins with one of these gets an apostrophe before it, which reading takes off. */
  private static final String GUARDED = "=+-@\t\r'";

  private static final CSVFormat WITH_HEADER =
      CSVFormat.RFC4180.builder().setHeader().setIgnoreEmptyLines(true).get();

  private Csv() {}

  /** One record with its line break. Null is an empty cell, and a double has up to six decimals. */
  public static String line(@Nullable Object... cells) {
    Object[] texts = new Object[cells.length];
    for (int i = 0; i < cells.length; i++) {
      texts[i] = cell(cells[i]);
    }
    return CSVFormat.RFC4180.format(texts) + "\r\n";
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? BigDecimal.valueOf(number)
              .setScale(6, RoundingMode.HALF_EVEN)
              .stripTrailingZeros()
              .toPlainString()
          : "";
    }
    if (value instanceof Enum<?> constant) {
      return label(constant);
    }
    if (value instanceof String text && !text.isEmpty() && GUARDED.indexOf(text.charAt(0)) >= 0) {
      return "'" + text;
    }
    return value == null ? "" : value.toString();
  }

  static boolean bool(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(text + " is neither true nor false");
    }
    return Boolean.parseBoolean(text);
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static List<String> columns(String header) {
    return List.of(header.split(",", -1));
  }

  static <T> String table(List<String> columns, List<T> rows, Function<T, String> line) {
    StringBuilder text = new StringBuilder(line(columns.toArray()));
    rows.forEach(row -> text.append(line.apply(row)));
    return text.toString();
  }

  /** Reads a file, leaving out a last line that was cut short if it is one that is appended to. */
  static <T> List<T> read(Path file, boolean appended, Function<Row, T> parse) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    int end = appended ? text.lastIndexOf('\n') + 1 : text.length();
    List<T> rows = new ArrayList<>();
    try (CSVParser parser =
        CSVParser.parse(text.substring(text.startsWith("\uFEFF") ? 1 : 0, end), WITH_HEADER)) {
      for (CSVRecord cells : parser) {
        if (!cells.isConsistent()) {
          throw new IllegalArgumentException("the number of cells differs from the header's");
        }
        rows.add(parse.apply(new Row(cells)));
      }
    } catch (IllegalArgumentException | UncheckedIOException damage) {
      throw InputException.at(
          file.toString(), rows.size() + 2L, "cannot be read: " + damage.getMessage());
    }
    return rows;
  }

  /** One record, whose cells are found by their column's name. */
  record Row(CSVRecord cells) {
    String text(String column) {
      String text = cells.get(column);
      return text.startsWith("'") ? text.substring(1) : text;
    }

    int small(String column) {
      return Integer.parseInt(text(column));
    }

    <T> @Nullable T optional(String column, Function<String, T> parse) {
      String text = text(column);
      return text.isEmpty() ? null : parse.apply(text);
    }

    /** As {@link #optional}, for a column that files of earlier versions lack. */
    <T> @Nullable T added(String column, Function<String, T> parse) {
      return cells.isMapped(column) ? optional(column, parse) : null;
    }

    <E extends Enum<E>> E constant(String column, Class<E> type) {
      return Enum.valueOf(type, text(column).toUpperCase(Locale.ROOT));
    }

    Task task() {
      GraphKey graph = graph();
      return new Task(text("engine"), graph, graph.query(text("workload"), small("query")));
    }

    GraphKey graph() {
      return new GraphKey(
          text("scenario"), Long.parseLong(text("nodes")), Long.parseLong(text("seed")));
    }
  }
}
