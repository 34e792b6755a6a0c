package org.pathmark.generator.workload;

import java.util.Map;
import java.util.Random;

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

  /** A seed for one purpose, unrelated to the seeds for other purposes. */
  static long derive(long seed, String purpose) {
    long mixed = seed * 0x9E3779B97F4A7C15L + purpose.hashCode();
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
