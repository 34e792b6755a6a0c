package org.pathmark.generator.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a count from a sample. It takes the values of one head variable in random order, 64 at
 * a time, and counts the answers that have them. If the work runs out before the values do, it
 * scales the sum up to all values.
 */
final class Estimator {
  private final Meter meter;
  private final RowSums rowSums;
  private final AnswerCounter counter;
  private final Random random;
  private int sampled;
  private double sum;

  Estimator(Traversal traversal, long seed) {
    meter = traversal.meter();
    rowSums = new RowSums(traversal, Workers.CALLER);
    counter = new AnswerCounter(traversal, rowSums);
    random = new Random(seed);
  }

  Estimate estimate(List<Pattern> rules) {
    if (rules.get(0).head().isEmpty()) {
      return exactly(counter.count(rules).doubleValue());
    }
    List<Pattern> patterns = counter.simplify(rules);
    if (patterns.isEmpty() || (patterns.size() == 1 && patterns.get(0).links().isEmpty())) {
      return exactly(counter.countSimplified(patterns).doubleValue());
    }
    Optional<Pairs> binary = Pairs.of(patterns);
    if (binary.isPresent()) {
      Pairs pairs = binary.get();
      return sample(
          pairs.sources(),
          batch -> (double) Arrays.stream(rowSums.ofBatch(pairs, batch, RowSums.ONES)).sum(),
          pairs);
    }
    int position = AnswerCounter.splitPosition(patterns);
    return sample(
        AnswerCounter.candidates(patterns, position),
        batch ->
            Arrays.stream(batch.nodes)
                .mapToDouble(v -> counter.count(counter.bind(patterns, position, v)).doubleValue())
                .sum(),
        null);
  }

  private Estimate sample(NodeSet all, ToDoubleFunction<Frontier> answers, @Nullable Pairs pairs) {
    int[] values = all.nodes().clone();
    long before = meter.spent();
    sum = answers.applyAsDouble(draw(values));
    sampled = Math.min(Frontier.LANES, values.length);
    double condensing = pairs == null ? Double.POSITIVE_INFINITY : rowSums.condensingWork(pairs);
    try {
      while (sampled < values.length) {
        long sampling = meter.spent() - before;
        double rest = (double) sampling / sampled * (values.length - sampled);
        // Condensing gives the exact count, and is tried where it is cheaper than sampling the
        // rest. It may run out of work too, so some work first goes into a sample to fall back on.
        if (pairs != null
            && condensing < Math.min(rest, (double) meter.workLeft())
            && (rest < meter.workLeft() || sampling > meter.workLeft() / 16)) {
          return exactly((double) Arrays.stream(rowSums.condensed(pairs, RowSums.ONES)).sum());
        }
        Frontier batch = draw(values);
        sum += answers.applyAsDouble(batch);
        sampled += batch.size;
      }
      return exactly(sum);
    } catch (Meter.Exhausted exhausted) {
      return new Estimate(sum / sampled * values.length, false, meter.spent());
    }
  }

  /** The next steps of a Fisher-Yates shuffle. */
  private Frontier draw(int[] values) {
    int end = Math.min(values.length, sampled + Frontier.LANES);
    meter.spend(4L * (end - sampled));
    for (int i = sampled; i < end; i++) {
      int other = i + random.nextInt(values.length - i);
      int value = values[other];
      values[other] = values[i];
      values[i] = value;
    }
    return Frontier.apart(values, sampled, end);
  }

  private Estimate exactly(double count) {
    return new Estimate(count, true, meter.spent());
  }
}
