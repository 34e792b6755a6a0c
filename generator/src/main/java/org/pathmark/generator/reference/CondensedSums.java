package org.pathmark.generator.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Computes the same sums as {@link RowSums}, for relations where many sources reach the same large
 * parts of the graph, so that a search from each source would repeat most of its work.
 *
 * <p>It first shrinks the {@link ProductGraph} by a {@link Condensation} in each direction. Sources
 * that reach the same targets become one vertex, and targets that the same sources reach become one
 * vertex with their total weight.
 *
 * <p>It then picks the eight vertices that most paths pass through, the hubs, and groups the
 * sources by the set of hubs that they reach. All that those hubs reach is reached by the whole
 * group, so its weight is added up once. A search from each source finds only the rest.
 */
final class CondensedSums {
  /** About what a vertex or an edge of the product graph costs before any search. */
  static final int WORK_PER_ELEMENT = 12;

  static final long BYTES_PER_ELEMENT = 24;

  /** The number of hubs. A set of them fits in a byte, with a bit for each. */
  private static final int HUBS = Byte.SIZE;

  private final Meter meter;

  /** The condensed graph. Each edge leads to a higher number. */
  private final Adjacency graph;

  private final int[] sourceVertices;
  private final long[] weights;

  /** For each vertex, the set of hubs that it reaches. */
  private final byte[] hubsAfter;

  /** For each vertex, the set of hubs that reach it. */
  private final byte[] hubsBefore;

  CondensedSums(Pairs pairs, IntToLongFunction targetWeights, Traversal traversal) {
    meter = traversal.meter();
    ProductGraph product = new ProductGraph(pairs, traversal);
    Condensation forward = new Condensation(product.edges(), product.targetVertices(), meter);
    int[] sources = forward.classesOf(IntStream.range(0, pairs.sources().size()).toArray());
    int[] targets = forward.classesOf(product.targetVertices());
    Condensation backward = new Condensation(forward.edges().transposed(), sources, meter);
    Adjacency reversed = backward.edges();
    graph = reversed.transposed();
    sourceVertices = backward.classesOf(sources);
    weights = new long[graph.rows()];
    int[] targetVertices = backward.classesOf(targets);
    for (int target = 0; target < targetVertices.length; target++) {
      if (targetVertices[target] != Condensation.DEAD) {
        weights[targetVertices[target]] += targetWeights.applyAsLong(target);
      }
    }
    hubsAfter = chooseHubs(graph, reversed);
    hubsBefore = hubsAfter.clone();
    for (int vertex = 0; vertex < weights.length; vertex++) {
      inherit(hubsBefore, reversed, vertex);
      inherit(hubsAfter, graph, weights.length - 1 - vertex);
    }
    meter.spend(4L * (graph.rows() + graph.targets.length));
  }

  /** Picks the vertices that most two-edge paths pass through, and gives each of them its bit. */
  private static byte[] chooseHubs(Adjacency graph, Adjacency reversed) {
    LongHeapPriorityQueue busiest = new LongHeapPriorityQueue();
    for (int vertex = 0; vertex < graph.rows(); vertex++) {
      float paths = (graph.degree(vertex) + 1f) * (reversed.degree(vertex) + 1f);
      // The bits of positive floats are ordered as the floats are.
      long entry = ((long) Float.floatToIntBits(paths) << 32) | vertex;
      if (busiest.size() < HUBS || entry > busiest.firstLong()) {
        busiest.enqueue(entry);
      }
      if (busiest.size() > HUBS) {
        busiest.dequeueLong();
      }
    }
    byte[] hubs = new byte[graph.rows()];
    for (int hub = 0; !busiest.isEmpty(); hub++) {
      hubs[(int) busiest.dequeueLong()] = (byte) (1 << hub);
    }
    return hubs;
  }

  /** Adds the hubs of a vertex's neighbours to its own. */
  private static void inherit(byte[] hubs, Adjacency edges, int vertex) {
    for (int edge = edges.offsets[vertex]; edge < edges.offsets[vertex + 1]; edge++) {
      hubs[vertex] = (byte) (hubs[vertex] | hubs[edges.targets[edge]]);
    }
  }

