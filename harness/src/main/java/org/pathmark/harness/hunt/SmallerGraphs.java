package org.pathmark.harness.hunt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Step;

/**
 * Lists cases like a given one with a simpler graph: fewer edges, or else fewer labels, or else
 * fewer inverse steps. The smallest come first, since each accepted case costs another load.
 */
final class SmallerGraphs {
  /** Up to this many edges, every subset is tried. */
  private static final int FEW_EDGES = 5;

  /** Up to this many edges, each is removed on its own, and nodes and labels are merged. */
  private static final int SMALL = 64;

  private static final int MOST_NODES_TO_PAIR = 8;
  private static final int SEARCHES = 3;
  private static final int BOLD_GUESSES = 24;

  private SmallerGraphs() {}

  /**
   * Each of the cases is made only when it is asked for, since the graph may be large.
   *
   * @param bold whether to begin with guesses that keep few edges, of which most will not fail
   */
  static List<Supplier<Case>> of(Case whole, boolean bold) {
    List<Supplier<Case>> found = new ArrayList<>();
    Set<String> labels = new HashSet<>(QueryParts.labels(whole.query()));
    Case named =
        new Case(
            whole.edges().stream().filter(edge -> labels.contains(edge.label())).toList(),
            whole.query());
    if (!named.edges().isEmpty() && named.edges().size() < whole.edges().size()) {
      subgraphs(named, bold).stream().limit(bold ? BOLD_GUESSES : 0).forEach(found::add);
      found.add(() -> named);
    }
    found.addAll(subgraphs(whole, bold));
    if (whole.edges().size() <= SMALL) {
      Stream.concat(withNodesMerged(whole).stream(), withLabelsChanged(whole).stream())
          .distinct()
          .forEach(each -> found.add(() -> each));
    }
    return found;
  }

  private static List<Supplier<Case>> subgraphs(Case whole, boolean bold) {
    int size = whole.edges().size();
    Set<BitSet> subsets = new LinkedHashSet<>();
    if (size <= FEW_EDGES) {
      IntStream.range(1, (1 << size) - 1)
          .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
          .sorted(Comparator.comparingInt(BitSet::cardinality))
          .forEach(subsets::add);
    } else {
      // A match is connected, so the edges near one node are a better guess than any others.
      Random random = new Random(size);
      List<int[]> orders = new ArrayList<>();
      while (orders.size() < SEARCHES) {
        orders.add(nearestFirst(whole, random));
      }
      for (int kept = 1; bold && kept < size; kept += (kept + 1) / 2) {
        for (int[] order : orders) {
          subsets.add(range(order, 0, kept));
        }
      }
      // This is delta debugging: leave out one half, then one quarter, and so on.
      for (long pieces = 2; pieces <= SMALL && pieces < 2L * size; pieces *= 2) {
        for (long piece = 0; piece < pieces; piece++) {
          BitSet rest =
              range(
                  orders.get(0),
                  (int) (size * piece / pieces),
                  (int) (size * (piece + 1) / pieces));
          rest.flip(0, size);
          if (rest.cardinality() < size) {
            subsets.add(rest);
          }
        }
      }
    }
    return subsets.stream()
        .sorted(Comparator.comparingInt(BitSet::cardinality))
        .<Supplier<Case>>map(
            kept ->
                () -> new Case(kept.stream().mapToObj(whole.edges()::get).toList(), whole.query()))
        .toList();
  }

  private static BitSet range(int[] order, int from, int to) {
    BitSet positions = new BitSet();
    Arrays.stream(order, from, to).forEach(positions::set);
    return positions;
  }

  /**
   * The positions of the edges, in the order of a breadth-first search that ignores their
   * direction. It starts at the query's constants, and at a random edge whenever it runs dry.
   */
  private static int[] nearestFirst(Case whole, Random random) {
    List<Edge> edges = whole.edges();
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, edges.size()).boxed().toList());
    Collections.shuffle(shuffled, random);
    Map<String, List<Integer>> unvisited = new HashMap<>();
    for (Integer position : shuffled) {
      for (String node : List.of(edges.get(position).source(), edges.get(position).target())) {
        unvisited.computeIfAbsent(node, unused -> new ArrayList<>()).add(position);
      }
    }
    Set<Integer> order = new LinkedHashSet<>();
    Deque<String> queue = new ArrayDeque<>(QueryParts.constants(whole.query()));
    Iterator<Integer> starts = shuffled.iterator();
    while (order.size() < edges.size()) {
      String node = queue.isEmpty() ? edges.get(starts.next()).source() : queue.remove();
      for (Integer position :
          Objects.requireNonNullElse(unvisited.remove(node), List.<Integer>of())) {
        if (order.add(position)) {
          queue.add(edges.get(position).source());
          queue.add(edges.get(position).target());
        }
      }
    }
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Merging two nodes shortens a cycle or a chain, which the removal of an edge would break. */
  private static List<Case> withNodesMerged(Case whole) {
    List<Case> found = new ArrayList<>();
    for (Edge edge : whole.edges()) {
      Case rest =
          new Case(
              whole.edges().stream().filter(other -> !other.equals(edge)).toList(), whole.query());
      found.add(merged(rest, edge.source(), edge.target()));
    }
    List<String> nodes = whole.nodes();
    if (nodes.size() <= MOST_NODES_TO_PAIR) {
      for (int i = 0; i < nodes.size(); i++) {
        for (String other : nodes.subList(i + 1, nodes.size())) {
          found.add(merged(whole, nodes.get(i), other));
        }
      }
    }
    found.removeIf(each -> each.edges().isEmpty() || each.edges().size() == whole.edges().size());
    return found;
  }

  private static Case merged(Case whole, String kept, String gone) {
    return whole.mapNodes(node -> node.equals(gone) ? kept : node);
  }

  private static List<Case> withLabelsChanged(Case whole) {
    List<Case> found = new ArrayList<>();
    List<String> labels = whole.labels();
    for (int i = 0; i < labels.size(); i++) {
      String label = labels.get(i);
      for (String kept : labels.subList(0, Math.min(i, 3))) {
        found.add(whole.mapLabels(each -> each.equals(label) ? kept : each));
      }
      Query turned =
          QueryParts.mapLeaves(
              whole.query(),
              leaf ->
                  leaf instanceof Step step && step.label().equals(label) ? step.reversed() : leaf);
      if (SmallerQueries.weight(turned) < SmallerQueries.weight(whole.query())) {
        List<Edge> edges =
            whole.edges().stream().map(e -> e.label().equals(label) ? e.reversed() : e).toList();
        found.add(new Case(edges, turned));
      }
    }
    return found;
  }
}
