package org.pathmark.harness.run;

import java.io.InterruptedIOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Closes the open engines on Ctrl-C, so that nothing of ours stays on a user's server or disk. */
final class Shutdown implements AutoCloseable {
  private final Set<Instance> open = ConcurrentHashMap.newKeySet();
  private final Thread hook;

  Shutdown(Runnable farewell) {
    hook =
        new Thread(
            () -> {
              farewell.run();
              open.forEach(Instance::close);
            },
            "pathmark-shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Throws once the JVM has begun to exit: a failure from then on is not the engine's. */
  static void check() throws InterruptedIOException {
    try {
      // Asking the JVM leaves no gap in which another hook could run before ours has set a flag.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException exiting) {
      throw new InterruptedIOException("interrupted");
    }
  }

  void add(Instance instance) {
    open.add(instance);
  }

  void remove(Instance instance) {
    open.remove(instance);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook is running.
    }
  }
}
