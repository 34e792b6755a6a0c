package org.pathmark.generator.workload;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Step;

/**
 * Takes random steps in a graph. It lists the edges of each node in both directions, so it finds
 * which labels meet at a node without a look at the others, of which there may be thousands.
 */
final class GraphWalks {
  /** A step, and the node to which it led. */
  record Move(Step step, int node) {}

  /** Each edge takes two places in one array. */
  private static final long MAX_EDGES = 1_000_000_000;

  private static final int STARTS_PER_LABEL = 1024;
  private static final int TRIES_PER_MOVE = 4;

  /** The steps by their numbers: each label forwards, and then backwards. */
  private final List<Step> steps = new ArrayList<>();

  private final Map<Step, Integer> stepNumbers = new HashMap<>();

  /** The moves of node v lie from {@code offsets[v]} to just before {@code offsets[v + 1]}. */
  private final int[] offsets;

  /** A step's number in the upper half and the node reached in the lower, sorted for each node. */
  private final long[] moves;

  /** For each label, both ends of some of its edges. */
  private final List<IntArrayList> starts = new ArrayList<>();

  /** For each label, the sum of the weights of the labels up to and including it. */
  private final double[] summedWeights;

  GraphWalks(Graph graph) throws IOException {
    for (String label : graph.labels()) {
      steps.addAll(List.of(new Step(label, false), new Step(label, true)));
      starts.add(new IntArrayList());
    }
    steps.forEach(step -> stepNumbers.put(step, stepNumbers.size()));
    refuseAbove(graph.nodeCount(), "nodes");
    int[] ends = new int[(int) graph.nodeCount() + 1];
    long[] edges = new long[starts.size()];
    graph.forEachEdge(
        (source, label, target) -> {
          ends[(int) source]++;
          ends[(int) target]++;
          edges[label]++;
        });
    refuseAbove(Arrays.stream(edges).sum(), "edges");
    Arrays.parallelPrefix(ends, Integer::sum);
    offsets = ends;
    moves = new long[ends[ends.length - 1]];
    fill(graph, edges);
    summedWeights = new double[edges.length];
    for (int label = 0; label < edges.length; label++) {
      summedWeights[label] =
          StrictMath.sqrt((double) edges[label]) + (label == 0 ? 0 : summedWeights[label - 1]);
    }
  }

  private static void refuseAbove(long count, String what) {
    if (count > MAX_EDGES) {
      throw new InputException("queries can be drawn only from a graph of up to a billion " + what);
    }
  }

  /** Fills each node's range from its end, which leaves each offset at the start of its range. */
  private void fill(Graph graph, long[] edges) throws IOException {
    long[] seen = new long[edges.length];
    graph.forEachEdge(
        (source, label, target) -> {
          moves[--offsets[(int) source]] = ((2L * label) << 32) | target;
          moves[--offsets[(int) target]] = ((2L * label + 1) << 32) | source;
          if (seen[label]++ % (1 + edges[label] / STARTS_PER_LABEL) == 0) {
            starts.get(label).add((int) source);
            starts.get(label).add((int) target);
          }
        });
    for (int node = 0; node + 1 < offsets.length; node++) {
      Arrays.sort(moves, offsets[node], offsets[node + 1]);
    }
  }

  long edgeCount() {
    return moves.length / 2;
  }

  /**
   * An end of a random edge. A label's weight is the square root of its number of edges, so that
   * neither the largest label nor a host of tiny ones gets all the queries.
   */
  int start(Random random) {
    double point = random.nextDouble() * summedWeights[summedWeights.length - 1];
    int found = Arrays.binarySearch(summedWeights, point);
    IntArrayList nodes = starts.get(found < 0 ? -found - 1 : found);
    return nodes.isEmpty() ? start(random) : nodes.getInt(random.nextInt(nodes.size()));
  }

  /** One of the steps that lead away from a node which has an edge, each as likely as another. */
  Step anyStep(int node, Random random) {
    int chosen = 0;
    int distinct = 0;
    for (int at = offsets[node]; at < offsets[node + 1]; ) {
      int step = (int) (moves[at] >>> 32);
      chosen = random.nextInt(++distinct) == 0 ? step : chosen;
      at = firstMove(node, step + 1);
    }
    return steps.get(chosen);
  }

  boolean hasStep(int node, Step step) {
    int number = number(step);
    return firstMove(node, number) < firstMove(node, number + 1);
  }

  /** A node to which the step leads and which is not to be avoided, or -1 if none turned up. */
  int follow(int node, Step step, IntSet avoided, Random random) {
    int number = number(step);
    int first = firstMove(node, number);
    int count = firstMove(node, number + 1) - first;
    int offset = count == 0 ? 0 : random.nextInt(count);
    for (int i = 0; i < Math.min(count, TRIES_PER_MOVE); i++) {
      int next = (int) moves[first + (offset + i) % count];
      if (!avoided.contains(next)) {
        return next;
      }
    }
    return -1;
  }

  /** The moves from a node. Of more than {@code limit}, it gives that many, evenly spread. */
  List<Move> moves(int node, int limit) {
    int degree = offsets[node + 1] - offsets[node];
    int count = Math.min(degree, limit);
    List<Move> found = new ArrayList<>(count);
    for (long i = 0; i < count; i++) {
      long move = moves[offsets[node] + (int) (i * degree / count)];
      found.add(new Move(steps.get((int) (move >>> 32)), (int) move));
    }
    return found;
  }

  private int number(Step step) {
    return Objects.requireNonNull(stepNumbers.get(step));
  }

  /** The position of the node's first move whose step has at least this number. */
  private int firstMove(int node, int step) {
    int found = Arrays.binarySearch(moves, offsets[node], offsets[node + 1], (long) step << 32);
    return found < 0 ? -found - 1 : found;
  }
}
