package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.StoredGraph;

/** The edges of one label, in ascending order of their sources and then their targets. */
final class Edges {
  /** So many evenly spaced edges decide whether the edges of a label also run the other way. */
  private static final int SAMPLE = 4096;

  private final long[] pairs;

  private Edges(long[] pairs) {
    this.pairs = pairs;
  }

  /** The edges of each label of a graph whose ids fit in an int. */
  static List<Edges> allOf(Graph graph) throws IOException {
    List<LongArrayList> lists =
        Stream.generate(LongArrayList::new).limit(graph.labels().size()).toList();
    for (int label = 0; graph instanceof StoredGraph stored && label < lists.size(); label++) {
      lists.get(label).ensureCapacity(Math.toIntExact(stored.edgeCount(label)));
    }
    graph.forEachEdge((source, label, target) -> lists.get(label).add(pair(source, target)));
    List<Edges> all = new ArrayList<>();
    for (LongArrayList list : lists) {
      list.trim();
      long[] pairs = list.elements();
      Arrays.sort(pairs);
      all.add(new Edges(pairs));
    }
    return all;
  }

  /** The edges from each source to the target at the same position, none of them twice. */
  static Edges of(int[] sources, int[] targets) {
    return new Edges(
        IntStream.range(0, sources.length)
            .mapToLong(edge -> pair(sources[edge], targets[edge]))
            .sorted()
            .toArray());
  }

  static long pair(long source, long target) {
    return source << Integer.SIZE | target;
  }

  int size() {
    return pairs.length;
  }

  int source(int edge) {
    return (int) (pairs[edge] >>> Integer.SIZE);
  }

  int target(int edge) {
    return (int) pairs[edge];
  }

  /** The source of an edge for the out side, and its target for the in side. */
  int node(int edge, boolean out) {
    return out ? source(edge) : target(edge);
  }

  /** The number of distinct nodes on one side. The scratch set is left empty. */
  int nodeCount(boolean out, BitSet scratch) {
    int count = 0;
    for (int edge = 0; edge < size(); edge++) {
      count += scratch.get(node(edge, out)) ? 0 : 1;
      scratch.set(node(edge, out));
    }
    scratch.clear();
    return count;
  }

  int loopCount() {
    return (int) Arrays.stream(pairs).filter(Edges::isLoop).count();
  }

  Edges withoutLoops() {
    return new Edges(Arrays.stream(pairs).filter(pair -> !isLoop(pair)).toArray());
  }

  /** The edges whose positions pass the test. */
  Edges only(IntPredicate kept) {
    return new Edges(
        IntStream.range(0, size()).filter(kept).mapToLong(edge -> pairs[edge]).toArray());
  }

  private static boolean isLoop(long pair) {
    return pair == reversed(pair);
  }

  private static long reversed(long pair) {
    return Long.rotateLeft(pair, Integer.SIZE);
  }

  /** The share of these edges, loops aside, that the others have in the opposite direction. */
  double shareReversedIn(Edges others) {
    int tried = 0;
    int found = 0;
    for (int edge = 0; edge < size(); edge += size() / SAMPLE + 1) {
      if (!isLoop(pairs[edge])) {
        tried++;
        found += Arrays.binarySearch(others.pairs, reversed(pairs[edge])) >= 0 ? 1 : 0;
      }
    }
    return (double) found / Math.max(1, tried);
  }

  /** As many edges, all in both directions: of those that run one way, every second is dropped. */
  Edges madeSymmetric() {
    long[] backwards = Arrays.stream(pairs).map(Edges::reversed).toArray();
    LongArrays.radixSort(backwards);
    LongArrayList kept = new LongArrayList(size() + 1);
    boolean keep = true;
    int next = 0;
    for (long pair : pairs) {
      while (next < size() && backwards[next] < pair) {
        next++;
      }
      if (next < size() && backwards[next] == pair) {
        kept.add(pair);
      } else {
        if (keep) {
          kept.add(pair);
          kept.add(reversed(pair));
        }
        keep = !keep;
      }
    }
    long[] both = kept.toLongArray();
    Arrays.sort(both);
    return new Edges(both);
  }
}
