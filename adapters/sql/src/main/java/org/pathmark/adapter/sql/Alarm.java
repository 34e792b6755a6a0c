package org.pathmark.adapter.sql;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;

/**
 * Ends one execution at a time when its deadline passes. Setting and clearing it seldom wakes its
 * thread, and once {@link #clear} has returned, nothing more is sent for that execution.
 */
final class Alarm implements AutoCloseable {
  /** A server forgets a cancel that comes between two messages, so it is sent again. */
  private static final long REPEAT = Duration.ofMillis(50).toNanos();

  /** How long after the deadline the client gives up on a server that does not react. */
  private static final long SILENCE = Duration.ofSeconds(5).toNanos();

  private static final Duration LONGEST = Duration.ofDays(365);

  private final Runnable cancel;
  private final Runnable giveUp;
  private boolean set;
  private boolean closed;
  private boolean sending;
  private long deadline = System.nanoTime();
  private long wakeUp = System.nanoTime() + LONGEST.toNanos();
  private volatile boolean rung;

  Alarm(Runnable cancel, Runnable giveUp) {
    this.cancel = cancel;
    this.giveUp = giveUp;
    Thread watcher = new Thread(this::watch, "pathmark-alarm");
    watcher.setDaemon(true);
    watcher.start();
  }

  synchronized void set(Duration timeout) {
    set = true;
    rung = false;
    ringAt(System.nanoTime() + (timeout.compareTo(LONGEST) < 0 ? timeout : LONGEST).toNanos());
  }

  /** Moves the deadline to this moment, if the alarm is set. */
  synchronized void ringNow() {
    if (set && !rung) {
      ringAt(System.nanoTime());
    }
  }

  private void ringAt(long time) {
    deadline = time;
    if (deadline - wakeUp < 0) {
      notifyAll();
    }
  }

  /** Whether the deadline of the latest execution passed before it was cleared. */
  boolean hasRung() {
    return rung;
  }

  /** Waits for a cancel that is on its way, which could otherwise hit the next execution. */
  synchronized void clear() {
    set = false;
    try {
      while (sending) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      giveUp.run();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }

  private void watch() {
    try {
      while (awaitDeadline()) {
        try {
          (isOverdue() ? giveUp : cancel).run();
        } finally {
          pauseAfterSending();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns false once the alarm is closed. */
  private synchronized boolean awaitDeadline() throws InterruptedException {
    while (!closed) {
      long now = System.nanoTime();
      if (set && deadline - now <= 0) {
        rung = true;
        sending = true;
        return true;
      }
      // The last deadline is kept while it lies ahead, since the next is likely to be later still.
      wakeUp = deadline - now > 0 ? deadline : now + LONGEST.toNanos();
      NANOSECONDS.timedWait(this, wakeUp - now);
    }
    return false;
  }

  private synchronized boolean isOverdue() {
    return System.nanoTime() - deadline > SILENCE;
  }

  private synchronized void pauseAfterSending() throws InterruptedException {
    sending = false;
    notifyAll();
    wakeUp = System.nanoTime() + REPEAT;
    NANOSECONDS.timedWait(this, REPEAT);
  }
}
