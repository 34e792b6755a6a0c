package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.server.RowSink;

/** How parameters and rows cross the pipe of a {@link Worker}. */
final class PipeValues {
  // In a batch of rows, each value follows one of these.
  private static final byte END_OF_ROW = 0;
  private static final byte INT = 1;
  private static final byte LONG = 2;
  private static final byte OTHER = 3;

  /** In Base64, a batch still fits the 64 KiB that a pipe holds on Linux. */
  private static final int BATCH_BYTES = 1 << 15;

  private PipeValues() {}

  /** A value after a letter for its type. One of any further type travels as its text. */
  static String format(@Nullable Object value) {
    if (value == null) {
      return "N";
    }
    if (value instanceof Long || value instanceof Integer) {
      return "L" + value;
    }
    return (value instanceof Double ? "D" : value instanceof Boolean ? "B" : "S") + value;
  }

  static @Nullable Object parse(String formatted) {
    String text = formatted.substring(1);
    return switch (formatted.charAt(0)) {
      case 'N' -> null;
      case 'L' -> Long.valueOf(text);
      case 'D' -> Double.valueOf(text);
      case 'B' -> Boolean.valueOf(text);
      default -> text;
    };
  }

  /** Hands on what a {@link RowWriter} put in one batch, which may end in the middle of a row. */
  static void readRows(byte[] batch, RowSink rows) {
    for (ByteBuffer in = ByteBuffer.wrap(batch); in.hasRemaining(); ) {
      switch (in.get()) {
        case END_OF_ROW -> rows.endRow();
        case INT -> rows.integer(in.getInt());
        case LONG -> rows.integer(in.getLong());
        default -> {
          byte[] text = new byte[in.getInt()];
          in.get(text);
          rows.other(parse(new String(text, UTF_8)));
        }
      }
    }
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
      byte[] text = format(value).getBytes(UTF_8);
      room(1 + Integer.BYTES + text.length).put(OTHER).putInt(text.length).put(text);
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
