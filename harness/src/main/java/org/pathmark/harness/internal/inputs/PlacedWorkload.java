package org.pathmark.harness.internal.inputs;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.Workload;

/**
 * A workload, with what is run for each of its queries on each of some graphs.
 *
 * @param workload the queries as they were written
 * @param queries for each of them, its form on each graph
 */
record PlacedWorkload(Workload workload, List<List<Placed>> queries) {
  /** A query on one graph, with the name of the start that has been put into it, if any. */
  record Placed(Query query, @Nullable String start) {}

  /** A workload that runs as it is on so many graphs. */
  static PlacedWorkload of(Workload workload, int graphs) {
    return new PlacedWorkload(
        workload,
        workload.queries().stream()
            .map(each -> Collections.nCopies(graphs, new Placed(each.query(), null)))
            .toList());
  }
}
