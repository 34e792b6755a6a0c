package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How parameters and rows cross the pipe of a {@link Worker}. */
final class PipeValues {
  // In a batch of rows, each value follows one of these.
  private static final byte END_OF_ROW = 0;
  private static final byte INT = 1;
  private static final byte LONG = 2;
  private static final byte OTHER = 3;
  private static final byte COLUMNS = 4;

  /** In Base64, a batch still fits the 64 KiB that a pipe holds on Linux. */
  private static final int BATCH_BYTES = 1 << 15;

  /** A type that its text spells without loss. */
  private record Scalar(Class<?> type, Function<String, Object> parse) {}

  private static final List<Scalar> SCALARS =
      List.of(
          new Scalar(Double.class, Double::valueOf),
          new Scalar(Float.class, Float::valueOf),
          new Scalar(Number.class, BigDecimal::new),
          new Scalar(Boolean.class, Boolean::valueOf),
          new Scalar(LocalDate.class, LocalDate::parse),
          new Scalar(LocalDateTime.class, LocalDateTime::parse),
          new Scalar(OffsetDateTime.class, OffsetDateTime::parse),
          new Scalar(Instant.class, Instant::parse),
          new Scalar(NodeName.class, NodeName::new));

  private PipeValues() {}

  /** A value after a letter for its type. One of any further type travels as its text. */
  static String format(@Nullable Object value) {
    if (value == null) {
      return "N";
    }
    if (value instanceof Long || value instanceof Integer) {
      return "L" + value;
    }
    if (value instanceof Collection<?> list) {
      return "[" + formatAll(list.stream());
    }
    if (value instanceof Map<?, ?> map) {
      return "{"
          + formatAll(
              map.entrySet().stream().flatMap(each -> Stream.of(each.getKey(), each.getValue())));
    }
    for (int i = 0; i < SCALARS.size(); i++) {
      if (SCALARS.get(i).type().isInstance(value)) {
        return (char) ('a' + i) + value.toString();
      }
    }
    return "S" + (value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value);
  }

  /** Each item follows its length and a colon. */
  private static String formatAll(Stream<?> items) {
    return items.map(PipeValues::format).map(item -> item.length() + ":" + item).collect(joining());
  }

  static @Nullable Object parse(String formatted) {
    String text = formatted.substring(1);
    return switch (formatted.charAt(0)) {
      case 'N' -> null;
      case 'L' -> Long.valueOf(text);
      case 'S' -> text;
      case '[' -> parseAll(text);
      case '{' -> {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (Iterator<@Nullable Object> items = parseAll(text).iterator(); items.hasNext(); ) {
          map.put(String.valueOf(items.next()), items.next());
        }
        yield map;
      }
      default -> SCALARS.get(formatted.charAt(0) - 'a').parse().apply(text);
    };
  }

  private static List<@Nullable Object> parseAll(String text) {
    List<@Nullable Object> items = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      int colon = text.indexOf(':', at);
      at = colon + 1 + Integer.parseInt(text, at, colon, 10);
      items.add(parse(text.substring(colon + 1, at)));
    }
    return items;
  }

  /** Hands on what a {@link RowWriter} put in one batch, which may end in the middle of a row. */
  static void readRows(byte[] batch, RowSink rows) {
    for (ByteBuffer in = ByteBuffer.wrap(batch); in.hasRemaining(); ) {
      switch (in.get()) {
        case END_OF_ROW -> rows.endRow();
        case INT -> rows.integer(in.getInt());
        case LONG -> rows.integer(in.getLong());
        case COLUMNS -> rows.columns(parseAll(readText(in)).stream().map(String::valueOf).toList());
        default -> rows.other(parse(readText(in)));
      }
    }
  }

  private static String readText(ByteBuffer in) {
    byte[] text = new byte[in.getInt()];
    in.get(text);
    return new String(text, UTF_8);
  }

  /** Packs the rows of one execution into batches. */
  static final class RowWriter implements RowSink {
    private final Consumer<byte[]> batches;
    private ByteBuffer out = ByteBuffer.allocate(0);
    private long rows;

    RowWriter(Consumer<byte[]> batches) {
      this.batches = batches;
    }

    @Override
    public void integer(long value) {
      if (value == (int) value) {
        room(1 + Integer.BYTES).put(INT).putInt((int) value);
      } else {
        room(1 + Long.BYTES).put(LONG).putLong(value);
      }
    }

    @Override
    public void other(@Nullable Object value) {
      write(OTHER, format(value));
    }

    @Override
    public void columns(List<String> names) {
      write(COLUMNS, formatAll(names.stream()));
    }

    private void write(byte kind, String formatted) {
      byte[] text = formatted.getBytes(UTF_8);
      room(1 + Integer.BYTES + text.length).put(kind).putInt(text.length).put(text);
    }

    @Override
    public void endRow() {
      room(1).put(END_OF_ROW);
      rows++;
    }

    /** Sends what is left, and tells how many rows there have been. */
    long finish() {
      flush();
      return rows;
    }

    private ByteBuffer room(int bytes) {
      if (out.remaining() < bytes) {
        flush();
        if (out.capacity() < bytes) {
          out = ByteBuffer.allocate(Math.max(bytes, BATCH_BYTES));
        }
      }
      return out;
    }

    private void flush() {
      if (out.position() > 0) {
        batches.accept(Arrays.copyOf(out.array(), out.position()));
        out.clear();
      }
    }
  }
}
