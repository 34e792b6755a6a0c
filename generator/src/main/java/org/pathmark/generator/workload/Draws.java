package org.pathmark.generator.workload;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.pathmark.generator.internal.random.SplitMix64;

/** Random choices. They use {@link Random}, whose sequence the Java specification fixes. */
final class Draws {
  private Draws() {}

  /** A number from the range that is at least {@code floor}; the floor itself if none is. */
  static int within(Range range, int floor, Random random) {
    int min = Math.max(range.min(), floor);
    return min >= range.max() ? min : min + random.nextInt(range.max() - min + 1);
  }

  /** A key of an ordered map that is not empty, in proportion to its weight. */
  static <K> K weighted(Map<K, Double> weights, Random random) {
    double rest = random.nextDouble() * weights.values().stream().reduce(0.0, Double::sum);
    K picked = weights.keySet().iterator().next();
    for (Map.Entry<K, Double> entry : weights.entrySet()) {
      if (rest >= 0) {
        picked = entry.getKey();
        rest -= entry.getValue();
      }
    }
    return picked;
  }

  /**
   * The key whose turn it is, given how many turns each has had. Taking turns in this way keeps
   * every key close to its weight (the Sainte-Laguë method). The first key of the map wins a tie.
   */
  static <K> K furthestBehind(Map<K, Double> weights, ToIntFunction<K> turns) {
    return Collections.min(
            weights.entrySet(),
            Comparator.comparingDouble(
                entry -> (turns.applyAsInt(entry.getKey()) + 0.5) / entry.getValue()))
        .getKey();
  }

  /** So many of the values in random order, or all of them if they are fewer. */
  static long[] sample(long[] values, int size, Random random) {
    // The first steps of a Fisher-Yates shuffle, with the moved values in a map and not in a copy.
    Map<Integer, Long> moved = new HashMap<>();
    long[] sample = new long[Math.min(size, values.length)];
    for (int i = 0; i < sample.length; i++) {
      int other = i + random.nextInt(values.length - i);
      sample[i] = moved.getOrDefault(other, values[other]);
      moved.put(other, moved.getOrDefault(i, values[i]));
    }
    return sample;
  }

  /** A seed for one purpose, unrelated to the seeds for other purposes. */
  static long derive(long seed, String purpose) {
    return SplitMix64.mix(seed * SplitMix64.GOLDEN + purpose.hashCode());
  }
}
