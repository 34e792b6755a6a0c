package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.generator.schema.Predicate.Structure;

/** The edges of one label, counted for each pair of types. */
record ObservedLabel(GivenLabel label, Structure structure, List<TypePair> pairs) {
  /** Above this share of the edges, loops are no accident. */
  private static final double MANY_LOOPS = 0.2;

  /** The edges from one type to another. A symmetric label has a pair for each direction. */
  record TypePair(ObservedDegrees out, ObservedDegrees in, List<Double> levels) {}

  /**
   * Counts a label's edges, and decides whether it is a hierarchy.
   *
   * @param scratch a zero for each node, which is left so
   * @param notes is told of what the schema cannot keep
   */
  static ObservedLabel of(
      GivenLabel label, NodeTypes types, int[] scratch, Consumer<String> notes) {
    if (!label.hasOwnEdges()) {
      return new ObservedLabel(label, Structure.FREE, List.of());
    }
    Edges edges = label.edges();
    int loops = edges.loopCount();
    Optional<Depths> depths = Optional.empty();
    if (!label.symmetric() && loops < edges.size()) {
      // A hierarchy that lists each node as its own parent is still one.
      Edges proper = loops > MANY_LOOPS * edges.size() ? edges.withoutLoops() : edges;
      // Where the types form no cycle, the nodes cannot either, and levels are not needed.
      if (typesFormCycle(edges, types)) {
        depths = Depths.of(proper, label.pointsUp(), scratch);
        edges = depths.isPresent() ? proper : edges;
      }
    }
    if (loops > MANY_LOOPS * label.edges().size()) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "%s has %,d edges from a node to itself, which %s.",
              label.name(),
              loops,
              depths.isPresent()
                  ? "are left out of its hierarchy"
                  : "come back as ordinary edges"));
    }
    depths
        .filter(found -> found.deepest() > Depths.MOST_LEVELS)
        .ifPresent(
            found ->
                notes.accept(
                    String.format(
                        Locale.ROOT,
                        "%s is %,d levels deep, and comes back with %d.",
                        label.name(),
                        found.deepest(),
                        Depths.MOST_LEVELS)));
    List<TypePair> pairs = new ArrayList<>();
    for (IntArrayList chosen : byTypes(edges, types)) {
      pairs.add(
          new TypePair(
              new ObservedDegrees(edges, chosen, true, types, scratch),
              new ObservedDegrees(edges, chosen, false, types, scratch),
              depths.map(found -> levels(found, chosen)).orElse(List.of())));
    }
    Structure hierarchy = label.pointsUp() ? Structure.UP : Structure.DOWN;
    Structure other = label.symmetric() ? Structure.SYMMETRIC : Structure.FREE;
    return new ObservedLabel(label, depths.isPresent() ? hierarchy : other, pairs);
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

  private static boolean typesFormCycle(Edges edges, NodeTypes types) {
    BitSet pairs = typePairs(edges, types);
    return Depths.hasCycle(
        types.count(),
        pairs.stream().map(pair -> pair / types.count()).toArray(),
        pairs.stream().map(pair -> pair % types.count()).toArray());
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
