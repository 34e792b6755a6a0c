package org.pathmark.generator.format;

import java.util.List;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.workload.WorkloadSpec;

/**
 * What a YAML or gMark XML configuration holds.
 *
 * @param name the scenario's name in results
 * @param schema the types, predicates and constraints
 * @param sizes the numbers of nodes to use where a command gives none; may be empty
 * @param workloads the workloads, in the order declared; may be empty
 */
public record Configuration(
    String name, Schema schema, List<Long> sizes, List<WorkloadSpec> workloads) {
  public Configuration {
    sizes = List.copyOf(sizes);
    workloads = List.copyOf(workloads);
  }
}
