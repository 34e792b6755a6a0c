package org.pathmark.harness.internal.traffic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.results.Status;

/** What went wrong in a stage, other than an answer. All its threads share one. */
final class Troubles {
  private final StageClock clock;
  private @Nullable String failure;
  private boolean crashed;
  private boolean mayRunOn;
  private @Nullable Throwable own;

  Troubles(StageClock clock) {
    this.clock = clock;
  }

  /** Takes note of a call that the engine did not confirm to have stopped. */
  synchronized void mayRunOn() {
    mayRunOn = true;
  }

  /** Ends the stage, since the engine no longer answers after a call that ended so. */
  synchronized void engineGone(Outcome after, String why) {
    if (failure == null) {
      crashed = after instanceof Outcome.Failure;
      failure = crashed ? why : "the engine was killed to end a call that ran past the timeout";
    }
    clock.stop();
  }

  /** Ends the stage for a failure that is not the engine's, such as a full disk. */
  synchronized void ownFailure(Throwable thrown) {
    own = requireNonNullElse(own, thrown);
    clock.stop();
  }

  /** Throws such a failure on the driver's thread. */
  synchronized void rethrow() throws IOException {
    if (own instanceof IOException failed) {
      throw failed;
    } else if (own instanceof Error error) {
      throw error;
    } else if (own != null) {
      throw new IllegalStateException(own);
    }
  }

  /** Why the engine could not go on, if so. */
  synchronized @Nullable String failure() {
    return failure;
  }

  /** The execution that the supervisor has to clean up after, if there is one. */
  synchronized Optional<Execution> worst() {
    if (crashed) {
      return Optional.of(Execution.failed(Status.ERROR, requireNonNull(failure)));
    }
    return mayRunOn
        ? Optional.of(new Execution(Status.TIMEOUT, null, null, "", true))
        : Optional.empty();
  }
}
