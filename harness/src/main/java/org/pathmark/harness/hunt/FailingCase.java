package org.pathmark.harness.hunt;

import java.util.Comparator;
import java.util.List;
import org.pathmark.adapter.api.Style;

/**
 * A case on which an engine fails.
 *
 * @param checks the failure that was found, and then the same query in the hunt's other forms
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

  /** The checks that fail, in an order that does not depend on which was found first. */
  List<Check> failures() {
    return checks.stream()
        .filter(Check::failed)
        .sorted(Comparator.comparing(Check::style).thenComparing(Check::form))
        .toList();
  }

  /** The styles that ask for all forms in which it fails. */
  List<Style> styles() {
    List<Style> styles = failures().stream().map(Check::style).toList();
    return styles.contains(Style.BEST) ? List.of(Style.BEST) : styles;
  }

  /** Findings are merged if they have this in common. */
  String identity() {
    // Graphs that could not be shrunk differ for no reason that has to do with the fault.
    Object size = state == State.SHRUNK ? found.edges().size() : state;
    List<String> forms = failures().stream().map(Check::form).toList();
    return List.of(failure().symptom(), forms, size, QueryParts.shape(found.query())).toString();
  }
}
