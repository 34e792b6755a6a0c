package org.pathmark.generator.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Predicate;

/**
 * Forms the blocks of a predicate that is a hierarchy.
 *
 * <p>The nodes of each type are divided into levels, with the roots at level 0, and a block joins
 * the children at one level to parents at the level above. No edge stays within a level or goes
 * down, so no cycle can arise, whatever each chunk picks. Where the children of a type have parents
 * of several types, each constraint gets other children, so a tree stays a tree. The only cycles
 * are those that a constraint asks for, each between two nodes of one level.
 */
final class HierarchyBlocks {
  /** The nodes of one type at one depth. */
  private static final class Level {
    long children;
    long parents;
    long first;
    long size;
  }

  /** The nodes of a level that one block uses, from an offset and round to the level's start. */
  private record LevelPart(String type, int depth, Level level, long offset, DegreeRuns degrees) {}

  private record Tier(Constraint constraint, LevelPart children, LevelPart parents) {}

  private final String predicate;
  private final boolean up;
  private final Map<String, TypeRange> ranges;
  private final Map<String, SortedMap<Integer, Level>> levels = new LinkedHashMap<>();
  private final List<Tier> tiers = new ArrayList<>();

  private HierarchyBlocks(Predicate predicate, Map<String, TypeRange> ranges) {
    this.predicate = predicate.name();
    this.up = predicate.structure() == Predicate.Structure.UP;
    this.ranges = ranges;
  }

  /** The blocks of all the predicate's constraints that have edges. */
  static List<PlacedBlock> of(
      Predicate predicate, List<Balance> balances, Map<String, TypeRange> ranges) {
    HierarchyBlocks hierarchy = new HierarchyBlocks(predicate, ranges);
    balances.forEach(hierarchy::addTiers);
    hierarchy.levels.forEach((type, own) -> sizeLevels(own.values(), hierarchy.nodes(type)));
    hierarchy.tiers.removeIf(
        tier -> tier.children().level().size == 0 || tier.parents().level().size == 0);
    return Stream.concat(
            hierarchy.tiers.stream().map(hierarchy::block), hierarchy.cycles().stream())
        .toList();
  }

  /**
   * Joins pairs of children both ways. No other edge stays in a level, so the cycles stay apart.
   */
  private List<PlacedBlock> cycles() {
    List<PlacedBlock> blocks = new ArrayList<>();
    double owed = 0;
    for (Tier tier : tiers) {
      Constraint constraint = tier.constraint();
      LevelPart children = tier.children();
      owed += constraint.cycles() * children.degrees().total() / 2;
      long pairs = Math.min(Math.round(owed), children.level().size / 2);
      if (constraint.cycles() > 0 && pairs > 0) {
        owed -= (double) pairs;
        DegreeRuns ones = DegreeRuns.even(pairs, pairs);
        PlacedBlock block =
            new PlacedBlock(
                Block.between(constraint, true, ones, ones, pairs),
                constraint,
                constraint.levels().size() + children.depth(),
                seed -> placement(children, "cycles", seed),
                seed -> {
                  Placement nodes = placement(children, "cycles", seed);
                  return rank -> nodes.apply(pairs + rank);
                },
                false);
        blocks.add(block);
        blocks.add(block.reversedAs(constraint));
      }
    }
    return blocks;
  }

  private void addTiers(Balance balance) {
    Constraint constraint = balance.plan().constraint();
    long edges = balance.plan().edges();
    double[] weights = constraint.levels().stream().mapToDouble(Double::doubleValue).toArray();
    List<DegreeRuns> children = deal(up ? balance.sources() : balance.targets(), edges, weights);
    double[] totals = children.stream().mapToDouble(DegreeRuns::total).toArray();
    List<DegreeRuns> parents = deal(up ? balance.targets() : balance.sources(), edges, totals);
    String childType = up ? constraint.source() : constraint.target();
    String parentType = up ? constraint.target() : constraint.source();
    for (int depth = 0; depth < weights.length; depth++) {
      if (totals[depth] > 0) {
        Level below = level(childType, depth + 1);
        Level above = level(parentType, depth);
        tiers.add(
            new Tier(
                constraint,
                new LevelPart(childType, depth + 1, below, below.children, children.get(depth)),
                new LevelPart(parentType, depth, above, above.parents, parents.get(depth))));
        below.children += children.get(depth).nodes();
        above.parents += Math.max(1, parents.get(depth).nodes());
      }
    }
  }

