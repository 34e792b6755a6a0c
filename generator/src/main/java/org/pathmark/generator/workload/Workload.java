package org.pathmark.generator.workload;

import java.util.List;

/** A named list of queries, numbered from 0. */
public record Workload(String name, List<WorkloadQuery> queries) {
  public Workload {
    queries = List.copyOf(queries);
  }
}
