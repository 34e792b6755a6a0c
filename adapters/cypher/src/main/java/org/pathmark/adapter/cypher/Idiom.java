package org.pathmark.adapter.cypher;

import java.util.Locale;

/** A way to write a plan that is faster on some graphs and slower on others. */
enum Idiom {
  /** The planned style itself. */
  NONE,

  /**
   * Answers a rule that starts from every node in a subquery for each start. Each DISTINCT then
   * holds the nodes of one start, where it would hold the pairs of all.
   */
  PER_START,

  /**
   * Searches a star from many nodes once for all of them. Neo4j's own expansion is faster for each
   * edge, but begins anew at every node.
   */
  SHARED_SEARCH,

  /** Writes a star of steps in different directions as a quantified path pattern. */
  QUANTIFIED;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