  private Level level(String type, int depth) {
    return levels
        .computeIfAbsent(type, unused -> new TreeMap<>())
        .computeIfAbsent(depth, unused -> new Level());
  }

  private long nodes(String type) {
    return Objects.requireNonNull(ranges.get(type)).count();
  }

  /**
   * Deals the nodes that have edges to the levels, the highest degrees first, so that each level
   * gets about its weight's share of the edges.
   */
  private static List<DegreeRuns> deal(DegreeRuns side, long edges, double[] weights) {
    DegreeRuns degrees = side.scale(edges, 0, side.max());
    double whole = Arrays.stream(weights).sum();
    double[] room = Arrays.stream(weights).map(weight -> weight / whole * edges).toArray();
    double[] owed = new double[weights.length];
    List<DegreeRuns.Builder> dealt =
        Stream.generate(DegreeRuns.Builder::new).limit(room.length).toList();
    for (int run = 0; run < degrees.runs() && degrees.degree(run) > 0; run++) {
      long degree = degrees.degree(run);
      long left = degrees.count(run);
      double allRoom = Math.max(1, Arrays.stream(room).map(one -> Math.max(0, one)).sum());
      for (int level = 0; level < room.length; level++) {
        double share = Math.max(0, room[level]) / allRoom * degrees.count(run);
        long taken = Math.min(left, (long) share);
        owed[level] += share - taken;
        dealt.get(level).add(degree, taken);
        room[level] -= (double) taken * degree;
        left -= taken;
      }
      for (; left > 0; left--) {
        int level = neediest(room, owed, degree);
        dealt.get(level).add(degree, 1);
        room[level] -= (double) degree;
        owed[level]--;
      }
    }
    return dealt.stream().map(DegreeRuns.Builder::build).toList();
  }

  /** Of the levels with room for the degree, the one most owed a node; else the roomiest. */
  private static int neediest(double[] room, double[] owed, long degree) {
    double needed = degree - 0.5;
    int best = 0;
    for (int level = 1; level < room.length; level++) {
      boolean bothFit = room[level] >= needed && room[best] >= needed;
      if (bothFit ? owed[level] > owed[best] : room[level] > room[best]) {
        best = level;
      }
    }
    return best;
  }

  /**
   * A level has as many nodes as there are children at its depth. Levels of roots share the nodes
   * that are left. If the type is too small, its levels shrink alike, and some children get parents
   * from several constraints.
   */
  private static void sizeLevels(Collection<Level> levels, long nodes) {
    long children = levels.stream().mapToLong(level -> level.children).sum();
    long roots = levels.stream().mapToLong(level -> level.children == 0 ? level.parents : 0).sum();
    double rootShare = Math.min(1, Math.max(0, nodes - children) / Math.max(1.0, (double) roots));
    for (Level level : levels) {
      level.size =
          level.children > 0 ? level.children : Math.max(1, Math.round(level.parents * rootShare));
    }
    // Each level keeps one node while there are any, and the others are shared in proportion.
    long wanted = levels.stream().mapToLong(level -> level.size - 1).sum();
    long available = Math.min(wanted, Math.max(0, nodes - levels.size()));
    long next = 0;
    for (Level level : levels) {
      long own = level.size - 1;
      long granted =
          own == 0 ? 0 : Math.min(available, Math.round((double) own / wanted * available));
      wanted -= own;
      available -= granted;
      level.first = next;
      level.size = Math.min(granted + 1, nodes - next);
      next += level.size;
    }
  }

  private PlacedBlock block(Tier tier) {
    LevelPart children = tier.children();
    LevelPart parents = tier.parents();
    DegreeRuns rows =
        children.degrees().resized(Math.min(children.degrees().nodes(), children.level().size));
    DegreeRuns columns = parents.degrees().resized(parents.level().size);
    return new PlacedBlock(
        Block.between(tier.constraint(), up, rows, columns, (long) children.degrees().total()),
        tier.constraint(),
        children.depth(),
        seed -> placement(children, "children", seed),
        seed -> placement(parents, "parents", seed),
        false);
  }

  private Placement placement(LevelPart end, String role, long seed) {
    long key = Keys.derive(Keys.derive(Keys.derive(seed, 2), predicate), end.type());
    Permutation ofType = new Permutation(nodes(end.type()), key);
    long first = end.level().first;
    long size = end.level().size;
    Permutation ofLevel = new Permutation(size, Keys.derive(Keys.derive(key, role), end.depth()));
    return rank -> ofType.apply(first + ofLevel.apply((end.offset() + rank) % size));
  }
}
