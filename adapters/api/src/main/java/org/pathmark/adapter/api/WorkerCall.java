package org.pathmark.adapter.api;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;

/**
 * Ends one call to a {@link Worker} early: first it asks the child, and after a grace it kills it.
 * Any thread may call it. It never touches a later call, and once {@link #end} has returned, {@link
 * #cancelled} and {@link #killed} no longer change.
 */
final class WorkerCall {
  /** One thread may be stuck asking a child that does not read, until the other kills that. */
  private static final ScheduledThreadPoolExecutor ALARMS = Alarms.start(2);

  private final ChildProcess process;
  private final Duration grace;
  private final List<Future<?>> alarms = new ArrayList<>();
  private boolean sent;
  private volatile boolean ended;
  private volatile boolean cancelled;
  private volatile boolean killed;

  /** Guards the choice between ending and killing, apart from the lock under which it writes. */
  private final Object verdict = new Object();

  WorkerCall(ChildProcess process, Duration grace) {
    this.process = process;
    this.grace = grace;
  }

  synchronized void cancelAfter(Duration limit) {
    alarms.add(ALARMS.schedule(this::cancel, NANOSECONDS.convert(limit), NANOSECONDS));
  }

  /** Notes that the whole request is in the pipe, so that a cancel may follow it. */
  synchronized void sent() {
    sent = true;
    if (cancelled) {
      ask();
    }
  }

  synchronized void cancel() {
    if (!ended && !cancelled) {
      cancelled = true;
      alarms.add(ALARMS.schedule(this::kill, grace.toNanos(), NANOSECONDS));
      if (sent) {
        ask();
      }
    }
  }

  /** A cancel is an empty line. The child skips one that comes too late. */
  private void ask() {
    try {
      process.input().write('\n');
      process.input().flush();
    } catch (IOException ignored) {
      // The child has ended, which the caller is about to see.
    }
  }

  private void kill() {
    synchronized (verdict) {
      if (!ended) {
        killed = true;
        process.kill();
      }
    }
  }

  synchronized void end() {
    synchronized (verdict) {
      ended = true;
    }
    alarms.forEach(alarm -> alarm.cancel(false));
  }

  boolean cancelled() {
    return cancelled;
  }

  boolean killed() {
    return killed;
  }
}
