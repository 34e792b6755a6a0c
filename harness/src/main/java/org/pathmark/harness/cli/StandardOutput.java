package org.pathmark.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/** The process's own standard output, which a command may also use as plain bytes. */
final class StandardOutput extends PrintWriter {
  StandardOutput() {
    super(new OutputStreamWriter(System.out, UTF_8), true);
  }

  /**
   * The bytes behind a command's output, to be given whole lines of UTF-8. Unlike {@link
   * System#out}, the stream reports a full disk or a closed pipe.
   */
  static OutputStream bytes(PrintWriter out) {
    out.flush();
    if (out instanceof StandardOutput) {
      return new FileOutputStream(FileDescriptor.out);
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
}
