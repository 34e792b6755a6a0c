package org.pathmark.generator.workload;

import java.util.function.Consumer;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.schema.Schema;

/** Generates workloads. The result depends on the arguments alone, never on a clock or machine. */
public final class WorkloadGenerator {
  private WorkloadGenerator() {}

  /**
   * The queries that the specification asks for. Binary queries get the classes in turn, in
   * proportion to their weights.
   *
   * @param warnings is told of each wish that the schema could not meet
   * @throws org.pathmark.generator.InputException if the schema gives none of the classes asked for
   */
  public static Workload generate(
      Schema schema,
      WorkloadSpec spec,
      long seed,
      SelectivityMode mode,
      Consumer<String> warnings) {
    return new WorkloadBuilder(schema, spec, seed, mode, warnings).build();
  }

  /**
   * Replaces each query's first head variable with a node drawn from its answers on the graph. Such
   * a query has one variable fewer in its head, and no selectivity class.
   *
   * @param warnings is told of the queries that stay as they were
   */
  public static Workload bind(
      Workload workload, Graph graph, long seed, Consumer<String> warnings) {
    return new Binder(graph, seed, warnings).bind(workload);
  }
}