  /**
   * For each source, in the order of the sources, the total weight of the targets that it reaches.
   */
  long[] sums(Workers workers) {
    boolean[] isSource = new boolean[weights.length];
    Arrays.stream(sourceVertices).filter(v -> v >= 0).forEach(vertex -> isSource[vertex] = true);
    IntArrayList[] groups = new IntArrayList[1 << HUBS];
    Arrays.setAll(groups, hubs -> new IntArrayList());
    // For each set of hubs, the total weight of the vertices that exactly those hubs reach.
    long[] weightBehind = new long[1 << HUBS];
    for (int vertex = 0; vertex < weights.length; vertex++) {
      weightBehind[hubsBefore[vertex] & 0xFF] += weights[vertex];
      if (isSource[vertex]) {
        groups[hubsAfter[vertex] & 0xFF].add(vertex);
      }
    }
    long[] sums = new long[weights.length];
    // Each batch is two numbers: its group, and the position of its first source in that group.
    IntArrayList batches = new IntArrayList();
    for (int hubs = 0; hubs < groups.length; hubs++) {
      long covered = 0;
      for (int before = 0; before < groups.length && !groups[hubs].isEmpty(); before++) {
        covered += (before & hubs) == 0 ? 0 : weightBehind[before];
      }
      for (int i = 0; i < groups[hubs].size(); i++) {
        sums[groups[hubs].getInt(i)] = covered;
        if (i % Frontier.LANES == 0) {
          batches.add(hubs);
          batches.add(i);
        }
      }
    }
    int tasks = batches.size() / 2;
    workers.run(
        tasks, (double) tasks * graph.targets.length, () -> new Sweep(groups, batches, sums));
    return Arrays.stream(sourceVertices).mapToLong(v -> v < 0 ? 0 : sums[v]).toArray();
  }

  /**
   * Searches from up to 64 sources of one group, and adds the weights that none of the group's hubs
   * reaches. It takes the vertices in ascending order. Since edges lead upwards, all the searches
   * that reach a vertex have arrived by then, and one visit is enough.
   */
  private final class Sweep implements IntConsumer {
    private final IntArrayList[] groups;
    private final IntArrayList batches;
    private final long[] sums;
    private final long[] lanes = new long[weights.length];

    /** A bit for each vertex still to visit, and a bit for each word of those that has one. */
    private final long[] waiting = new long[(lanes.length >>> 6) + 1];

    private final long[] waitingWords = new long[(waiting.length >>> 6) + 1];

    Sweep(IntArrayList[] groups, IntArrayList batches, long[] sums) {
      this.groups = groups;
      this.batches = batches;
      this.sums = sums;
    }

    @Override
    public void accept(int task) {
      int hubs = batches.getInt(2 * task);
      Frontier batch =
          Frontier.apart(
              groups[hubs].elements(), batches.getInt(2 * task + 1), groups[hubs].size());
      for (int lane = 0; lane < batch.size; lane++) {
        reach(batch.nodes[lane], batch.masks[lane], hubs);
      }
      LaneSums found = new LaneSums();
      long work = waitingWords.length / 4;
      for (int top = 0; top < waitingWords.length; top++) {
        while (waitingWords[top] != 0) {
          int word = (top << 6) + Long.numberOfTrailingZeros(waitingWords[top]);
          while (waiting[word] != 0) {
            int vertex = (word << 6) + Long.numberOfTrailingZeros(waiting[word]);
            waiting[word] &= waiting[word] - 1;
            work += visit(vertex, hubs, found);
          }
          waitingWords[top] &= ~(1L << word);
        }
      }
      meter.spend(work);
      long[] laneSums = found.finish(meter);
      for (int lane = 0; lane < batch.size; lane++) {
        sums[batch.nodes[lane]] += laneSums[lane];
      }
    }

    private int visit(int vertex, int hubs, LaneSums found) {
      long own = lanes[vertex];
      lanes[vertex] = 0;
      if (weights[vertex] != 0) {
        found.add(own, weights[vertex]);
      }
      for (int edge = graph.offsets[vertex]; edge < graph.offsets[vertex + 1]; edge++) {
        reach(graph.targets[edge], own, hubs);
      }
      return 2 + graph.degree(vertex);
    }

    private void reach(int vertex, long arriving, int hubs) {
      if ((hubsBefore[vertex] & hubs) == 0) {
        lanes[vertex] |= arriving;
        waiting[vertex >>> 6] |= 1L << vertex;
        waitingWords[vertex >>> 12] |= 1L << (vertex >>> 6);
      }
    }
  }
}
