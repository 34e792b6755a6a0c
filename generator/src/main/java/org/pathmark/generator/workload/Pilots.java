package org.pathmark.generator.workload;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Estimate;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Schema;

/**
 * Small graphs of a schema on which candidates are tried, generated when first needed. A series is
 * one seed at three sizes. Its seed is derived, so it is not that of a graph that will be measured.
 */
final class Pilots {
  /** The sizes span those of the paper's selectivity study, by a factor of 4 each. */
  enum Size {
    SMALL(2_000),
    MEDIUM(8_000),
    LARGE(32_000);

    final long nodes;

    Size(long nodes) {
      this.nodes = nodes;
    }
  }

  private record Key(int series, Size size) {}

  private static final long MAX_EDGES = 10_000_000;
  private static final int MAX_SHRINKING = 8;

  /** Beyond this work a count is scaled up from a sample. */
  private static final long LEAST_WORK = 2_000_000;

  /** Dense graphs and stars need more even for a sample. */
  private static final long MOST_WORK = 64 * LEAST_WORK;

  private static final Budget SEARCH = Budget.ofWork(MOST_WORK);

  private final Schema schema;
  private final long seed;
  private final int shrinking;
  private final Map<Key, Evaluator> evaluators = new ConcurrentHashMap<>();

  Pilots(Schema schema, long seed) {
    this.schema = schema;
    this.seed = seed;
    shrinking = shrinking(schema);
  }

  /** The factor by which a very dense schema's pilots are smaller. */
  private static int shrinking(Schema schema) {
    for (int factor = 1; factor <= MAX_SHRINKING; factor *= 2) {
      GraphPlan plan = GraphPlan.of(schema, Size.LARGE.nodes / factor, Matching.STRETCH);
      if (plan.edgeCount() <= MAX_EDGES && plan.nodeCount() <= MAX_EDGES) {
        return factor;
      }
    }
    throw new InputException(
        "even small graphs of this schema have over 10 million nodes or edges, too many to verify"
            + " queries on; use --selectivity algebra");
  }

  /** The number of answers of a binary query, or 0 if it was too costly to find out. */
  double count(Query query, int series, Size size) {
    for (long work = LEAST_WORK; work <= MOST_WORK; work *= 4) {
      Optional<Estimate> estimate = evaluator(series, size).estimate(query, work, seed);
      if (estimate.isPresent()) {
        return estimate.get().count();
      }
    }
    return 0;
  }

  boolean hasAnswer(Query query, int series, Size size) {
    return evaluator(series, size).hasAnswer(query, SEARCH).orElse(false);
  }

  /** Generates the graphs of a series, after which several threads may count on them. */
  void prepare(int series) {
    for (Size size : Size.values()) {
      evaluator(series, size);
    }
  }

  Graph graph(int series, Size size) {
    long graphSeed = Draws.derive(seed, "pilot " + series);
    return GeneratedGraph.of(schema, size.nodes / shrinking, graphSeed, Matching.STRETCH);
  }

  Evaluator evaluator(int series, Size size) {
    return evaluators.computeIfAbsent(
        new Key(series, size), unused -> Evaluator.of(graph(series, size)));
  }
}
