package org.pathmark.generator.workload;

import java.math.BigInteger;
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
 * <p>Most pairs of queries already differ widely in their answers from one of a few random start
 * nodes, which is far cheaper to find out, so that is tried first. Where it shows nothing and a
 * whole result is too costly to count, it compares other parts that take linear time: the answers
 * from more starts, and the values of each head variable. A difference in a part is a difference of
 * the queries. So it may miss a difference, but it never reports one that is not there.
 *
 * <p>Results differ clearly if 1% of their answers differ, or 10% of those from one of four random
 * starts. Where they are too costly to count, 1% of a column or of the answers from one of twelve
 * starts suffices.
 */
final class AnswerComparison {
  /**
   * Random values of a query's first head variable.
   *
   * @param population how many values they were drawn from, or 0 if that was too costly to find
   */
  private record Starts(List<String> nodes, int population) {}

  /**
   * The share of the larger result in which two results must differ. A smaller difference is often
   * an accident of one graph, and too small to matter to an engine.
   */
  private static final double MARGIN = 0.01;

  /** From the first few starts, only a wide difference settles the matter. */
  private static final int FIRST_STARTS = 4;

  private static final double WIDE_MARGIN = 0.1;
  private static final int STARTS = 12;

  /**
   * Starts with this many answers in all lie in a giant component, where more of them would cost
   * much and show the same.
   */
  private static final int ENOUGH_ANSWERS = 400_000;

  /** The evaluator searches from so many starts at once, for little more than the cost of one. */
  private static final int STARTS_IN_ONE_SEARCH = 64;

  private static final int MAX_REMEMBERED = 50_000;
  private static final long WORK_FOR_WHOLE_RESULT = 8_000_000;

  private final Graph graph;
  private final Evaluator evaluator;
  private final long seed;
  private final long workForPart;
  private final Map<Query, OptionalDouble> counts = new HashMap<>();
  private final Map<Query, Starts> starts = new HashMap<>();

  /** A part of a result takes linear time, so the work for it only guards against cycles. */
  AnswerComparison(Graph graph, Evaluator evaluator, long seed, long workForPart) {
    this.graph = graph;
    this.evaluator = evaluator;
    this.seed = Draws.derive(seed, "comparison");
    this.workForPart = workForPart;
  }

  boolean hasAnswer(Query query) {
    return (query.arity() > 0 && starts(query).population() > 0)
        || evaluator.hasAnswer(query, Budget.ofWork(workForPart)).orElse(false);
  }

  /** Whether the other query is shown to have clearly different answers than the first. */
  boolean differ(Query query, Query other) {
    return differ(query, other, false);
  }

  /**
   * The same, and cheaper if {@code nested}: if the answers of one query are known to be among
   * those of the other, their union need not be counted.
   */
  boolean differ(Query query, Query other, boolean nested) {
    if (query.arity() != other.arity() || areKnownToDifferInNumber(query, other)) {
      return true;
    }
    if (query.arity() > 1
        && starts(query).population() > STARTS_IN_ONE_SEARCH
        && differFromStarts(query, other, FIRST_STARTS, WIDE_MARGIN, nested)) {
      return true;
    }
    return compare(query, other, WORK_FOR_WHOLE_RESULT, MARGIN, nested)
        .orElseGet(
            () ->
                differFromStarts(query, other, STARTS, MARGIN, nested)
                    || differInAColumn(query, other, nested));
  }

  /** Whether results of these sizes differ clearly, whatever their answers are. */
  static boolean differInNumber(double count, double otherCount) {
    return isClear(Math.abs(count - otherCount), Math.max(count, otherCount), MARGIN);
  }

  private static boolean isClear(double difference, double whole, double margin) {
    return difference > 0 && difference >= margin * whole;
  }

  private boolean areKnownToDifferInNumber(Query query, Query other) {
    OptionalDouble first = counts.getOrDefault(query, OptionalDouble.empty());
    OptionalDouble second = counts.getOrDefault(other, OptionalDouble.empty());
    return first.isPresent()
        && second.isPresent()
        && differInNumber(first.getAsDouble(), second.getAsDouble());
  }

