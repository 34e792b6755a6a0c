package org.pathmark.generator.workload;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Estimate;
import org.pathmark.generator.reference.Evaluator;

/**
 * Tells whether two queries have clearly different answers on one graph, from counts alone: the
 * answers that only one of A and B has number 2|A ∪ B| - |A| - |B|.
 *
 * <p>Where a whole result is too costly to count, it compares parts that take linear time: the
 * values of each head variable, and the answers from a few start nodes. A difference there is a
 * difference of the queries. So it may miss a difference, but it never reports one that is not
 * there.
 */
final class AnswerComparison {
  /**
   * The share of the larger result in which two results must differ. A smaller difference is often
   * an accident of one graph, and too small to matter to an engine.
   */
  private static final double MARGIN = 0.01;

  /**
   * On a graph of more nodes than this, a wide difference from one of the first few starts settles
   * the matter, and saves counting the whole results.
   */
  private static final long FEW_NODES = 5000;

  private static final int FIRST_STARTS = 4;
  private static final double WIDE_MARGIN = 0.1;
  private static final int STARTS = 12;
  private static final int MAX_REMEMBERED = 50_000;
  private static final long WORK_FOR_WHOLE_RESULT = 8_000_000;

  /** The parts of a result take linear time, so this is only a guard against cycles. */
  private static final long WORK_FOR_PART = 200_000_000;

  private final Graph graph;
  private final Evaluator evaluator;
  private final long seed;
  private final Map<Query, OptionalDouble> counts = new HashMap<>();
  private final Map<Query, List<String>> starts = new HashMap<>();

  AnswerComparison(Graph graph, Evaluator evaluator, long seed) {
    this.graph = graph;
    this.evaluator = evaluator;
    this.seed = Draws.derive(seed, "comparison");
  }

  boolean hasAnswer(Query query) {
    return evaluator.hasAnswer(query, Budget.ofWork(WORK_FOR_PART)).orElse(false);
  }

  /** Whether the other query is shown to have clearly different answers than the first. */
  boolean differ(Query query, Query other) {
    if (query.arity() != other.arity()) {
      return true;
    }
    if (graph.nodeCount() > FEW_NODES
        && differFromStarts(query, other, FIRST_STARTS, WIDE_MARGIN)) {
      return true;
    }
    return compare(query, other, WORK_FOR_WHOLE_RESULT, MARGIN)
        .orElseGet(
            () -> differFromStarts(query, other, STARTS, MARGIN) || differInAColumn(query, other));
  }

  /** Whether results of these sizes differ clearly, whatever their answers are. */
  static boolean differInNumber(double count, double otherCount) {
    return Math.abs(count - otherCount) >= MARGIN * Math.max(count, otherCount);
  }

  private boolean differFromStarts(Query query, Query other, int limit, double margin) {
    if (query.arity() < 2
        || Heads.obstacleToBinding(query).or(() -> Heads.obstacleToBinding(other)).isPresent()) {
      return false;
    }
    return starts.computeIfAbsent(query, this::drawStarts).stream()
        .limit(limit)
        .anyMatch(
            start ->
                differInPart(Heads.bindFirst(query, start), Heads.bindFirst(other, start), margin));
  }

  private boolean differInAColumn(Query query, Query other) {
    return IntStream.range(0, query.arity())
        .anyMatch(
            column ->
                differInPart(Heads.project(query, column), Heads.project(other, column), MARGIN));
  }

  private boolean differInPart(Query part, Query otherPart, double margin) {
    return compare(part, otherPart, WORK_FOR_PART, margin).orElse(false);
  }

  private List<String> drawStarts(Query query) {
    long[] values =
        evaluator.firstHeadValues(query, Budget.ofWork(WORK_FOR_PART)).orElse(new long[0]);
    return Arrays.stream(Draws.sample(values, STARTS, new Random(seed)))
        .mapToObj(graph::nodeName)
        .toList();
  }

  /** Whether they differ, or empty if the work does not suffice to tell. */
  private Optional<Boolean> compare(Query query, Query other, long work, double share) {
    OptionalDouble first = count(query, work);
    OptionalDouble second = first.isPresent() ? count(other, work) : first;
    if (first.isEmpty() || second.isEmpty()) {
      return Optional.empty();
    }
    double margin = share * Math.max(first.getAsDouble(), second.getAsDouble());
    if (margin == 0 || Math.abs(first.getAsDouble() - second.getAsDouble()) >= margin) {
      return Optional.of(margin > 0);
    }
    OptionalDouble union = count(union(query, other), 2 * work);
    return union.isPresent()
        ? Optional.of(
            2 * union.getAsDouble() - first.getAsDouble() - second.getAsDouble() >= margin)
        : Optional.empty();
  }

  static Query union(Query query, Query other) {
    return new Query(
        Stream.concat(query.rules().stream(), other.rules().stream()).distinct().toList());
  }

  /** The exact number of answers, unless it is too costly to count. */
  OptionalDouble count(Query query) {
    return count(query, WORK_FOR_WHOLE_RESULT);
  }

  private OptionalDouble count(Query query, long work) {
    if (counts.size() > MAX_REMEMBERED) {
      counts.clear();
      starts.clear();
    }
    return counts.computeIfAbsent(
        query,
        unused ->
            evaluator.estimate(query, work, seed).filter(Estimate::exact).stream()
                .mapToDouble(Estimate::count)
                .findAny());
  }
}
