package org.pathmark.harness.run;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Engine;

/**
 * Kills an engine whose call does not return. The call stays on its thread, so no hand-over is
 * timed.
 */
final class Watchdog implements AutoCloseable {
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread thread = new Thread(task, "pathmark-watchdog");
            thread.setDaemon(true);
            return thread;
          });

  Watchdog() {
    timer.setRemoveOnCancelPolicy(true);
  }

  /** Kills the engine after the limit, unless the alarm is disarmed first. */
  Alarm watch(Engine engine, Duration limit) {
    Alarm alarm = new Alarm(engine);
    alarm.pending = timer.schedule(alarm::ring, limit.toNanos(), TimeUnit.NANOSECONDS);
    return alarm;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  /** Once it is disarmed, the engine has either been killed or never will be. */
  static final class Alarm {
    private final Engine engine;
    private @Nullable Future<?> pending;
    private boolean off;
    private boolean rang;

    private Alarm(Engine engine) {
      this.engine = engine;
    }

    private synchronized void ring() {
      if (!off) {
        rang = true;
        engine.kill();
      }
    }

    /** Ends the watch, and tells whether the engine was killed. */
    synchronized boolean disarm() {
      off = true;
      if (pending != null) {
        pending.cancel(false);
      }
      return rang;
    }
  }
}
