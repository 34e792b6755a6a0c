package org.pathmark.generator.reference;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Counts the matches of a pattern that is a tree, from the leaves up: the matches below a value are
 * the product, over its branches, of the sums of the matches below its neighbours.
 */
final class TreeCount {
  /** What a {@link BigInteger} takes to hold and to make. */
  private static final long BYTES_PER_NUMBER = 80;

  private static final long WORK_PER_NUMBER = 10;

  private final Pattern tree;
  private final RowSums rowSums;
  private final Meter meter;

  private TreeCount(Pattern tree, RowSums rowSums, Meter meter) {
    this.tree = tree;
    this.rowSums = rowSums;
    this.meter = meter;
  }

  static BigInteger of(Pattern tree, RowSums rowSums, Meter meter) {
    long bytes = 0;
    for (int variable : tree.domains().keySet()) {
      bytes += BYTES_PER_NUMBER * tree.domain(variable).size();
    }
    meter.reserve(bytes);
    BigInteger[] matches = new TreeCount(tree, rowSums, meter).below(tree.narrowest(), -1);
    meter.release(bytes);
    return Arrays.stream(matches).reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** For each value of a variable, the number of matches of the subtree below it. */
  private BigInteger[] below(int variable, int parent) {
    BigInteger[] matches = new BigInteger[tree.domain(variable).size()];
    Arrays.fill(matches, BigInteger.ONE);
    for (VariableLink link : tree.linksFrom(variable)) {
      if (link.target() != parent) {
        Pairs pairs = new Pairs(tree.domain(variable), link.relation(), tree.domain(link.target()));
        BigInteger[] sums = sums(pairs, below(link.target(), variable));
        Arrays.setAll(matches, value -> matches[value].multiply(sums[value]));
      }
    }
    return matches;
  }

  /** {@link RowSums} takes weights of 32 bits, so larger ones are summed 32 bits at a time. */
  private BigInteger[] sums(Pairs pairs, BigInteger[] weights) {
    BigInteger[] sums = new BigInteger[pairs.sources().size()];
    Arrays.fill(sums, BigInteger.ZERO);
    int bits = Arrays.stream(weights).mapToInt(BigInteger::bitLength).max().orElse(0);
    for (int bit = 0; bit < bits; bit += Integer.SIZE) {
      meter.spend(WORK_PER_NUMBER * sums.length + weights.length);
      int shift = bit;
      long[] part = rowSums.of(pairs, digits(weights, shift));
      Arrays.setAll(sums, i -> sums[i].add(BigInteger.valueOf(part[i]).shiftLeft(shift)));
    }
    return sums;
  }

  /** The 32 bits of each weight that begin at this bit. */
  private static IntToLongFunction digits(BigInteger[] weights, int shift) {
    int[] digits = new int[weights.length];
    Arrays.setAll(digits, target -> weights[target].shiftRight(shift).intValue());
    return target -> Integer.toUnsignedLong(digits[target]);
  }
}
