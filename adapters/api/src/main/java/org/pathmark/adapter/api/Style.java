package org.pathmark.adapter.api;

import java.util.Locale;

/** Who orders the joins of a translated query. */
public enum Style {
  /** Pathmark's planner does, in the same way for every language. */
  PLANNED,
  /** The engine does. The text is the shortest exact query that a user would type. */
  DIRECT,
  /**
   * A trial picks the fastest of an engine's exact texts. That takes a server, so a translator or
   * an {@link Engine} is never asked for this style in a run.
   */
  BEST,
  /**
   * The text is the user's. Only a run with such texts has this style, and no dialect is asked for
   * it.
   */
  OWN;

  /** Its name in flags, suites and results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
