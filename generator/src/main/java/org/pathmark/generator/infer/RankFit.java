package org.pathmark.generator.infer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathmark.generator.schema.Ranks;

/**
 * Finds the ranks that keep how the degrees of one type's nodes go together.
 *
 * <p>The measure is the overlap of two sides: the sum over the nodes of the product of their two
 * degrees, which is the number of paths that arrive by one side and leave by the other. Sides that
 * overlap far more than by chance get the same hubs. The sides of one label that overlap far less,
 * as when each node has one parent of any of several types, get different nodes.
 */
final class RankFit {
  /** By this factor an overlap must differ from chance. */
  private static final double NOTABLE = 1.4;

  /** A smaller difference in overlap could be chance, and decides few answers. */
  private static final double LEAST_DIFFERENCE = 4;

  /** An end joins others if that brings at least this share of the greatest possible overlap. */
  private static final double LEAST_AGREEMENT = 0.15;

  /** Each group of ends keeps a number for every node, so only so many stay open to others. */
  private static final int MOST_OPEN_GROUPS = 6;

  /** Sides with the same hubs. */
  private final class Group {
    final List<ObservedDegrees> sides = new ArrayList<>();
    final int[] byPlace = new int[nodes];
    final int[] byRank = new int[nodes];
    double edges;

    void add(List<ObservedDegrees> end) {
      sides.addAll(end);
      for (ObservedDegrees side : end) {
        edges += side.edges();
        for (int rank = 0; rank < side.nodes(); rank++) {
          byPlace[side.place(rank)] += side.degree(rank);
          byRank[rank] += side.degree(rank);
        }
      }
    }

    /** Where the overlap with an end lies between chance, at 0, and the most possible, at 1. */
    double agreement(List<ObservedDegrees> end) {
      double real = 0;
      double most = 0;
      double chance = 0;
      for (ObservedDegrees side : end) {
        chance += edges * side.edges() / nodes;
        for (int rank = 0; rank < side.nodes(); rank++) {
          real += (double) side.degree(rank) * byPlace[side.place(rank)];
          most += (double) side.degree(rank) * byRank[rank];
        }
      }
      return isAbove(real, chance) ? (real - chance) / (most - chance) : 0;
    }
  }

  private final int nodes;
  private final Map<ObservedDegrees, Ranks> ranks;
  private final int[] scratch;
  private final int widening;
  private int orders;

  private RankFit(int nodes, int widening, Map<ObservedDegrees, Ranks> ranks) {
    this.widening = widening;
    this.nodes = nodes;
    this.ranks = ranks;
    scratch = new int[nodes];
  }

  /**
   * Adds the ranks of the sides that need them.
   *
   * @param ends for each label and direction, its sides at one type
   * @param widening how many times more hubs the sides share than their overlap calls for. With
   *     locality, a lesser hub only gathers its neighbours if it is the same node on each side
   */
  static void fit(
      List<List<ObservedDegrees>> ends,
      int nodes,
      int widening,
      Map<ObservedDegrees, Ranks> ranks) {
    RankFit fit = new RankFit(nodes, widening, ranks);
    List<Group> groups = new ArrayList<>();
    for (List<ObservedDegrees> end :
        ends.stream().sorted(Comparator.comparingDouble(end -> -edges(end))).toList()) {
      if (isAbove(fit.chanceOverlap(end), fit.overlap(end))) {
        fit.spread(end);
        continue;
      }
      Optional<Group> closest =
          groups.stream()
              .filter(group -> group.agreement(end) >= LEAST_AGREEMENT)
              .max(Comparator.comparingDouble(group -> group.agreement(end)));
      if (closest.isPresent()) {
        closest.get().add(end);
      } else if (groups.size() < MOST_OPEN_GROUPS) {
        groups.add(fit.new Group());
        groups.get(groups.size() - 1).add(end);
      } else {
        fit.align(end);
      }
    }
    groups.forEach(group -> fit.align(group.sides));
  }

  private static boolean isAbove(double one, double other) {
    return one > NOTABLE * other && one - other >= LEAST_DIFFERENCE;
  }

  private static double edges(List<ObservedDegrees> sides) {
    return sides.stream().mapToDouble(ObservedDegrees::edges).sum();
  }

  /** The overlap of all pairs of the sides. */
  private double overlap(List<ObservedDegrees> sides) {
    double overlap = 0;
    for (ObservedDegrees side : sides) {
      for (int rank = 0; rank < side.nodes(); rank++) {
        overlap += (double) side.degree(rank) * scratch[side.place(rank)];
        scratch[side.place(rank)] += side.degree(rank);
      }
    }
    clearScratch(sides);
    return overlap;
  }

  /** Returns how many nodes were marked. */
  private int clearScratch(List<ObservedDegrees> sides) {
    int marked = 0;
    for (ObservedDegrees side : sides) {
      for (int rank = 0; rank < side.nodes(); rank++) {
        marked += scratch[side.place(rank)] > 0 ? 1 : 0;
        scratch[side.place(rank)] = 0;
      }
    }
    return marked;
  }

  private double chanceOverlap(List<ObservedDegrees> sides) {
    return pairProducts(sides.stream().mapToDouble(ObservedDegrees::edges).toArray()) / nodes;
  }

  private static double pairProducts(double[] values) {
    double products = 0;
    double earlier = 0;
    for (double value : values) {
      products += value * earlier;
      earlier += value;
    }
    return products;
  }

  /** Lays the sides one after another, over as many nodes as have any of their edges. */
  private void spread(List<ObservedDegrees> sides) {
    sides.forEach(
        side -> IntStream.range(0, side.nodes()).forEach(r -> scratch[side.place(r)] = 1));
    double closeness =
        clearScratch(sides) / sides.stream().mapToDouble(ObservedDegrees::nodes).sum();
    String order = "apart-" + ++orders;
    double start = 0;
    for (ObservedDegrees side : sides) {
      ranks.put(side, new Ranks(order, share(start * closeness), 1));
      start += side.nodes();
    }
  }

  /** Gives the same nodes to as many of the highest ranks as it takes to reach the real overlap. */
  private void align(List<ObservedDegrees> sides) {
    double real = overlap(sides);
    double reached = chanceOverlap(sides);
    if (!isAbove(real, reached)) {
      return;
    }
    double[] left = sides.stream().mapToDouble(ObservedDegrees::edges).toArray();
    double[] degrees = new double[sides.size()];
    int longest = sides.stream().mapToInt(ObservedDegrees::nodes).max().orElse(0);
    double amongHubs = 0;
    int hubs = 0;
    for (; hubs < longest && reached < real; hubs++) {
      for (int i = 0; i < degrees.length; i++) {
        degrees[i] = hubs < sides.get(i).nodes() ? sides.get(i).degree(hubs) : 0;
        left[i] -= degrees[i];
      }
      amongHubs += pairProducts(degrees);
      double next = amongHubs + pairProducts(left) / Math.max(1, nodes - hubs - 1);
      if (next * reached > real * real) {
        // One more hub would miss by a greater factor than one fewer.
        break;
      }
      reached = next;
    }
    if (hubs > 0) {
      Ranks shared =
          new Ranks("hubs-" + ++orders, 0, share(Math.min(longest, (double) hubs * widening)));
      sides.forEach(side -> ranks.put(side, shared));
    }
  }

  /** A share with just enough digits to give that number of nodes back. */
  private double share(double count) {
    int digits = Integer.toString(nodes).length() + 1;
    return BigDecimal.valueOf(count / nodes).setScale(digits, RoundingMode.HALF_UP).doubleValue();
  }
}
