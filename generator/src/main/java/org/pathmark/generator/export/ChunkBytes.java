package org.pathmark.generator.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** The finished bytes of one chunk after another, in buffers that are reused. */
final class ChunkBytes {
  private final GraphText.Encoder encoder;
  private final boolean gzip;
  private final TextBuffer text = new TextBuffer();
  private final TextBuffer packed = new TextBuffer();

  ChunkBytes(GraphText.Encoder encoder, boolean gzip) {
    this.encoder = encoder;
    this.gzip = gzip;
  }

  /** Replaces the bytes with those of the given chunk, and returns this. */
  ChunkBytes fill(long chunk) throws IOException {
    text.clear();
    packed.clear();
    encoder.encode(chunk, text);
    // Some readers stop at an empty member, but a gzip file needs at least one.
    if (gzip && (text.size() > 0 || chunk == 0)) {
      try (OutputStream member = new FastGzip(packed)) {
        text.writeTo(member);
      }
    }
    return this;
  }

  /** Writes the bytes and returns their number. */
  int writeTo(OutputStream out) throws IOException {
    TextBuffer finished = gzip ? packed : text;
    finished.writeTo(out);
    return finished.size();
  }

  /** Random ids hardly compress better at the default level, which is several times slower. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 14);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
