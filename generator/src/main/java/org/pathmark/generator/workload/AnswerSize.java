package org.pathmark.generator.workload;

import java.util.Locale;

/** How many answers a query has, measured against the number of edges of its graph. */
enum AnswerSize {
  /** Fewer than one for every ten edges. */
  SMALL,
  /** At most one for each edge. */
  MEDIUM,
  /** More than the graph has edges. */
  LARGE,
  /** More than 50 for each edge and more than a million, which few engines count in good time. */
  HUGE;

  static AnswerSize of(double answers, long edges) {
    if (answers > Math.max(50.0 * edges, 1e6)) {
      return HUGE;
    }
    return answers > (double) edges ? LARGE : 10 * answers >= (double) edges ? MEDIUM : SMALL;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
