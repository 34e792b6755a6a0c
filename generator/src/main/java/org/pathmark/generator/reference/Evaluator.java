package org.pathmark.generator.reference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/**
 * Answers queries on one graph exactly. Several threads may use it at once.
 *
 * <p>Each result is empty where the evaluator gives up. Whether it does depends on the graph, the
 * query and the budget alone, never on the clock or the number of cores.
 */
public final class Evaluator {
  private final @Nullable GraphIndex index;
  private final List<String> labels;
  private final Workers workers;

  Evaluator(@Nullable GraphIndex index, List<String> labels, Workers workers) {
    this.index = index;
    this.labels = labels;
    this.workers = workers;
  }

  /**
   * Reads the graph once and indexes it in memory. On a graph of more than 2^30 nodes it reads
   * nothing, and gives up on every query.
   */
  public static Evaluator of(Graph graph) {
    if (graph.nodeCount() > GraphIndex.MAX_NODES) {
      return new Evaluator(null, List.of(), Workers.CALLER);
    }
    try {
      GraphIndex index = new GraphIndex(graph);
      return new Evaluator(index, graph.labels(), Workers.forNodes(index.nodeCount()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * An evaluator for the graph after a change. This one stays as it is. Each label that the change
   * touches costs a copy of its index, when a query first uses it.
   *
   * @throws IllegalArgumentException if an added edge has a label or a node that the graph lacks
   */
  public Evaluator after(EdgeChange change) {
    return index == null ? this : new Evaluator(new GraphIndex(index, change), labels, workers);
  }

  /**
   * The results, in order, of a task that uses this evaluator. It runs on all cores, as far as the
   * heap holds the scratch space of so many evaluations.
   */
  public <T, R> List<R> inParallel(List<T> inputs, Function<T, R> task) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(inputs.size());
    workers.run(
        inputs.size(),
        Double.POSITIVE_INFINITY,
        () -> i -> results.set(i, task.apply(inputs.get(i))));
    return IntStream.range(0, inputs.size()).mapToObj(results::get).toList();
  }

  /** The number of distinct head tuples, within {@link Budget#DEFAULT}. */
  public Optional<BigInteger> count(Query query) {
    return count(query, Budget.DEFAULT);
  }

  /** The number of distinct head tuples: for arity 0, that is 0 or 1. It uses all cores. */
  public Optional<BigInteger> count(Query query, Budget budget) {
    return evaluate(
        query,
        budget,
        (traversal, rules) ->
            new AnswerCounter(traversal, new RowSums(traversal, workers)).count(rules));
  }

  /**
   * Gives each distinct answer once, as node ids in the order of the head, on the calling thread.
   * The array is used again for the next answer.
   *
   * @return false if the evaluator gave up, perhaps after some of the answers
   */
  public boolean forEachAnswer(Query query, Budget budget, Consumer<long[]> answers) {
    return evaluate(
            query,
            budget,
            (traversal, rules) -> {
              new AnswerLister(traversal, query.arity(), answers).list(rules);
              return true;
            })
        .isPresent();
  }

  /**
   * The count where it fits in the work. Else the answers for a uniform sample of at least 64 of
   * the values that one head variable can take, scaled up; that uses all the work. The same
   * arguments give the same result, on the calling thread alone.
   */
  public Optional<Estimate> estimate(Query query, long work, long seed) {
    return evaluate(
        query,
        Budget.ofWork(work),
        (traversal, rules) -> new Estimator(traversal, seed).estimate(rules));
  }

  /**
   * Whether the query has an answer, on the calling thread alone. That takes linear time for rules
   * without cycles, and the others stop soon after the first match.
   */
  public Optional<Boolean> hasAnswer(Query query, Budget budget) {
    return evaluate(
        query,
        budget,
        (traversal, rules) -> rules.stream().anyMatch(new MatchSearch(traversal)::hasAnswer));
  }

  /**
   * The ids, in ascending order, that the first head variable takes in the answers. It runs on the
   * calling thread alone.
   *
   * @throws IllegalArgumentException if the query has arity 0
   */
  public Optional<long[]> firstHeadValues(Query query, Budget budget) {
    if (query.arity() == 0) {
      throw new IllegalArgumentException("a query of arity 0 has no head variable");
    }
    return evaluate(
            query, budget, (traversal, rules) -> new MatchSearch(traversal).firstValues(rules))
        .map(values -> Arrays.stream(values.nodes()).asLongStream().toArray());
  }

  private <T> Optional<T> evaluate(
      Query query, Budget budget, BiFunction<Traversal, List<Pattern>, T> task) {
    GraphIndex graph = index;
    if (graph == null) {
      return Optional.empty();
    }
    Meter meter = new Meter(budget);
    PathRelations relations = new PathRelations(graph, labels, meter);
    try {
      List<Pattern> rules =
          query.rules().stream().map(rule -> Pattern.of(rule, relations)).toList();
      return Optional.of(task.apply(new Traversal(graph, meter), rules));
    } catch (Meter.Exhausted exhausted) {
      return Optional.empty();
    }
  }
}
