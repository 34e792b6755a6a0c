package org.pathmark.generator.workload;

import java.util.Random;
import java.util.function.Consumer;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.schema.Schema;

/**
 * Generates the workloads of one schema, one after another. The result depends on the arguments
 * alone, never on a clock or machine. It is not safe for several threads.
 */
public final class WorkloadGenerator {
  private final Schema schema;
  private final long seed;
  private final SelectivityMode mode;
  private final CandidateFilter filter;

  /** A generator that has given no query yet. */
  public WorkloadGenerator(Schema schema, long seed, SelectivityMode mode) {
    this.schema = schema;
    this.seed = seed;
    this.mode = mode;
    filter =
        switch (mode) {
          case ALGEBRA -> CandidateFilter.ALGEBRA;
          case VERIFIED -> new Verifier(schema, new Pilots(schema, seed));
          case STRICT -> new StrictFilter(schema, seed);
        };
  }

  /**
   * The queries that the specification asks for. Binary queries get the classes in turn, in
   * proportion to their weights.
   *
   * <p>A strict query has other answers than every query that this generator gave before. So a
   * strict workload depends on the earlier ones, and may have fewer queries than it asks for, or
   * none. In the other modes, the earlier workloads make no difference.
   *
   * @param warnings is told of each wish that the schema could not meet
   * @throws org.pathmark.generator.InputException if the schema allows no edge, or if the mode is
   *     not strict and the schema gives none of the classes asked for
   */
  public Workload next(WorkloadSpec spec, Consumer<String> warnings) {
    if (spec.forms().isEmpty()) {
      return new WorkloadBuilder(schema, spec, seed, mode, filter, warnings).build();
    }
    Random random = new Random(Draws.derive(seed, "forms " + spec.name()));
    return new FormWorkloadBuilder(spec, new FormDrawer(schema, random)::draw, filter)
        .build(warnings);
  }

  /** The {@linkplain #next first workload} of a new generator. */
  public static Workload generate(
      Schema schema,
      WorkloadSpec spec,
      long seed,
      SelectivityMode mode,
      Consumer<String> warnings) {
    return new WorkloadGenerator(schema, seed, mode).next(spec, warnings);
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