  /** Whether each answer of a binary query is shown to be an answer of the other. */
  boolean isWithin(Query query, Query other) {
    Query both = union(/* query= */ other, /* other= */ query);
    for (String start : starts(query).nodes()) {
      if (differInPart(Heads.bindFirst(both, start), Heads.bindFirst(other, start), 0, true)) {
        return false;
      }
    }
    OptionalDouble together = count(both, workForPart);
    return together.isPresent() && together.equals(count(other, workForPart));
  }

  private boolean differFromStarts(
      Query query, Query other, int limit, double margin, boolean nested) {
    if (query.arity() < 2
        || Heads.obstacleToBinding(query).or(() -> Heads.obstacleToBinding(other)).isPresent()) {
      return false;
    }
    double answers = 0;
    for (String start : starts(query).nodes().stream().limit(limit).toList()) {
      Query part = Heads.bindFirst(query, start);
      if (differInPart(part, Heads.bindFirst(other, start), margin, nested)) {
        return true;
      }
      answers += count(part, workForPart).orElse(0);
      if (query.arity() == 2 && answers > ENOUGH_ANSWERS) {
        break;
      }
    }
    return false;
  }

  private boolean differInAColumn(Query query, Query other, boolean nested) {
    return IntStream.range(0, query.arity())
        .anyMatch(
            column ->
                differInPart(
                    Heads.project(query, column), Heads.project(other, column), MARGIN, nested));
  }

  private boolean differInPart(Query part, Query otherPart, double margin, boolean nested) {
    return compare(part, otherPart, workForPart, margin, nested).orElse(false);
  }

  private Starts starts(Query query) {
    return starts.computeIfAbsent(query, this::drawStarts);
  }

  private Starts drawStarts(Query query) {
    long[] values =
        evaluator.firstHeadValues(query, Budget.ofWork(workForPart)).orElse(new long[0]);
    long[] sample = Draws.sample(values, STARTS, new Random(seed));
    return new Starts(Arrays.stream(sample).mapToObj(graph::nodeName).toList(), values.length);
  }

  /** Whether they differ, or empty if the work does not suffice to tell. */
  private Optional<Boolean> compare(
      Query query, Query other, long work, double margin, boolean nested) {
    OptionalDouble first = count(query, work);
    OptionalDouble second = first.isPresent() ? count(other, work) : first;
    if (first.isEmpty() || second.isEmpty()) {
      return Optional.empty();
    }
    double larger = Math.max(first.getAsDouble(), second.getAsDouble());
    double smaller = Math.min(first.getAsDouble(), second.getAsDouble());
    boolean inNumber = isClear(larger - smaller, larger, margin);
    if (inNumber || nested || larger == 0) {
      return Optional.of(inNumber);
    }
    OptionalDouble union = count(union(query, other), 2 * work);
    return union.isPresent()
        ? Optional.of(isClear(2 * union.getAsDouble() - larger - smaller, larger, margin))
        : Optional.empty();
  }

  static Query union(Query query, Query other) {
    return new Query(
        Stream.concat(query.rules().stream(), other.rules().stream()).distinct().toList());
  }

  /** The exact number of answers, unless it is too costly to count. */
  private OptionalDouble count(Query query, long work) {
    if (counts.size() > MAX_REMEMBERED) {
      counts.clear();
      starts.clear();
    }
    return counts.computeIfAbsent(query, unused -> evaluate(query, work));
  }

  /** An estimate stays on this thread, but it would take a unary union apart value by value. */
  private OptionalDouble evaluate(Query query, long work) {
    Optional<Double> count =
        query.arity() == 1
            ? evaluator.count(query, Budget.ofWork(work)).map(BigInteger::doubleValue)
            : evaluator.estimate(query, work, seed).filter(Estimate::exact).map(Estimate::count);
    return count.map(OptionalDouble::of).orElseGet(OptionalDouble::empty);
  }
}
