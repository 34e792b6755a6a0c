package org.pathmark.harness.internal.traffic.results;

import java.util.Locale;

/** How a request ended. */
public enum Ending {
  /** The answer was right for a version of the graph that the request may have seen. */
  RIGHT,
  /** The answer was right only for an older version. */
  STALE,
  /** The answer mixes several versions that the request may have seen. */
  TORN,
  WRONG,
  /** An answer came, and there is nothing to check it against. */
  UNCHECKED,
  TIMEOUT,
  ERROR,
  /** No client was free before it was too late to send it. */
  SKIPPED,
  /** The engine has no text for it. */
  UNSUPPORTED;

  /** The name as files and reports spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean wasSent() {
    return this != SKIPPED && this != UNSUPPORTED;
  }

  /** Whether its time is that of an answer. */
  boolean isTimed() {
    return this == RIGHT || this == TORN || this == UNCHECKED;
  }

  /** Whether it was given up, so that an answer would have taken longer than its time. */
  boolean isGivenUp() {
    return this == TIMEOUT || this == SKIPPED;
  }
}
