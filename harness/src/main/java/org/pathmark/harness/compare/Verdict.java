package org.pathmark.harness.compare;

import java.util.Locale;

/** What became of a query, a workload or a cost, from the worst news to the least. */
enum Verdict {
  /** It now fails, times out, is wrong or was not run. */
  FAILS,
  SLOWER,
  /** A store, a process's memory or a query's work grew. */
  LARGER,
  FASTER,
  SMALLER,
  /** It now finishes. */
  FIXED,
  INCONCLUSIVE,
  UNCHANGED,
  /** It has no time in either run, and fails no worse than before. */
  UNTIMED;

  boolean isRegression() {
    return this == FAILS || this == SLOWER || this == LARGER;
  }

  boolean isDecided() {
    return this != INCONCLUSIVE && this != UNTIMED;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
