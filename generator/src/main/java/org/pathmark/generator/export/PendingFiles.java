package org.pathmark.generator.export;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Files that get their names only once all of them are complete. Until then each is called {@code
 * NAME.RANDOM.partial}, and a failure or a signal that the JVM can catch removes it.
 */
final class PendingFiles implements AutoCloseable {
  private final Map<Path, Path> targets = new LinkedHashMap<>();
  private final Thread onExit = new Thread(this::discard, "discard-partial-files");
  private boolean discarded;

  PendingFiles() {
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Opens the stand-in for a file. */
  synchronized OutputStream create(Path target) throws IOException {
    requireLive();
    String random = Integer.toHexString(ThreadLocalRandom.current().nextInt());
    Path partial = target.resolveSibling(target.getFileName() + "." + random + ".partial");
    try {
      // Not Files.createTempFile, whose files only their owner may read.
      OutputStream out = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
      targets.put(partial, target);
      return out;
    } catch (AccessDeniedException denied) {
      throw (IOException) new AccessDeniedException(target.toString()).initCause(denied);
    }
  }

  /** Gives the files their names, in the order created. */
  synchronized void publish() throws IOException {
    requireLive();
    for (Map.Entry<Path, Path> file : targets.entrySet()) {
      Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
    }
    targets.clear();
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and finds nothing left to do.
    }
  }

  private void requireLive() throws InterruptedIOException {
    if (discarded) {
      throw new InterruptedIOException("interrupted before the graph was complete");
    }
  }

  private synchronized void discard() {
    discarded = true;
    for (Path partial : targets.keySet()) {
      try {
        Files.deleteIfExists(partial);
      } catch (IOException stuck) {
        // Its name says that it is incomplete, and the failure that led here matters more.
      }
    }
  }
}
