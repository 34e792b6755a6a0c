package org.pathmark.generator.reference;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Sums, for each source of some pairs, the weights of its targets. Weights are given by a target's
 * position, and are below 2^32. With all weights 1, that counts the pairs without listing them.
 */
final class RowSums {
  static final IntToLongFunction ONES = target -> 1;

  /** A prime above any number of batches, so that its multiples visit each batch once. */
  private static final long STRIDE = 2_654_435_761L;

  private final Traversal traversal;
  private final Meter meter;
  private final Workers workers;

  RowSums(Traversal traversal, Workers workers) {
    this.traversal = traversal;
    this.meter = traversal.meter();
    this.workers = workers;
  }

  long count(Pairs pairs) {
    return Arrays.stream(of(pairs, ONES)).sum();
  }

  /**
   * The sum for each source. It searches from 64 sources at a time. The batches run in rounds of
   * growing size and are spread over the sources, so that the work so far predicts the rest. It
   * changes to {@link CondensedSums} as soon as that is predicted to be cheaper.
   */
  long[] of(Pairs pairs, IntToLongFunction weights) {
    long[] sums = new long[pairs.sources().size()];
    int batches = Frontier.batches(sums.length);
    double condensing = batches > 1 ? condensingWork(pairs) : Double.POSITIVE_INFINITY;
    long before = meter.spent();
    // The first batch is a trial with a budget of its own. If it costs more than condensing would
    // for each batch, it is broken off, since it alone could cost more than all of the condensing.
    long share = (long) (condensing / Math.max(1, batches));
    Meter trial = new Meter(Budget.ofWork(Math.min(share, meter.workLeft())));
    try {
      new RowSums(new Traversal(traversal.index(), trial), workers).fill(sums, 0, pairs, weights);
    } catch (Meter.Exhausted exhausted) {
      meter.spend(trial.spent() + 1);
      return condensed(pairs, weights);
    }
    meter.spend(trial.spent());
    int done = 1;
    while (done < batches) {
      double workPerBatch = (double) (meter.spent() - before) / done;
      if (condensing < workPerBatch * (batches - done)) {
        return condensed(pairs, weights);
      }
      int first = done;
      int wave = Math.min(batches - done, 3 * done);
      workers.run(
          wave,
          workPerBatch * wave,
          () -> task -> fill(sums, (int) ((first + task) * STRIDE % batches), pairs, weights));
      done += wave;
    }
    return sums;
  }

  private void fill(long[] sums, int number, Pairs pairs, IntToLongFunction weights) {
    int start = number * Frontier.LANES;
    Frontier batch = Frontier.apart(pairs.sources().nodes(), start, sums.length);
    System.arraycopy(ofBatch(pairs, batch, weights), 0, sums, start, batch.size);
  }

  /** The sum of each lane. */
  long[] ofBatch(Pairs pairs, Frontier batch, IntToLongFunction weights) {
    Frontier reached = traversal.follow(pairs.relation(), batch);
    NodeSet targets = pairs.targets();
    LaneSums sums = new LaneSums();
    for (int i = 0; i < reached.size; i++) {
      if (targets.contains(reached.nodes[i])) {
        sums.add(reached.masks[i], weights.applyAsLong(targets.indexOf(reached.nodes[i])));
      }
    }
    meter.spend(reached.size);
    return sums.finish(meter);
  }

  /** About the most work that it takes to condense, or infinity where that cannot be done. */
  double condensingWork(Pairs pairs) {
    return pairs.relation().isRegular() && bytes(pairs) <= meter.freeBytes()
        ? (double) CondensedSums.WORK_PER_ELEMENT * ProductGraph.sizeBound(pairs, traversal.index())
        : Double.POSITIVE_INFINITY;
  }

  long[] condensed(Pairs pairs, IntToLongFunction weights) {
    meter.reserve(bytes(pairs));
    long[] sums = new CondensedSums(pairs, weights, traversal).sums(workers);
    meter.release(bytes(pairs));
    return sums;
  }

  private long bytes(Pairs pairs) {
    return CondensedSums.BYTES_PER_ELEMENT * ProductGraph.sizeBound(pairs, traversal.index());
  }
}
