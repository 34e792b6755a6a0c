package org.pathmark.harness.internal.engines;

import java.time.Duration;

/**
 * How long the supervisor waits for an engine.
 *
 * @param grace how long past its timeout a query has to stop and confirm it
 * @param idle how long the processes of any other call may show no work
 * @param suspended how long one of them may stay suspended by a signal
 */
public record Patience(Duration grace, Duration idle, Duration suspended) {
  /** That of every command. */
  public static final Patience DEFAULT =
      new Patience(Duration.ofSeconds(15), Duration.ofMinutes(2), Duration.ofSeconds(10));
}
