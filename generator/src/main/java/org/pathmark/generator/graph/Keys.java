package org.pathmark.generator.graph;

import org.pathmark.generator.internal.random.SplitMix64;
import org.pathmark.generator.schema.Constraint;

/** Counter-based randomness: a value depends on its key and counter, and on no earlier draw. */
final class Keys {
  private Keys() {}

  /** The value that SplitMix64, seeded with the key, gives at that position. */
  static long derive(long key, long counter) {
    return SplitMix64.mix(key + (counter + 1) * SplitMix64.GOLDEN);
  }

  /** A key for the named part of whatever the given key is for. */
  static long derive(long key, String name) {
    long derived = derive(key, name.length());
    for (int i = 0; i < name.length(); i++) {
      derived = derive(derived, name.charAt(i));
    }
    return derived;
  }

  /** The key of a constraint's edges. It depends on the names alone. */
  static long derive(long seed, Constraint constraint) {
    long source = derive(derive(seed, 0), constraint.source());
    return derive(derive(source, constraint.predicate()), constraint.target());
  }

  /** Maps 64 random bits evenly to a number from 0 to {@code bound - 1}. */
  static long below(long random, long bound) {
    return Math.multiplyHigh(random >>> 1, bound << 1);
  }
}
