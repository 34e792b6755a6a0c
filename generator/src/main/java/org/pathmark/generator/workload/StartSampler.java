package org.pathmark.generator.workload;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/**
 * Counts a query's answers from a sample of its possible start nodes, without counting from all.
 *
 * <p>A uniform sample finds the typical starts and misses the rare ones with many answers. So half
 * of the sample is found backwards: draw a value of the second head variable, and take a start that
 * leads to it. A start that leads to many values is more likely to be found in this way.
 *
 * <p>Each start is first counted with little work. Only a few of those that need more are then
 * counted in full, since each may cross most of the graph.
 */
final class StartSampler {
  private static final int SAMPLE = 400;
  private static final Budget LITTLE_WORK = Budget.ofWork(200_000);

  /**
   * So many starts are counted at once, on all cores. Their counts are then taken in order, and
   * those beyond the point where sampling stops are dropped, so the result is that of one core.
   */
  private static final int BATCH = 64;

  /** Sampling stops after so many starts that need more than a little work. */
  private static final int COSTLY_TRIES = 24;

  private static final int SPARE_FULL_COUNTS = 3;

  /** The work for anything that should take linear time: this for each node, or else the least. */
  private static final long WORK_PER_NODE = 300;

  private static final long LEAST_WORK = 100_000_000;

  private final Graph graph;
  private final Evaluator evaluator;
  private final Query query;
  private final Random random;
  private final Budget linear;
  private final Map<Long, Long> counts = new LinkedHashMap<>();

  /** The starts that need more than a little work, and how often each was drawn. */
  private final Map<Long, Integer> costly = new LinkedHashMap<>();

  StartSampler(Graph graph, Evaluator evaluator, Query query, Random random) {
    this.graph = graph;
    this.evaluator = evaluator;
    this.query = query;
    this.random = random;
    linear = Budget.ofWork(Math.max(LEAST_WORK, WORK_PER_NODE * graph.nodeCount()));
  }

  /** The exact number of answers, at least 1, from each node of the sample, in the order drawn. */
  Map<Long, Long> counts(int wanted) {
    int size = (int) Math.min(Integer.MAX_VALUE, SAMPLE + 10L * wanted);
    Query backwards = Heads.project(query, 1, 0);
    List<Optional<long[]>> values =
        evaluator.inParallel(
            Heads.obstacleToBinding(backwards).isEmpty()
                ? List.of(query, backwards)
                : List.of(query),
            each -> evaluator.firstHeadValues(each, linear));
    tryAll(sample(values.get(0), size), wanted);
    if (values.size() > 1) {
      tryAll(startsLeadingTo(sample(values.get(1), size), backwards), wanted);
    }
    // A start that was drawn again and again leads to a large share of the values.
    List<Long> large =
        costly.entrySet().stream()
            .sorted(Map.Entry.<Long, Integer>comparingByValue().reversed())
            .limit((long) wanted + SPARE_FULL_COUNTS)
            .map(Map.Entry::getKey)
            .toList();
    count(large, linear).forEach(this::keep);
    counts.values().removeIf(count -> count == 0);
    return counts;
  }

  /** Up to so many different starts, each as likely as any other, without their counts. */
  List<Long> uniform(int wanted) {
    return sample(evaluator.firstHeadValues(query, linear), wanted).stream()
        .distinct()
        .limit(wanted)
        .toList();
  }

  /** Where the values are too costly to list, as those of a cycle can be, any node may be one. */
  private List<Long> sample(Optional<long[]> values, int size) {
    return values
        .map(all -> LongStream.of(Draws.sample(all, size, random)))
        .orElseGet(
            () ->
                LongStream.generate(() -> Math.floorMod(random.nextLong(), graph.nodeCount()))
                    .limit(10L * size))
        .boxed()
        .toList();
  }

  /** A value that very many starts lead to singles none of them out, so it is passed over. */
  private List<Long> startsLeadingTo(List<Long> values, Query backwards) {
    List<Long> starts = new ArrayList<>();
    int failures = 0;
    for (int i = 0; i < values.size(); i += BATCH) {
      List<Optional<long[]>> batch =
          evaluator.inParallel(
              batch(values, i),
              value -> evaluator.firstHeadValues(from(backwards, value), LITTLE_WORK));
      for (Optional<long[]> found : batch) {
        if (found.isPresent()) {
          Arrays.stream(Draws.sample(found.get(), 2, random)).forEach(starts::add);
        } else if (++failures == COSTLY_TRIES / 3) {
          return starts;
        }
      }
    }
    return starts;
  }

  private void tryAll(List<Long> starts, int wanted) {
    long limit = (long) costly.size() + COSTLY_TRIES + wanted;
    Predicate<Long> isDue =
        start -> costly.size() < limit && !costly.containsKey(start) && !counts.containsKey(start);
    for (int i = 0; i < starts.size(); i += BATCH) {
      List<Long> batch = batch(starts, i);
      Map<Long, Optional<BigInteger>> tried =
          count(batch.stream().filter(isDue).distinct().toList(), LITTLE_WORK);
      for (long start : batch) {
        if (costly.containsKey(start)) {
          costly.merge(start, 1, Integer::sum);
        } else if (isDue.test(start)) {
          Optional<BigInteger> count = requireNonNull(tried.get(start));
          keep(start, count);
          if (count.isEmpty()) {
            costly.put(start, 1);
          }
        }
      }
    }
  }

  private static List<Long> batch(List<Long> nodes, int first) {
    return nodes.subList(first, Math.min(nodes.size(), first + BATCH));
  }

  /** The count from each start, in their order, where the budget sufficed. */
  private Map<Long, Optional<BigInteger>> count(List<Long> starts, Budget budget) {
    Iterator<Optional<BigInteger>> found =
        evaluator
            .inParallel(starts, start -> evaluator.count(from(query, start), budget))
            .iterator();
    Map<Long, Optional<BigInteger>> byStart = new LinkedHashMap<>();
    starts.forEach(start -> byStart.put(start, found.next()));
    return byStart;
  }

  private void keep(long start, Optional<BigInteger> count) {
    count
        .filter(value -> value.bitLength() < Long.SIZE)
        .ifPresent(value -> counts.put(start, value.longValue()));
  }

  private Query from(Query open, long start) {
    return Heads.bindFirst(open, graph.nodeName(start));
  }
}
