package org.pathmark.generator.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.GeneratedGraph;

/**
 * Writes generated graphs with several threads. The bytes do not depend on how many. A file appears
 * under its name only when it is complete, and one whose name ends in {@code .gz} is compressed.
 *
 * <p>The threads fill buffers a few chunks ahead, and one writes them in order. Under gzip each
 * chunk is a member of its own, so compression is parallel too.
 */
public final class GraphWriter {
  /** No format of ours shrinks more than this under gzip, with names of usual length. */
  private static final int BEST_GZIP_RATIO = 25;

  private final int threads;
  private final DoubleConsumer progress;

  /**
   * A writer.
   *
   * @param threads how many threads generate, beside the calling thread, which writes
   * @param progress told after each chunk, on the calling thread, what share of the work is done
   */
  public GraphWriter(int threads, DoubleConsumer progress) {
    if (threads < 1) {
      throw new IllegalArgumentException("a writer needs at least 1 thread");
    }
    this.threads = threads;
    this.progress = progress;
  }

  /** A silent writer that uses every core. */
  public GraphWriter() {
    this(Runtime.getRuntime().availableProcessors(), done -> {});
  }

  /**
   * Writes the edges to the file, and beside it the type ranges and any node file. A device or a
   * named pipe gets the edges alone.
   *
   * @return the files written, that of the edges first
   * @throws InputException if the path is a folder, or the graph cannot fit on its disk
   */
  public List<Path> write(GeneratedGraph graph, GraphFormat format, Path file) throws IOException {
    GraphText edges = GraphText.edges(graph, format);
    if (isStream(file)) {
      write(edges, file);
      return List.of(file);
    }
    Path target = prepare(file);
    GraphText nodes = format.hasNodeFile() ? GraphText.nodes(graph, format) : null;
    double nodeBytes = nodes == null ? 0 : (double) nodes.estimatedBytes();
    double bytes = nodeBytes + edges.estimatedBytes();
    requireRoom(target, bytes, isGzip(file));

    Path ranges = file.resolveSibling(file.getFileName() + ".types.csv");
    List<Path> written = new ArrayList<>(List.of(file, ranges));
    try (PendingFiles pending = new PendingFiles()) {
      try (OutputStream out = pending.create(prepare(ranges))) {
        out.write(GraphText.typeRanges(graph).getBytes(UTF_8));
      }
      double nodeShare = nodeBytes / Math.max(1, bytes);
      if (nodes != null) {
        Path nodeFile = nodeFile(file);
        written.add(1, nodeFile);
        fill(pending.create(prepare(nodeFile)), nodeFile, nodes, 0, nodeShare);
      }
      fill(pending.create(target), file, edges, nodeShare, 1);
      pending.publish();
    }
    return written;
  }

  /**
   * Writes one file and nothing beside it.
   *
   * @throws InputException if the path is a folder, or the text cannot fit on its disk
   */
  public void write(GraphText text, Path file) throws IOException {
    if (isStream(file)) {
      fill(Files.newOutputStream(file), file, text, 0, 1);
      return;
    }
    Path target = prepare(file);
    requireRoom(target, (double) text.estimatedBytes(), isGzip(file));
    try (PendingFiles pending = new PendingFiles()) {
      fill(pending.create(target), file, text, 0, 1);
      pending.publish();
    }
  }

  /** Writes whole lines, uncompressed, to a stream that stays open, and returns the byte count. */
  public long write(GraphText text, OutputStream out) throws IOException {
    return stream(text, false, out, 0, 1);
  }

  private void fill(OutputStream out, Path name, GraphText text, double from, double to)
      throws IOException {
    try (out) {
      stream(text, isGzip(name), out, from, to);
    } catch (InterruptedIOException interrupted) {
      throw interrupted;
    } catch (IOException failure) {
      throw new IOException("cannot write " + name + ": " + failure.getMessage(), failure);
    }
  }

  /** Keeps a few chunks ahead of the stream, so memory is bounded however slow that is. */
  private long stream(GraphText text, boolean gzip, OutputStream out, double from, double to)
      throws IOException {
    long chunks = text.chunkCount();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Queue<Future<ChunkBytes>> ahead = new ArrayDeque<>();
      long started = 0;
      while (started < Math.min(chunks, 2L * threads + 2)) {
        ahead.add(start(pool, new ChunkBytes(text.encoder(), gzip), started++));
      }
      long bytes = 0;
      for (long done = 1; done <= chunks; done++) {
        ChunkBytes chunk = await(ahead.remove());
        bytes += chunk.writeTo(out);
        if (started < chunks) {
          ahead.add(start(pool, chunk, started++));
        }
        progress.accept(to - (to - from) * (chunks - done) / chunks);
      }
      out.flush();
      return bytes;
    } finally {
      pool.shutdownNow();
    }
  }

  private static Future<ChunkBytes> start(ExecutorService pool, ChunkBytes bytes, long chunk) {
    return pool.submit(() -> bytes.fill(chunk));
  }

  private static ChunkBytes await(Future<ChunkBytes> chunk) throws IOException {
    try {
      // Future.get ignores an interrupt when the result is ready.
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      return chunk.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted before the graph was complete");
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(failure.getCause());
    }
  }

  /** A rename would replace a device or a pipe with a file. */
  private static boolean isStream(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  private static boolean isGzip(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** For {@code bib.csv.gz} it is {@code bib.nodes.csv.gz}. */
  private static Path nodeFile(Path file) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.csv)?(\\.gz)?$", "");
    return file.resolveSibling(stem + ".nodes.csv" + (isGzip(file) ? ".gz" : ""));
  }

  /** Makes the file's folder, and returns the file that a link leads to. */
  private static Path prepare(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InputException(file + " is a folder; name a file to write");
    }
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException("cannot write " + file + ": " + folder + " is not a folder");
    }
    if (!Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    return Files.exists(file) ? file.toRealPath() : file;
  }

  private static void requireRoom(Path file, double bytes, boolean gzip) {
    File folder = file.toAbsolutePath().toFile().getParentFile();
    long free = folder.getUsableSpace();
    double needed = gzip ? bytes / BEST_GZIP_RATIO : bytes;
    // A file system that reports no size at all does not know its free space either.
    if (needed > free && folder.getTotalSpace() > 0) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s would take %s %,.0f MB, but its disk has only %,.0f MB free",
              file,
              gzip ? "at least" : "about",
              needed / 1e6,
              free / 1e6));
    }
  }
}
