package org.pathmark.harness.internal.engines;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Kills an engine whose call does not return. The call stays on its thread, so no hand-over is
 * timed.
 */
final class Watchdog implements AutoCloseable {
  private static final long INTERVAL_NANOS = Duration.ofSeconds(1).toNanos();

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

  /**
   * After the delay, and then every second, asks for a reason to kill, and kills if there is one.
   */
  Alarm watch(Duration delay, Supplier<Optional<String>> reason, Runnable kill) {
    Alarm alarm = new Alarm(reason, kill);
    alarm.pending =
        timer.scheduleWithFixedDelay(alarm::check, delay.toNanos(), INTERVAL_NANOS, NANOSECONDS);
    return alarm;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  /** Once it is disarmed, the engine has either been killed or never will be. */
  static final class Alarm {
    private final Supplier<Optional<String>> reason;
    private final Runnable kill;
    private @Nullable Future<?> pending;
    private boolean off;
    private Optional<String> killedFor = Optional.empty();

    private Alarm(Supplier<Optional<String>> reason, Runnable kill) {
      this.reason = reason;
      this.kill = kill;
    }

    private synchronized void check() {
      if (!off && killedFor.isEmpty()) {
        killedFor = reason.get();
        killedFor.ifPresent(unused -> kill.run());
      }
    }

    /** Ends the watch, and tells why the engine was killed, if it was. */
    synchronized Optional<String> disarm() {
      off = true;
      if (pending != null) {
        pending.cancel(false);
      }
      return killedFor;
    }
  }
}
