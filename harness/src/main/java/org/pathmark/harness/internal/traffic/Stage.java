package org.pathmark.harness.internal.traffic;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A load that is held for some time.
 *
 * @param rate requests a second; null if each client sends as soon as it is answered
 * @param updates writes a second
 * @param seed of the order of the requests
 */
record Stage(int clients, @Nullable Double rate, Duration duration, int updates, long seed) {
  /** How many writes are due in it. */
  int writes() {
    return writes(updates, duration);
  }

  static int writes(int updates, Duration duration) {
    return Math.toIntExact((long) Math.ceil(updates * (double) duration.toMillis() / 1000));
  }
}
