package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.pathmark.generator.internal.digraph.Digraph;
import org.pathmark.generator.schema.Predicate.Structure;

/**
 * The edges of one label, counted for each pair of types.
 *
 * @param cyclicShare the share of its edges on cycles, if that keeps it from being a hierarchy
 */
record ObservedLabel(
    GivenLabel label, Structure structure, List<TypePair> pairs, double cyclicShare) {
  /** The share of a hierarchy's edges that may lie on cycles. */
  static final double MOST_ON_CYCLES = 0.02;

  /** Above this share of the edges, loops are no accident. */
  private static final double MANY_LOOPS = 0.2;

  /** The edges from one type to another. A symmetric label has a pair for each direction. */
  record TypePair(ObservedDegrees out, ObservedDegrees in, List<Double> levels, double cycles) {}

  /**
   * Counts a label's edges, and decides whether it is a hierarchy.
   *
   * @param scratch a zero for each node, which is left so
   * @param notes is told of what the schema cannot keep
   */
  static ObservedLabel of(
      GivenLabel label, NodeTypes types, int[] scratch, Consumer<String> notes) {
    if (!label.hasOwnEdges()) {
      return new ObservedLabel(label, Structure.FREE, List.of(), 0);
    }
    Edges edges = label.edges();
    int loops = edges.loopCount();
    boolean manyLoops = loops > MANY_LOOPS * edges.size();
    boolean hierarchy = false;
    double cyclicShare = 0;
    // Where the types form no cycle, the nodes cannot either, and levels are not needed.
    if (!label.symmetric() && loops < edges.size() && !pairsOnCycles(edges, types).isEmpty()) {
      // A hierarchy that lists each node as its own parent is still one.
      Edges proper = manyLoops ? edges.withoutLoops() : edges;
      cyclicShare =
          (double) new Depths(proper, label.pointsUp(), scratch).edgesOnCycles() / proper.size();
      hierarchy = cyclicShare <= MOST_ON_CYCLES;
      edges = hierarchy ? proper : edges;
    }
    if (manyLoops) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "%s has %,d edges from a node to itself, which %s.",
              label.name(),
              loops,
              hierarchy ? "are left out of its hierarchy" : "come back as ordinary edges"));
    }
    if (hierarchy) {
      return ofHierarchy(label, edges, types, scratch, notes);
    }
    Structure structure = label.symmetric() ? Structure.SYMMETRIC : Structure.FREE;
    return new ObservedLabel(label, structure, withoutLevels(edges, types, scratch), cyclicShare);
  }

  /**
   * Only the edges between types that lie on a cycle get levels. The others can then have ranks.
   */
  private static ObservedLabel ofHierarchy(
      GivenLabel label, Edges all, NodeTypes types, int[] scratch, Consumer<String> notes) {
    BitSet cyclic = pairsOnCycles(all, types);
    List<TypePair> pairs =
        new ArrayList<>(
            withoutLevels(
                all.only(edge -> !cyclic.get(typePair(all, edge, types))), types, scratch));
    Edges edges = all.only(edge -> cyclic.get(typePair(all, edge, types)));
    Depths depths = new Depths(edges, label.pointsUp(), scratch);
    if (depths.deepest() > Depths.MOST_LEVELS) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "%s is %,d levels deep, and comes back with %d.",
              label.name(),
              depths.deepest(),
              Depths.MOST_LEVELS));
    }
    for (IntArrayList chosen : byTypes(edges, types)) {
      IntArrayList acyclic = new IntArrayList(chosen);
      acyclic.removeIf((int edge) -> depths.isOnCycle(edge));
      int first = chosen.getInt(0);
      // Elsewhere the edges on cycles come back as ordinary ones.
      boolean keepsCycles =
          types.of(edges.source(first)) == types.of(edges.target(first))
              && 2 * acyclic.size() >= chosen.size();
      IntArrayList kept = keepsCycles ? acyclic : chosen;
      pairs.add(
          new TypePair(
              new ObservedDegrees(edges, kept, true, types, scratch),
              new ObservedDegrees(edges, kept, false, types, scratch),
              levels(depths, kept),
              Math.round(1e6 * (chosen.size() - kept.size()) / kept.size()) / 1e6));
    }
    return new ObservedLabel(label, label.pointsUp() ? Structure.UP : Structure.DOWN, pairs, 0);
  }

  private static List<TypePair> withoutLevels(Edges edges, NodeTypes types, int[] scratch) {
    return byTypes(edges, types).stream()
        .map(
            chosen ->
                new TypePair(
                    new ObservedDegrees(edges, chosen, true, types, scratch),
                    new ObservedDegrees(edges, chosen, false, types, scratch),
                    List.of(),
                    0))
        .toList();
  }

  /**
   * The pairs of types that the edges join, each as source times the number of types plus target.
   */
  static BitSet typePairs(Edges edges, NodeTypes types) {
    BitSet pairs = new BitSet();
    for (int edge = 0; edge < edges.size(); edge++) {
      pairs.set(typePair(edges, edge, types));
    }
    return pairs;
  }

  private static int typePair(Edges edges, int edge, NodeTypes types) {
    return types.of(edges.source(edge)) * types.count() + types.of(edges.target(edge));
  }

  /** Those of the {@link #typePairs} that lie on a cycle of types. */
  private static BitSet pairsOnCycles(Edges edges, NodeTypes types) {
    int[] pairs = typePairs(edges, types).stream().toArray();
    int[] sources = Arrays.stream(pairs).map(pair -> pair / types.count()).toArray();
    int[] targets = Arrays.stream(pairs).map(pair -> pair % types.count()).toArray();
    int[] components = new Digraph(types.count(), sources, targets).components();
    BitSet cyclic = new BitSet();
    for (int i = 0; i < pairs.length; i++) {
      cyclic.set(pairs[i], components[sources[i]] == components[targets[i]]);
    }
    return cyclic;
  }

  private static List<IntArrayList> byTypes(Edges edges, NodeTypes types) {
    IntArrayList[] lists = new IntArrayList[types.count() * types.count()];
    for (int edge = 0; edge < edges.size(); edge++) {
      int pair = typePair(edges, edge, types);
      if (lists[pair] == null) {
        lists[pair] = new IntArrayList();
      }
      lists[pair].add(edge);
    }
    return Arrays.stream(lists).filter(Objects::nonNull).toList();
  }

  private static List<Double> levels(Depths depths, IntArrayList chosen) {
    double[] edges = new double[chosen.intStream().map(depths::level).max().orElse(0) + 1];
    chosen.intStream().forEach(edge -> edges[depths.level(edge)]++);
    return Arrays.stream(edges).boxed().toList();
  }
}
