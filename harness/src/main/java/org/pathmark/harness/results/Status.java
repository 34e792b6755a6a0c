package org.pathmark.harness.results;

/** How an execution, or a query on one graph and engine, ended. Only {@link #OK} has a time. */
public enum Status {
  OK,
  WRONG,
  TIMEOUT,
  ERROR,
  UNSUPPORTED,
  /** Not sent, because it timed out on a smaller graph. */
  SKIPPED;

  /** The name as files and reports spell it. */
  public String label() {
    return Csv.label(this);
  }
}
