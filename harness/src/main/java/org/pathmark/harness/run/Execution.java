package org.pathmark.harness.run;

import java.math.BigInteger;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.harness.results.Status;

/**
 * One timed and checked call.
 *
 * @param status how it ended
 * @param count the answer, if one came and was either wrong or in time
 * @param ms the time, if the status is ok
 * @param message why it is not ok
 * @param mayRunOn whether the engine may still be working on it
 */
record Execution(
    Status status,
    @Nullable BigInteger count,
    @Nullable Double ms,
    String message,
    boolean mayRunOn) {

  static Execution failed(Status status, String message) {
    return new Execution(status, null, null, message, false);
  }

  /**
   * Executes a query once.
   *
   * @param grace how long after the timeout the engine is killed, if it has not stopped by itself
   * @param expected the right count, if known
   */
  static Execution of(
      Engine engine,
      PreparedQuery query,
      Duration timeout,
      Duration grace,
      Watchdog watchdog,
      @Nullable BigInteger expected) {
    Watchdog.Alarm alarm = watchdog.watch(engine, timeout.plus(grace));
    Outcome outcome;
    long start = System.nanoTime();
    try {
      outcome = query.execute(timeout);
    } catch (RuntimeException defect) {
      outcome = new Outcome.Failure(defect.toString());
    }
    long nanos = System.nanoTime() - start;
    if (alarm.disarm()) {
      return new Execution(Status.TIMEOUT, null, null, "the engine hung past the limit", true);
    }
    if (outcome instanceof Outcome.Answer answer) {
      BigInteger count = answer.count();
      if (expected != null && !expected.equals(count)) {
        return new Execution(Status.WRONG, count, null, "expected " + expected, false);
      }
      // An engine that is slow to notice the limit must not get a time that the others are denied.
      return nanos > timeout.toNanos()
          ? failed(Status.TIMEOUT, "the answer came after the limit")
          : new Execution(Status.OK, count, nanos / 1e6, "", false);
    }
    if (outcome instanceof Outcome.Timeout late) {
      return new Execution(Status.TIMEOUT, null, null, "", !late.stopped());
    }
    return outcome instanceof Outcome.Unsupported unsupported
        ? failed(Status.UNSUPPORTED, unsupported.reason())
        : failed(Status.ERROR, ((Outcome.Failure) outcome).message());
  }
}
