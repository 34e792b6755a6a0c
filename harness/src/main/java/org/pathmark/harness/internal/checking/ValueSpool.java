package org.pathmark.harness.internal.checking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.RowSink;

/**
 * Keeps rows of any values until the clock has stopped. Whole numbers and strings are only copied
 * into a buffer, and a full buffer into a temporary file. One thread uses it at a time.
 */
public final class ValueSpool implements RowSink, Closeable {
  private static final byte END_OF_ROW = 0;
  private static final byte INTEGER = 1;
  private static final byte FLOAT = 2;
  private static final byte TEXT = 3;
  private static final int BUFFER_BYTES = 1 << 20;

  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
  private final List<Values.@Nullable Kind> kinds = new ArrayList<>();
  private List<String> columns = List.of();
  private int column;
  private @Nullable FileChannel file;
  private long fileBytes;
  private @Nullable IOException failure;

  /** Forgets the rows so far. */
  void clear() {
    buffer.clear();
    kinds.clear();
    columns = List.of();
    column = 0;
    fileBytes = 0;
    failure = null;
  }

  @Override
  public void columns(List<String> names) {
    columns = names;
  }

  /** The names of the columns, if the engine gave them. */
  List<String> columnNames() {
    return columns;
  }

  /** For each column, the kind of its first value. */
  List<Values.Kind> kinds() {
    return kinds.stream().map(kind -> requireNonNullElse(kind, Values.Kind.TEXT)).toList();
  }

  @Override
  public void integer(long value) {
    note(0L);
    room(1 + Long.BYTES).put(INTEGER).putLong(value);
  }

  @Override
  public void other(@Nullable Object value) {
    note(value);
    if (value instanceof Double number) {
      room(1 + Double.BYTES).put(FLOAT).putDouble(number);
      return;
    }
    byte[] text = (value instanceof String string ? string : Values.spell(value)).getBytes(UTF_8);
    room(1 + Integer.BYTES).put(TEXT).putInt(text.length);
    for (int at = 0; at < text.length; at += BUFFER_BYTES) {
      int length = Math.min(BUFFER_BYTES, text.length - at);
      room(length).put(text, at, length);
    }
  }

  private void note(@Nullable Object value) {
    if (column == kinds.size()) {
      kinds.add(null);
    }
    if (value != null && kinds.get(column) == null) {
      kinds.set(column, Values.Kind.of(value));
    }
    column++;
  }

  @Override
  public void endRow() {
    column = 0;
    room(1).put(END_OF_ROW);
  }

  /** A failure is kept for the check, since the adapter would take it for the engine's. */
  private ByteBuffer room(int bytes) {
    if (buffer.remaining() >= bytes) {
      return buffer;
    }
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("pathmark-values-", ""), READ, WRITE, DELETE_ON_CLOSE);
      }
      for (buffer.flip(); buffer.hasRemaining(); ) {
        fileBytes += file.write(buffer, fileBytes);
      }
    } catch (IOException e) {
      failure = e;
    }
    return buffer.clear();
  }

  /** The rows so far. */
  SpelledRows rows() {
    return between(0, size());
  }

  /** Gives the rows so far to a sink, each value by its spelling. */
  public void replay(RowSink sink) throws IOException {
    rows()
        .forEach(
            row -> {
              row.forEach(sink::other);
              sink.endRow();
            });
  }

  /** Adds a copy of some rows, and gives that copy. */
  SpelledRows keep(SpelledRows rows) throws IOException {
    long start = size();
    rows.forEach(
        row -> {
          row.forEach(this::other);
          endRow();
        });
    return between(start, size());
  }

  private long size() {
    return fileBytes + buffer.position();
  }

  private SpelledRows between(long start, long end) {
    return rows -> {
      if (failure != null) {
        throw new IOException(
            "cannot write an engine's rows to the temporary folder: " + failure.getMessage(),
            failure);
      }
      int buffered = (int) Math.max(1, Math.min(1 << 16, end - start));
      var in = new DataInputStream(new BufferedInputStream(new Bytes(start, end), buffered));
      List<String> row = new ArrayList<>();
      for (int tag = in.read(); tag >= 0; tag = in.read()) {
        switch (tag) {
          case INTEGER -> row.add(Long.toString(in.readLong()));
          case FLOAT -> row.add(Values.spell(in.readDouble()));
          case TEXT -> row.add(new String(in.readNBytes(in.readInt()), UTF_8));
          default -> {
            rows.accept(row);
            row = new ArrayList<>(row.size());
          }
        }
      }
      return true;
    };
  }

  /** A stretch of what has been written, from the file and then from the buffer. */
  private final class Bytes extends InputStream {
    private final long end;
    private long at;

    Bytes(long start, long end) {
      at = start;
      this.end = end;
    }

    @Override
    public int read(byte[] bytes, int offset, int most) throws IOException {
      if (at >= end) {
        return -1;
      }
      int length = (int) Math.min(most, (at < fileBytes ? Math.min(end, fileBytes) : end) - at);
      if (at < fileBytes) {
        length = requireNonNull(file).read(ByteBuffer.wrap(bytes, offset, length), at);
      } else {
        buffer.get((int) (at - fileBytes), bytes, offset, length);
      }
      at += length;
      return length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
