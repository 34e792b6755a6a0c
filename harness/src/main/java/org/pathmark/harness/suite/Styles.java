package org.pathmark.harness.suite;

/** The styles of translation in which an engine is timed. */
public enum Styles {
  /** Pathmark orders the joins. */
  PLANNED,
  /** The engine orders the joins. */
  DIRECT,
  /** Each of the two, on one load and one process. The direct results are named ENGINE+direct. */
  BOTH,
  /** The fastest of the engine's exact texts, as an untimed trial finds it. */
  BEST
}
