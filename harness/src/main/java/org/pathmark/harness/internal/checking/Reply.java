package org.pathmark.harness.internal.checking;

import org.pathmark.adapter.api.Translator.Result;

/** What a text sends back. */
public enum Reply {
  /** The number of its answers, and no rows. */
  COUNT,
  /** Rows of node ids. */
  IDS,
  /** Rows of any values, with nodes by name. */
  VALUES;

  /** That of a text with this result, which may be in a user's syntax. */
  public static Reply of(Result result, boolean own) {
    return result == Result.COUNT ? COUNT : own ? VALUES : IDS;
  }
}
