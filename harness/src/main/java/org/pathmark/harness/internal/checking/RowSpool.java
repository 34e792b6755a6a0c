package org.pathmark.harness.internal.checking;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.server.RowSink;

/**
 * Keeps the rows of one execution until the clock has stopped. While it runs, a value is only
 * copied into a buffer, and a full buffer into a temporary file.
 */
final class RowSpool implements RowSink, Rows, Closeable {
  /** Stands for any value that cannot be the id of a node. */
  static final long NO_NODE = -1;

  private static final long END_OF_ROW = -2;
  private static final int BUFFER_BYTES = 4 << 20;

  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.nativeOrder());
  private @Nullable FileChannel file;
  private long fileBytes;
  private @Nullable IOException failure;

  /** Forgets the rows so far. */
  void clear() {
    buffer.clear();
    fileBytes = 0;
    failure = null;
  }

  @Override
  public void integer(long value) {
    put(Math.max(value, NO_NODE));
  }

  @Override
  public void other(@Nullable Object value) {
    put(NO_NODE);
  }

  @Override
  public void endRow() {
    put(END_OF_ROW);
  }

  private void put(long word) {
    if (!buffer.hasRemaining()) {
      spill();
    }
    buffer.putLong(word);
  }

  /** A failure is kept for the check, since the adapter would take it for the engine's. */
  private void spill() {
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("pathmark-rows-", ""), READ, WRITE, DELETE_ON_CLOSE);
      }
      for (buffer.flip(); buffer.hasRemaining(); ) {
        fileBytes += file.write(buffer, fileBytes);
      }
    } catch (IOException e) {
      failure = e;
    }
    buffer.clear();
  }

  @Override
  public boolean forEach(Consumer<long[]> rows) throws IOException {
    if (failure != null) {
      throw new IOException(
          "cannot write an engine's rows to the temporary folder: " + failure.getMessage(),
          failure);
    }
    LongArrayList row = new LongArrayList();
    if (file != null && fileBytes > 0) {
      ByteBuffer part = ByteBuffer.allocate(1 << 16).order(buffer.order());
      for (long at = 0; at < fileBytes; part.compact()) {
        part.limit((int) Math.min(part.capacity(), part.position() + fileBytes - at));
        at += file.read(part, at);
        split(part.flip(), row, rows);
      }
    }
    split(buffer.duplicate().order(buffer.order()).flip(), row, rows);
    return true;
  }

  private static void split(ByteBuffer words, LongArrayList row, Consumer<long[]> rows) {
    while (words.remaining() >= Long.BYTES) {
      long word = words.getLong();
      if (word == END_OF_ROW) {
        rows.accept(row.toLongArray());
        row.clear();
      } else {
        row.add(word);
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
