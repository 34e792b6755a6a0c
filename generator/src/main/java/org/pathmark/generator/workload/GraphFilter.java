package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Estimate;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.selectivity.ChainSampler.Chain;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * Accepts the queries that are strict on one given graph, and whose answers can be counted exactly
 * with work in proportion to the graph. So a run can check every engine's count of them.
 */
final class GraphFilter implements CandidateFilter {
  private static final long WORK_PER_EDGE_TO_ESTIMATE = 10;
  private static final long WORK_PER_EDGE_TO_COUNT = 100;

  /** A smaller graph gets the work of one with so many edges. */
  private static final long LEAST_EDGES = 250_000;

  private final Evaluator evaluator;
  private final StrictRules rules;
  private final long edges;
  private final long seed;
  private final Map<Query, Double> counts = new HashMap<>();
  private final List<Query> taken = new ArrayList<>();

  GraphFilter(Evaluator evaluator, StrictRules rules, long edges, long seed) {
    this.evaluator = evaluator;
    this.rules = rules;
    this.edges = edges;
    this.seed = seed;
  }

  static long workToCount(long edges) {
    return WORK_PER_EDGE_TO_COUNT * Math.max(LEAST_EDGES, edges);
  }

  /** One graph cannot show how a result grows. */
  @Override
  public boolean predicts(Chain chain, SelectivityClass wanted) {
    return false;
  }

  /**
   * The number of answers, perhaps from a sample. Where even a sample is too costly, the query most
   * likely crosses much of the graph from each start, and the estimate is infinite.
   *
   * <p>The evaluator has no faster way to count a cycle than the one that it samples by. So a cycle
   * is counted in full, or else its estimate is NaN. It gets more work for that, above all without
   * a star, since a triangle often succeeds where a closure from each node cannot.
   */
  Estimate estimate(Query query, Shape shape) {
    boolean cycle = shape == Shape.CYCLE;
    long work =
        cycle
            ? workToCount(edges) / (Rewrites.stars(query).isEmpty() ? 2 : 6)
            : WORK_PER_EDGE_TO_ESTIMATE * Math.max(LEAST_EDGES, edges);
    Optional<Estimate> estimate = evaluator.estimate(query, work, seed);
    estimate.filter(Estimate::exact).ifPresent(exact -> counts.put(query, exact.count()));
    return estimate
        .filter(found -> found.exact() || !cycle)
        .orElse(new Estimate(cycle ? Double.NaN : Double.POSITIVE_INFINITY, false, work));
  }

  @Override
  public Optional<Rejection> rejection(Query query, @Nullable SelectivityClass wanted) {
    return rules
        .violation(query, List.of())
        .or(() -> count(query) ? Optional.empty() : Optional.of(Rejection.TOO_COSTLY))
        .or(() -> repetition(query, query));
  }

  /** The same, where a binary query is not made new by swapping its two columns. */
  Optional<Rejection> rejectionEitherWay(Query query) {
    return rejection(query, null)
        .or(
            () ->
                query.arity() == 2
                    ? repetition(query, Heads.project(query, 1, 0))
                    : Optional.empty());
  }

  /** Compares a variant of a counted query with those taken queries that have a similar count. */
  private Optional<Rejection> repetition(Query counted, Query variant) {
    return rules.repetition(
        variant,
        taken.stream()
            .filter(other -> !AnswerComparison.differInNumber(answers(counted), answers(other)))
            .toList());
  }

  /** Counts the answers if that is still to do, and tells whether the work sufficed. */
  private boolean count(Query query) {
    if (!counts.containsKey(query)) {
      evaluator
          .count(query, Budget.ofWork(workToCount(edges)))
          .ifPresent(count -> counts.put(query, count.doubleValue()));
    }
    return counts.containsKey(query);
  }

  @Override
  public void markTaken(Query query) {
    taken.add(query);
  }

  /** The number of answers of a query that was accepted. */
  double answers(Query query) {
    return Objects.requireNonNull(counts.get(query));
  }

  AnswerSize size(double answers) {
    return AnswerSize.of(answers, edges);
  }
}
