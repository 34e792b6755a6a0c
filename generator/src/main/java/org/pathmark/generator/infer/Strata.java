package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pathmark.generator.internal.digraph.Digraph;
import org.pathmark.generator.query.Step;

/**
 * Classes of nodes by how many nodes they reach, and by how many reach them.
 *
 * <p>In a graph of dependencies, a node that many reach itself reaches few. Degrees do not show
 * that, so random edges between types of like degree give paths that reach nearly everything. Along
 * an edge the first number never rises and the second never falls. So types that follow these
 * classes are in an order, which every path of the twin must follow too.
 */
final class Strata {
  private static final int MOST_LABELS = 8;
  private static final int ROUNDS_TO_CHOOSE = 6;
  private static final int ROUNDS_TO_CLASSIFY = 32;

  /** Paths that connect a greater share of all pairs reach everywhere, and set no order. */
  private static final double MOST_PAIRS = 0.05;

  /** A label is taken in if paths that mix it with the others connect so many times more pairs. */
  private static final double LEAST_GAIN = 1.3;

  /** A label with a smaller share of the first one's edges should not decide the types. */
  private static final double LEAST_SIZE = 0.05;

  /** A label with so many sources for each target leads to categories, where paths end. */
  private static final int SOURCES_FOR_A_CATEGORY = 15;

  /** The numbers of one class differ by at most this factor. Finer classes weaken locality. */
  private static final double FACTOR = 50;

  private record Way(GivenLabel label, boolean forwards) {}

  private final int nodes;
  private final List<Way> ways = new ArrayList<>();
  private final double[] ancestors;
  private final double[] descendants;

  /**
   * Follows the largest labels, each in one direction, for as long as their paths keep an order.
   */
  Strata(List<GivenLabel> labels, int nodes) {
    this.nodes = nodes;
    double pairs = 0;
    for (GivenLabel label :
        labels.stream()
            .filter(each -> each.hasOwnEdges() && !each.symmetric())
            .filter(each -> each.sources() < (long) SOURCES_FOR_A_CATEGORY * each.targets())
            .sorted(Comparator.comparingInt(each -> -each.edges().size()))
            .limit(MOST_LABELS)
            .toList()) {
      if (!ways.isEmpty()
          && label.edges().size() < LEAST_SIZE * ways.get(0).label().edges().size()) {
        break;
      }
      double alone = pairs(List.of(), new Way(label, true));
      double forwards = ways.isEmpty() ? alone : pairs(ways, new Way(label, true));
      double backwards = ways.isEmpty() ? 0 : pairs(ways, new Way(label, false));
      double most = MOST_PAIRS * nodes * nodes;
      boolean forward = backwards > most || (forwards <= most && forwards >= backwards);
      double together = forward ? forwards : backwards;
      if (together <= most
          && together > LEAST_GAIN * (ways.isEmpty() ? label.edges().size() : pairs + alone)) {
        ways.add(new Way(label, forward));
        pairs = together;
      }
    }
    ancestors = counts(ways, true, ROUNDS_TO_CLASSIFY);
    descendants = counts(ways, false, ROUNDS_TO_CLASSIFY);
  }

  /** The steps of the paths that set the order. There are none if the graph has no such order. */
  List<Step> steps() {
    return ways.stream().map(way -> new Step(way.label().name(), !way.forwards())).toList();
  }

  /** The stratum of each node. */
  int[] ofNodes() {
    int classes = sizeClass(2.0 * nodes) + 1;
    return IntStream.range(0, nodes)
        .map(node -> sizeClass(ancestors[node]) * classes + sizeClass(descendants[node]))
        .toArray();
  }

  /**
   * The labels, with edges traded so that fewer paths run through each. No degree changes.
   *
   * <p>Many real edges lead where another path already does, and add nothing to reach. Drawn anew
   * between the same types, nearly all add something. To make up for that, a trade gives the target
   * with fewer descendants to the source with more ancestors, where that keeps the order.
   *
   * @param offers how many trades are offered to an edge, on average
   */
  List<GivenLabel> damped(List<GivenLabel> labels, double offers) {
    List<GivenLabel> damped = new ArrayList<>(labels);
    ways.forEach(
        way -> damped.set(labels.indexOf(way.label()), way.label().withEdges(damped(way, offers))));
    return damped;
  }

  private Edges damped(Way way, double offers) {
    Edges edges = way.label().edges();
    int[] starts = ends(List.of(way), true);
    int[] ends = ends(List.of(way), false);
    LongOpenHashSet present = new LongOpenHashSet(edges.size());
    IntStream.range(0, edges.size())
        .forEach(edge -> present.add(Edges.pair(starts[edge], ends[edge])));
    Random random = new Random(1);
    for (long offer = 0; offer < offers * edges.size(); offer++) {
      int one = random.nextInt(edges.size());
      int other = random.nextInt(edges.size());
      int a = starts[one];
      int b = ends[one];
      int c = starts[other];
      int d = ends[other];
      if ((ancestors[a] - ancestors[c]) * (descendants[b] - descendants[d]) > 0
          && precedes(a, d)
          && precedes(c, b)
          && !present.contains(Edges.pair(a, d))
          && present.add(Edges.pair(c, b))) {
        present.add(Edges.pair(a, d));
        present.remove(Edges.pair(a, b));
        present.remove(Edges.pair(c, d));
        ends[one] = d;
        ends[other] = b;
      }
    }
    return way.forwards() ? Edges.of(starts, ends) : Edges.of(ends, starts);
  }

  /** Whether an edge from one node to the other would keep the order, and so close no cycle. */
  private boolean precedes(int one, int other) {
    return ancestors[one] < ancestors[other] && descendants[one] > descendants[other];
  }

  private static int sizeClass(double count) {
    return count == 0 ? 0 : 1 + (int) (StrictMath.log(count) / StrictMath.log(FACTOR));
  }

  /** Roughly the number of pairs that paths of the ways, and of one more, connect. */
  private double pairs(List<Way> chosen, Way added) {
    List<Way> all = new ArrayList<>(chosen);
    all.add(added);
    return Arrays.stream(counts(all, true, ROUNDS_TO_CHOOSE)).sum();
  }

  /** For each node the number of its ancestors, or else of its descendants. A 0 is exact. */
  private double[] counts(List<Way> chosen, boolean ofAncestors, int rounds) {
    int[] arrivals = ends(chosen, !ofAncestors);
    double[] estimates =
        new Digraph(nodes, ends(chosen, ofAncestors), arrivals).ancestorCounts(rounds);
    double[] counts = new double[nodes];
    for (int node : arrivals) {
      counts[node] = Math.max(1, Math.min(nodes, estimates[node] - 1));
    }
    return counts;
  }

  private static int[] ends(List<Way> chosen, boolean starts) {
    return chosen.stream()
        .flatMapToInt(
            way ->
                IntStream.range(0, way.label().edges().size())
                    .map(edge -> way.label().edges().node(edge, starts == way.forwards())))
        .toArray();
  }
}
