package org.pathmark.harness.internal.timing;

import org.pathmark.adapter.api.Style;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.results.Task;

/**
 * A query as one engine gets it in one style on one graph.
 *
 * @param title its name in a line for the user
 */
record EngineQuery(Task task, String title, BoundQuery bound, Style style) {
  /** Whether it is the request that finds nothing. */
  boolean isEmpty() {
    return task.query().query() < 0;
  }
}
