package org.pathmark.harness.compare;

import java.util.Locale;

/** What became of a query or a workload, from the worst news to the least. */
enum Verdict {
  /** It now fails, times out, is wrong or was not run. */
  FAILS,
  SLOWER,
  FASTER,
  /** It now finishes. */
  FIXED,
  INCONCLUSIVE,
  UNCHANGED,
  /** It has no time in either run, and fails no worse than before. */
  UNTIMED;

  boolean isRegression() {
    return this == FAILS || this == SLOWER;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
