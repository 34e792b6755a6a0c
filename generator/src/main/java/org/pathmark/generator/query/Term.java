package org.pathmark.generator.query;

/** An endpoint of a conjunct. */
public sealed interface Term {
  /** A variable. Its name is any text, without the leading question mark. */
  record Variable(String name) implements Term {}

  /** A node, by its name in the graph. A generated node's name is its id in decimal. */
  record Constant(String node) implements Term {}
}
