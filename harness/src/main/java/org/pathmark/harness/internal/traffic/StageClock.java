package org.pathmark.harness.internal.traffic;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** The time of a stage, in nanoseconds since its start, and its end. All its threads share one. */
final class StageClock {
  /** The start lies so far ahead, so that all threads are waiting for it. */
  private static final long LEAD = Duration.ofMillis(20).toNanos();

  /** A sleeping thread notices an early end within this time. */
  private static final long LONGEST_SLEEP = Duration.ofMillis(100).toNanos();

  private volatile long origin;
  private final long timeout;
  private final long drain;
  private volatile long end;
  private volatile boolean stopped;

  /**
   * A clock that has not started.
   *
   * @param timeout how long a request may wait to be sent
   * @param drain how long after the end one that was due before it may still be sent
   */
  StageClock(Duration duration, Duration timeout, Duration drain) {
    end = duration.toNanos();
    this.timeout = timeout.toNanos();
    this.drain = drain.toNanos();
  }

  void start() {
    origin = System.nanoTime() + LEAD;
  }

  long now() {
    return System.nanoTime() - origin;
  }

  /** When it ends, or has ended. */
  long end() {
    return end;
  }

  /** Waits until this time, and tells whether the stage has not been stopped by then. */
  boolean await(long time) {
    for (long left = time - now(); left > 0 && !stopped; left = time - now()) {
      LockSupport.parkNanos(Math.min(left, LONGEST_SLEEP));
    }
    return !stopped;
  }

  /** Whether a request is no longer worth sending. */
  boolean isTooLate(long due, long now) {
    return now - due > timeout || now > end + drain;
  }

  /** Ends the stage early. Nothing more is sent. */
  synchronized void stop() {
    end = Math.max(0, Math.min(end, now()));
    stopped = true;
  }
}
