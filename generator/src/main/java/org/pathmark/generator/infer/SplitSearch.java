package org.pathmark.generator.infer;

import static org.pathmark.generator.infer.Signatures.CLASSES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds the best way to split a group of nodes in two by their degree at one end of a label.
 *
 * <p>Within a type, the generator draws the degrees of different labels independently, and picks
 * neighbours whatever their degree. So a split is worth as much as it tells about the nodes' other
 * ends and about their neighbours: the mutual information, summed over the nodes. A label that some
 * nodes have and others lack, with nothing else to set them apart, causes no split.
 */
final class SplitSearch {
  /** A large group is judged by a sample with about so many pairs of entries. */
  private static final double SAMPLED_PAIRS = 4e6;

  /** The information that a split must give beyond what chance would, in natural units. */
  private static final double BEYOND_CHANCE = 10;

  /** The least information for each node of the smaller part. */
  private static final double LEAST_EFFECT = 0.05;

  /** The nodes whose degree at the end is of this class or higher are set apart. */
  record Split(int end, int leastClass, double worth) {}

  /** A row of counts has the nodes and their edges, and then two sets of classes for each end. */
  private static final int NODES = 0;

  private static final int EDGES = 1;
  private static final int FIRST_END = 2;

  private final Signatures signatures;
  private final double[] all;

  /** The row of the nodes that have each class of degree at each end. */
  private final double[][] byClass;

  private final int[] ends;

  /** How many times more information chance gives in the sample than it would in the whole. */
  private double noise;

  private SplitSearch(Signatures signatures, int[] nodes) {
    this.signatures = signatures;
    all = new double[column(signatures.ends().size(), 0)];
    byClass = new double[signatures.ends().size() * CLASSES][all.length];
    double pairs = 0;
    double edges = 0;
    for (int node : nodes) {
      double entries = signatures.firstEntry(node + 1) - signatures.firstEntry(node);
      pairs += entries * entries;
      edges += signatures.degree(node);
    }
    // A node's chance grows with its degree, so that a small type of hubs is never missed.
    double chanceByEdge = pairs <= SAMPLED_PAIRS ? 1 : SAMPLED_PAIRS / pairs * nodes.length / edges;
    Random random = new Random(nodes.length);
    for (int node : nodes) {
      double chance = Math.min(1, chanceByEdge * Math.max(1, signatures.degree(node)));
      if (chance == 1 || random.nextDouble() < chance) {
        add(node, 1 / chance, all);
        for (int at = signatures.firstEntry(node); at < signatures.firstEntry(node + 1); at++) {
          add(node, 1 / chance, byClass[signatures.end(at) * CLASSES + signatures.ownClass(at)]);
        }
        noise += 1 / (chance * chance) / nodes.length;
      }
    }
    ends =
        IntStream.range(0, signatures.ends().size()).filter(end -> having(all, end) > 0).toArray();
  }

  static Optional<Split> best(Signatures signatures, int[] nodes) {
    return new SplitSearch(signatures, nodes).best();
  }

  private static int column(int end, int position) {
    return FIRST_END + 2 * CLASSES * end + position;
  }

  private void add(int node, double weight, double[] row) {
    row[NODES] += weight;
    row[EDGES] += weight * signatures.degree(node);
    for (int at = signatures.firstEntry(node); at < signatures.firstEntry(node + 1); at++) {
      row[column(signatures.end(at), signatures.ownClass(at))] += weight;
      row[column(signatures.end(at), CLASSES + signatures.neighbourClass(at))] += weight;
    }
  }

  private Optional<Split> best() {
    List<Split> splits = new ArrayList<>();
    for (int end : ends) {
      double[] high = new double[all.length];
      for (int least = CLASSES - 1; least > 0; least--) {
        double[] added = byClass[end * CLASSES + least];
        Arrays.setAll(high, column -> high[column] + added[column]);
        if (added[NODES] > 0 && all[NODES] - high[NODES] >= 0.5) {
          splits.add(new Split(end, least, worth(end, high)));
        }
      }
    }
    return splits.stream()
        .filter(split -> split.worth() > 0)
        .max(Comparator.comparingDouble(Split::worth));
  }

  /** The worth of setting the nodes of a row apart from the others, or 0 if it could be chance. */
  private double worth(int splitEnd, double[] high) {
    double[] low = new double[all.length];
    Arrays.setAll(low, column -> Math.max(0, all[column] - high[column]));
    double information = 0;
    int cells = 0;
    boolean disjoint = true;
    for (int end : ends) {
      disjoint &= having(high, end) < 0.5 || having(low, end) < 0.5;
      high[column(end, 0)] = Math.max(0, high[NODES] - having(high, end));
      low[column(end, 0)] = Math.max(0, low[NODES] - having(low, end));
      for (int first = end == splitEnd ? CLASSES : 0; first <= CLASSES; first += CLASSES) {
        information += information(high, low, column(end, first));
        for (int column = column(end, first); column < column(end, first + CLASSES); column++) {
          cells += high[column] + low[column] >= 0.5 ? 1 : 0;
        }
        cells--;
      }
    }
    double[] smaller = high[NODES] <= low[NODES] ? high : low;
    boolean real =
        information > noise * (cells + BEYOND_CHANCE)
            && information > LEAST_EFFECT * smaller[NODES];
    // Few nodes with many edges decide more answers than their number says. Groups that share no
    // label are split however small they are, or the generator would invent joins between them.
    return real || disjoint ? information * Math.sqrt(1 + smaller[EDGES] / smaller[NODES]) : 0;
  }

  private static double having(double[] row, int end) {
    double nodes = 0;
    for (int degreeClass = 1; degreeClass < CLASSES; degreeClass++) {
      nodes += row[column(end, degreeClass)];
    }
    return nodes;
  }

  /** The mutual information of the part and of one set of classes, times the number of nodes. */
  private static double information(double[] high, double[] low, int first) {
    double sum = 0;
    double highs = 0;
    double lows = 0;
    for (int column = first; column < first + CLASSES; column++) {
      sum += timesLog(high[column]) + timesLog(low[column]) - timesLog(high[column] + low[column]);
      highs += high[column];
      lows += low[column];
    }
    return sum - timesLog(highs) - timesLog(lows) + timesLog(highs + lows);
  }

  private static double timesLog(double count) {
    return count > 0 ? count * StrictMath.log(count) : 0;
  }
}
