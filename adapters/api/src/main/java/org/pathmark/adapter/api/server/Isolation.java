package org.pathmark.adapter.api.server;

/** What an engine's manual promises a query that runs while a transaction commits. */
public enum Isolation {
  /** The query sees the graph as it was at one moment. */
  SNAPSHOT,

  /** Each edge that the query sees was committed, but it may see only a part of a transaction. */
  READ_COMMITTED,

  /** The adapter cannot tell. */
  UNKNOWN
}
