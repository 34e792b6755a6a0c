package org.pathmark.generator.query;

/** One edge with the given label, followed backwards if {@code inverse}. */
public record Step(String label, boolean inverse) {
  /** The same edge, followed the other way. */
  public Step reversed() {
    return new Step(label, !inverse);
  }
}
