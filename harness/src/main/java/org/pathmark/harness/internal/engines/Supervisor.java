package org.pathmark.harness.internal.engines;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What all engines of one command share: a watchdog, temporary folders and a place for logs. On
 * Ctrl-C it closes them, so that nothing of ours stays on a user's server or disk.
 */
public final class Supervisor implements AutoCloseable {
  final Patience patience;
  final Consumer<String> notices;
  final Watchdog watchdog = new Watchdog();
  final Scratch scratch;
  final Set<Installation> open = ConcurrentHashMap.newKeySet();

  private final Path logs;
  private final Thread hook;
  private volatile boolean keepsLogs;

  /**
   * Starts no engine yet.
   *
   * @param logs the folder for the engines' logs; without one, they are temporary
   * @param notices takes lines for the user, from any thread
   * @param farewell the line for Ctrl-C
   */
  public Supervisor(
      @Nullable Path logs, Patience patience, Consumer<String> notices, String farewell)
      throws IOException {
    this.patience = patience;
    this.notices = notices;
    scratch = new Scratch(notices);
    keepsLogs = logs != null;
    this.logs = logs != null ? logs.toAbsolutePath() : scratch.create();
    hook =
        new Thread(
            () -> {
              notices.accept(farewell);
              cleanUp();
            },
            "pathmark-shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Throws once the JVM has begun to exit: a failure from then on is not the engine's. */
  public static void requireRunning() throws InterruptedIOException {
    try {
      // Asking the JVM leaves no gap in which another hook could run before ours has set a flag.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException exiting) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Leaves even temporary logs on the disk, because a message to the user may point to them. */
  public void keepLogs() {
    keepsLogs = true;
  }

  Path log(String engine) {
    return logs.resolve(FileNames.of(engine) + ".log");
  }

  private void cleanUp() {
    open.forEach(Installation::close);
    if (!keepsLogs) {
      scratch.remove(logs);
    }
    scratch.close();
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook is cleaning up.
      return;
    }
    cleanUp();
    watchdog.close();
  }
}
