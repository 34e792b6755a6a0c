package org.pathmark.adapter.spark.job;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.pathmark.generator.export.GraphText;

/** A run of chunks that one task writes to one file. It depends on the graph alone. */
record Part(int number, long firstChunk, long endChunk) implements Serializable {
  /** About eight million edges: a few seconds for a task, and a file of a block or two. */
  private static final long CHUNKS = 256;

  /** So that even a small graph keeps a few cores busy. */
  private static final long FEWEST = 16;

  /** So that five digits keep the files' names in order. */
  private static final long MOST = 100_000;

  static List<Part> split(long chunks) {
    long count = Math.min(Math.min(MOST, chunks), Math.max(FEWEST, chunks / CHUNKS));
    List<Part> parts = new ArrayList<>();
    long first = 0;
    for (int number = 0; number < count; number++) {
      long end = first + chunks / count + (number < chunks % count ? 1 : 0);
      parts.add(new Part(number, first, end));
      first = end;
    }
    return parts;
  }

  String name(boolean gzip) {
    return String.format(Locale.ROOT, "part-%05d%s", number, gzip ? ".gz" : "");
  }

  Iterator<Long> chunks() {
    return LongStream.range(firstChunk, endChunk).iterator();
  }

  void write(GraphText text, boolean gzip, OutputStream out) throws IOException {
    text.write(firstChunk, endChunk, gzip, out);
  }
}
