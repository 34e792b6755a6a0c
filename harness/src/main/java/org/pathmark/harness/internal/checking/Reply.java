package org.pathmark.harness.internal.checking;

/** What a text sends back. */
public enum Reply {
  /** The number of its answers, and no rows. */
  COUNT,
  /** Rows of node ids. */
  IDS,
  /** Rows of any values, with nodes by name. */
  VALUES
}
