package org.pathmark.harness.internal.traffic.results;

import java.util.Locale;

/** Whether some requests met the objective. */
public enum Verdict {
  HOLDS,
  MISSES,
  /** They were too few to tell. */
  UNDECIDED,
  /** An answer was wrong or stale, or torn against the engine's promise, or a write was lost. */
  WRONG;

  /** The name as files and reports spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
