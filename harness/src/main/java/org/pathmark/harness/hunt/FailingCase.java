package org.pathmark.harness.hunt;

import java.util.List;
import org.pathmark.adapter.api.Style;

/**
 * A case on which an engine fails.
 *
 * @param checks the failure that was found, and then the same query in the hunt's other style
 */
record FailingCase(Case found, List<Check> checks, State state) {
  /** How far the shrinking came. */
  enum State {
    /** No simpler case that was tried fails, and this one failed alone on a new engine. */
    SHRUNK,
    /** The time ran out or the engine could not be loaded, so a simpler case may fail too. */
    UNFINISHED,
    /** It failed once, and not again on a new engine. */
    NOT_REPEATED
  }

  Check failure() {
    return checks.get(0);
  }

  /** The styles in which it fails. */
  List<Style> styles() {
    return checks.stream().filter(Check::failed).map(Check::style).sorted().toList();
  }

  /** Findings are merged if they have this in common. */
  String identity() {
    // Graphs that could not be shrunk differ for no reason that has to do with the fault.
    Object size = state == State.SHRUNK ? found.edges().size() : state;
    return List.of(failure().symptom(), styles(), size, QueryParts.shape(found.query())).toString();
  }
}
