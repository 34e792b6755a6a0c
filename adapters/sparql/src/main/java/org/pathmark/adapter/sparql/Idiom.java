package org.pathmark.adapter.sparql;

import java.util.Locale;

/**
 * A further way to write a query, for a server that evaluates patterns one after another and each
 * path from its bound end, as Jena does. None is always the best, so a trial decides.
 */
enum Idiom {
  /**
   * A path between two known ends is followed from its other end, and from a constant only once.
   */
  OTHER_END,
  /** A repeated sequence starts in its middle, so that a hub there is expanded only once. */
  ROTATED,
  /** What only filters stands in {@code FILTER EXISTS}, which stops at the first match. */
  EXISTS,
  /** The planner's order, without its {@code DISTINCT} subqueries. */
  FLAT;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
