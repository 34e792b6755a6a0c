package org.pathmark.harness.internal.traffic;

/** Ends a warm-up when the engine has stopped getting faster. */
final class WarmUpWatch {
  private static final int WINDOW_SECONDS = 5;

  /** A window is faster if it beats every earlier one by this factor. */
  private static final double GAIN = 1.05;

  private static final int WINDOWS_WITHOUT_GAIN = 2;

  private long before;
  private long best;
  private int steady;

  /** Takes the answers so far, each second, and tells whether they have settled. */
  boolean hasSettled(int second, long answers) {
    if (second % WINDOW_SECONDS == 0) {
      long own = answers - before;
      steady = own > GAIN * best ? 0 : steady + 1;
      best = Math.max(best, own);
      before = answers;
    }
    return hasSettled();
  }

  boolean hasSettled() {
    return steady >= WINDOWS_WITHOUT_GAIN;
  }
}
