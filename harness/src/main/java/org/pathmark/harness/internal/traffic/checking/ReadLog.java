package org.pathmark.harness.internal.traffic.checking;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.internal.traffic.plan.Call;

/**
 * The reads of one client, in temporary files, so that a long stage takes no more memory than a
 * short one. First the client adds to it, and then the judge reads it.
 */
public final class ReadLog implements Closeable {
  private final List<Call> calls;
  private final Spool reads;
  private final Spool rows;
  private @Nullable Read next;

  /** The folder must exist, and the number must be this log's own there. */
  public ReadLog(Path folder, int number, List<Call> calls) throws IOException {
    this.calls = calls;
    reads = new Spool(folder.resolve(".reads-" + number));
    rows = new Spool(folder.resolve(".rows-" + number));
  }

  /** Where the hash of the next row will be. */
  public long rowsAt() {
    return rows.size;
  }

  /** Keeps the hash of a row, by which a torn answer is told from a wrong one. */
  public void addRow(long hash) {
    rows.add(hash);
  }

  /** Adds a read, whose first version is no earlier than that of the one before. */
  public void add(Read read) throws IOException {
    reads.add(read.call().number());
    reads.add(read.due());
    reads.add(read.sent());
    reads.add(read.done());
    reads.add((long) read.first() << Integer.SIZE | read.last());
    reads.add(read.answer().count());
    reads.add(read.answer().digest());
    reads.add(read.rowsAt());
    reads.requireWhole();
    rows.requireWhole();
  }

  /** Turns from adding to reading. */
  void rewind() throws IOException {
    reads.seek(0);
    rows.seek(0);
    advance();
  }

  /** The next read, which stays the next, or null after the last. */
  @Nullable Read peek() {
    return next;
  }

  void advance() throws IOException {
    next = null;
    if (reads.position < reads.size) {
      Call call = calls.get((int) reads.take());
      long due = reads.take();
      long sent = reads.take();
      long done = reads.take();
      long versions = reads.take();
      Answer answer = new Answer(reads.take(), reads.take());
      int first = (int) (versions >> Integer.SIZE);
      next = new Read(call, due, sent, done, first, (int) versions, answer, reads.take());
    }
  }

  /** The different hashes of a read's rows. */
  synchronized LongSet rowsOf(Read read) throws IOException {
    LongSet hashes = new LongOpenHashSet();
    rows.seek(read.rowsAt());
    for (long row = 0; row < read.answer().count(); row++) {
      hashes.add(rows.take());
    }
    return hashes;
  }

  @Override
  public void close() throws IOException {
    try (FileChannel unused = rows.channel) {
      reads.channel.close();
    }
  }

  /** A file of longs. On Linux it has no name, and so is gone however this process ends. */
  private static final class Spool {
    private final Path file;
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 15);
    private @Nullable IOException failure;
    private boolean reading;
    private long size;
    private long position;

    Spool(Path file) throws IOException {
      this.file = file;
      channel = FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }

    /**
     * A failure waits for {@link #requireWhole}, since an adapter would take it for the engine's.
     */
    void add(long value) {
      if (!buffer.hasRemaining()) {
        flush();
      }
      buffer.putLong(value);
      size++;
    }

    private void flush() {
      try {
        for (buffer.flip(); buffer.hasRemaining(); ) {
          channel.write(buffer);
        }
      } catch (IOException full) {
        failure = new IOException("cannot write " + file + ": " + full.getMessage(), full);
      }
      buffer.clear();
    }

    void requireWhole() throws IOException {
      if (failure != null) {
        throw failure;
      }
    }

    void seek(long index) throws IOException {
      if (!reading) {
        flush();
        requireWhole();
        reading = true;
      }
      position = index;
      buffer.limit(0);
    }

    long take() throws IOException {
      if (buffer.remaining() < Long.BYTES) {
        if (channel.read(buffer.clear(), position * Long.BYTES) < Long.BYTES) {
          throw new IOException(file + " ends early");
        }
        buffer.flip();
      }
      position++;
      return buffer.getLong();
    }
  }
}
