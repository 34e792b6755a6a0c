package org.pathmark.generator.workload;

/** The whole numbers from {@code min} to {@code max}, both included. */
public record Range(int min, int max) {
  public Range {
    if (min < 0 || max < min) {
      throw new IllegalArgumentException("a range needs 0 <= min <= max");
    }
  }
}
