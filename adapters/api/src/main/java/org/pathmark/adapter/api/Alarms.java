package org.pathmark.adapter.api;

import java.util.concurrent.ScheduledThreadPoolExecutor;

/** Makes the threads that watch over a call with a time limit. */
final class Alarms {
  private Alarms() {}

  /** Threads that already run, so that no timed call starts them, and that keep no JVM alive. */
  static ScheduledThreadPoolExecutor start(int threads) {
    var alarms =
        new ScheduledThreadPoolExecutor(
            threads,
            task -> {
              Thread thread = new Thread(task, "pathmark-worker-alarms");
              thread.setDaemon(true);
              return thread;
            });
    alarms.setRemoveOnCancelPolicy(true);
    alarms.prestartAllCoreThreads();
    return alarms;
  }
}
