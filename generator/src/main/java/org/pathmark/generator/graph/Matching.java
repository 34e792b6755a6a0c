package org.pathmark.generator.graph;

/** What happens where the two sides of a constraint ask for different numbers of edges. */
public enum Matching {
  /** One side leads with its degrees exact, and the other's are scaled to fit. */
  STRETCH,

  /** The side with more slots loses some at random, as in Fig. 5. */
  TRUNCATE
}
