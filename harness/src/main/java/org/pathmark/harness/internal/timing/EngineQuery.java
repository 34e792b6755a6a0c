package org.pathmark.harness.internal.timing;

import org.pathmark.adapter.api.Style;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.results.Task;

/** A query as one engine gets it in one style on one graph. */
record EngineQuery(Task task, Query query, Style style) {
  /** Its name in a line for the user. */
  String title() {
    return task.query().query() < 0
        ? "the empty request"
        : task.query().workload() + " " + task.query().query();
  }
}
