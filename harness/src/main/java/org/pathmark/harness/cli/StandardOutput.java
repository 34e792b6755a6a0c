package org.pathmark.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The process's own standard output, which a command may also use as plain bytes. Unlike {@link
 * System#out}, it remembers why a write failed.
 */
final class StandardOutput extends PrintWriter {
  private final Bytes bytes;

  StandardOutput() {
    this(new Bytes());
  }

  private StandardOutput(Bytes bytes) {
    super(new OutputStreamWriter(bytes, UTF_8), true);
    this.bytes = bytes;
  }

  /**
   * The bytes behind a command's output, to be given whole lines of UTF-8. The stream throws on a
   * full disk or a closed pipe.
   */
  static OutputStream bytes(PrintWriter out) {
    out.flush();
    if (out instanceof StandardOutput standard) {
      return standard.bytes;
    }
    return new OutputStream() {
      @Override
      public void write(int ascii) {
        out.write(ascii);
      }

      @Override
      public void write(byte[] lines, int offset, int length) {
        out.write(new String(lines, offset, length, UTF_8));
      }
    };
  }

  boolean failed() {
    return bytes.failure != null;
  }

  /** Flushes a command's output, and says why some of it was lost, unless nobody wanted more. */
  static Optional<String> loss(PrintWriter out) {
    boolean failed = out.checkError();
    if (out instanceof StandardOutput standard) {
      return Optional.ofNullable(standard.bytes.failure)
          .filter(failure -> !isClosedPipe(failure))
          .map(IOException::getMessage);
    }
    return failed ? Optional.of("the writer failed") : Optional.empty();
  }

  /**
   * Whether a write failed because its reader, such as {@code head}, has seen enough. Java tells
   * that only by a message in the user's language, so a pipe is broken here to learn the words.
   */
  private static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException closed) {
      return Objects.equals(closed.getMessage(), failure.getMessage());
    }
  }

  private static final class Bytes extends OutputStream {
    private final OutputStream target = new FileOutputStream(FileDescriptor.out);
    private volatile @Nullable IOException failure;

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] some, int offset, int length) throws IOException {
      try {
        target.write(some, offset, length);
      } catch (IOException refused) {
        failure = refused;
        throw refused;
      }
    }
  }
}
