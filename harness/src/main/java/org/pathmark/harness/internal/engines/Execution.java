package org.pathmark.harness.internal.engines;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.Status;

/**
 * One timed and checked call.
 *
 * @param status how it ended
 * @param count the answer, if one came and was either wrong or in time
 * @param ms the time, if the status is ok
 * @param message why it is not ok
 * @param mayRunOn whether the engine may still be working on it
 * @param detail its parameters and what it was checked by, for a query that has parameters or own
 *     texts
 */
public record Execution(
    Status status,
    @Nullable BigInteger count,
    @Nullable Double ms,
    String message,
    boolean mayRunOn,
    Sample.@Nullable Detail detail) {
  public Execution(
      Status status,
      @Nullable BigInteger count,
      @Nullable Double ms,
      String message,
      boolean mayRunOn) {
    this(status, count, ms, message, mayRunOn, null);
  }

  static final Execution HUNG =
      new Execution(Status.TIMEOUT, null, null, "the engine hung past the limit", true);

  /** One that gave no answer, and left no work behind. */
  public static Execution failed(Status status, String message) {
    return new Execution(status, null, null, message, false);
  }

  /** Judges a call that took so long. */
  static Execution of(Outcome outcome, long nanos, Duration timeout, AnswerCheck check)
      throws IOException {
    if (outcome instanceof Outcome.Answer answer) {
      Optional<String> objection = check.objection(answer.count());
      if (objection.isPresent()) {
        return new Execution(Status.WRONG, answer.count(), null, objection.get(), false);
      }
      // An engine that is slow to notice the limit must not get a time that the others are denied.
      return nanos > timeout.toNanos()
          ? failed(Status.TIMEOUT, "the answer came after the limit")
          : new Execution(Status.OK, answer.count(), nanos / 1e6, "", false);
    }
    if (outcome instanceof Outcome.Timeout late) {
      return new Execution(Status.TIMEOUT, null, null, "", !late.stopped());
    }
    return outcome instanceof Outcome.Unsupported unsupported
        ? failed(Status.UNSUPPORTED, unsupported.reason())
        : failed(Status.ERROR, ((Outcome.Failure) outcome).message());
  }

  /** The same with other words. */
  public Execution saying(String message) {
    return new Execution(status, count, ms, message, mayRunOn, detail);
  }

  /** The same with all that its check has found. */
  Execution with(AnswerCheck check) {
    return check
        .finding()
        .map(
            found ->
                new Execution(
                    status,
                    count == null ? null : found.answers(),
                    ms,
                    status == Status.OK ? found.remark() : message,
                    mayRunOn,
                    found.detail()))
        .orElse(this);
  }
}
