package org.pathmark.generator.reference;

/**
 * What one evaluation may use before it gives up. Both parts are counted, not measured, so the same
 * query on the same graph gives up on every machine or on none.
 *
 * @param work the number of steps, each about one visit to an edge
 * @param bytes the memory for intermediate results, beside the index of the graph and the threads'
 *     scratch space
 */
public record Budget(long work, long bytes) {
  /** Roughly a minute of work, and 1 GiB. */
  public static final Budget DEFAULT = new Budget(10_000_000_000L, 1L << 30);

  public Budget {
    if (work < 0 || bytes < 0) {
      throw new IllegalArgumentException("a budget must be at least 0");
    }
  }

  /** The given work, with the default memory. */
  public static Budget ofWork(long work) {
    return new Budget(work, DEFAULT.bytes);
  }
}
