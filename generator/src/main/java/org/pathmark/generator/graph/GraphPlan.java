package org.pathmark.generator.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pathmark.generator.InputException;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;

/**
 * What a schema gives at one size: the nodes of each type, and the edges and conflicts of each
 * constraint. The numbers are exact for every seed, and planning generates no edge.
 */
public final class GraphPlan {
  private static final long MAX_NODES = 1L << 40;
  private static final int MOST_ALIKE_WARNINGS = 3;

  /** gMark's out-degrees for a constraint of which nothing at all is said. */
  private static final Distribution DEFAULT_OUT = new Distribution.Zipfian(2.5);

  private final Schema schema;
  private final long size;
  private final Matching matching;
  private final Map<String, TypeRange> ranges = new LinkedHashMap<>();
  private final Map<String, Quantity> predicateSizes = new HashMap<>();
  private final double wholeEdges;
  private final List<ConstraintPlan> constraints;
  private final List<PlacedBlock> blocks;

  private GraphPlan(Schema schema, long size, Matching matching) {
    this.schema = schema;
    this.size = size;
    this.matching = matching;
    placeTypes();
    for (Predicate predicate : schema.predicates()) {
      if (predicate.size() != null) {
        predicateSizes.put(predicate.name(), predicate.size());
      }
    }

    List<Constraint> all = schema.statedConstraints();
    Balance[] balances = new Balance[all.size()];
    Map<String, Double> settled = new HashMap<>();
    Map<String, Integer> open = new HashMap<>();
    for (int i = 0; i < balances.length; i++) {
      Constraint constraint = all.get(i);
      if (isOpen(constraint)) {
        open.merge(constraint.predicate(), 1, Integer::sum);
      } else {
        balances[i] = balance(constraint);
        settled.merge(constraint.predicate(), (double) balances[i].plan().edges(), Double::sum);
      }
    }
    wholeEdges = wholeEdges(settled, open);
    for (int i = 0; i < balances.length; i++) {
      Constraint constraint = all.get(i);
      if (isOpen(constraint)) {
        String predicate = constraint.predicate();
        double left = askedEdges(predicate).orElseThrow() - settled.getOrDefault(predicate, 0.0);
        double share = Math.floor(Math.max(0, left) / open.getOrDefault(predicate, 1));
        balances[i] =
            Balance.open(constraint, out(constraint, constraint.out()), in(constraint), share);
        settled.merge(predicate, (double) balances[i].plan().edges(), Double::sum);
        open.merge(predicate, -1, Integer::sum);
      }
    }
    BlockPlan formed = new BlockPlan(schema, List.of(balances), ranges);
    constraints = formed.constraints();
    blocks = formed.blocks();
  }

  /**
   * Plans a graph of the given size, to which the types' proportions refer.
   *
   * @throws InputException if the size is below 1, or the graph is beyond the generator's limits
   */
  public static GraphPlan of(Schema schema, long nodes, Matching matching) {
    if (nodes < 1) {
      throw new InputException("a graph needs at least 1 node, not " + nodes);
    }
    return new GraphPlan(schema, nodes, matching);
  }

  /**
   * How many nodes get each degree on a side that leads with this distribution.
   *
   * @param neighbours the number of nodes of the other type, which no degree exceeds
   */
  public static SortedMap<Long, Long> nodesByDegree(
      Distribution distribution, long nodes, long neighbours) {
    DegreeRuns degrees = new ConstraintSide(distribution, nodes, neighbours, false, true).asked();
    SortedMap<Long, Long> histogram = new TreeMap<>();
    for (int run = 0; run < degrees.runs(); run++) {
      histogram.put(degrees.degree(run), degrees.count(run));
    }
    return histogram;
  }

  /** The schema. */
  public Schema schema() {
    return schema;
  }

  /** The number of nodes asked for. */
  public long size() {
    return size;
  }

  /** How the sides of each constraint are matched. */
  public Matching matching() {
    return matching;
  }

  /** The ids of each type, in the order declared. */
  public List<TypeRange> typeRanges() {
    return List.copyOf(ranges.values());
  }

  /** The ids of the named type. */
  public TypeRange typeRange(String type) {
    TypeRange range = ranges.get(type);
    if (range == null) {
      throw new IllegalArgumentException("no type is named " + type);
    }
    return range;
  }

  /** What each constraint gives, in the order declared. */
  public List<ConstraintPlan> constraints() {
    return List.copyOf(constraints);
  }

  /** The number of nodes of all types. Fixed types make it differ from the size asked for. */
  public long nodeCount() {
    return ranges.values().stream().mapToLong(TypeRange::count).sum();
  }

  /** The number of edges. */
  public long edgeCount() {
    return constraints.stream().mapToLong(ConstraintPlan::edges).sum();
  }

  /** The number of edges with the named predicate. */
  public long edgeCount(String predicate) {
    return constraints.stream()
        .filter(plan -> plan.constraint().predicate().equals(predicate))
        .mapToLong(ConstraintPlan::edges)
        .sum();
  }

  /**
   * The conflicts, each as a line that begins with its constraint. Where many constraints have
   * conflicts that differ only in their numbers, the first stands for all.
   */
  public List<String> warnings() {
    Map<String, List<String>> byKind = new LinkedHashMap<>();
    for (ConstraintPlan plan : constraints) {
      for (String conflict : plan.conflicts()) {
        byKind
            .computeIfAbsent(conflict.replaceAll("[0-9][0-9,.]*", ""), unused -> new ArrayList<>())
            .add(plan.name() + ": " + conflict);
      }
    }
    List<String> warnings = new ArrayList<>();
    for (List<String> alike : byKind.values()) {
      if (alike.size() <= MOST_ALIKE_WARNINGS) {
        warnings.addAll(alike);
      } else {
        warnings.add(
            alike.get(0)
                + "; likewise in "
                + (alike.size() - 1)
                + " more constraints, which pathmark check lists");
      }
    }
    return List.copyOf(warnings);
  }

  List<PlacedBlock> blocks() {
    return blocks;
  }

  private void placeTypes() {
    long next = 0;
    for (NodeType type : schema.types()) {
      long count = type.count(size);
      if (count > MAX_NODES - next) {
        throw new InputException("the graph would have more than 2^40 nodes, which is the limit");
      }
      ranges.put(type.name(), new TypeRange(type.name(), next, count));
      next += count;
    }
  }

  private static boolean hasNoDistribution(Constraint constraint) {
    return constraint.out() instanceof Distribution.Unspecified
        && constraint.in() instanceof Distribution.Unspecified;
  }

  private boolean isOpen(Constraint constraint) {
    return hasNoDistribution(constraint)
        && predicateSizes.containsKey(constraint.predicate())
        && count(constraint.source()) > 0
        && count(constraint.target()) > 0;
  }

  private Balance balance(Constraint constraint) {
    if (count(constraint.source()) == 0 || count(constraint.target()) == 0) {
      return Balance.empty(constraint, count(constraint.source()), count(constraint.target()));
    }
    Distribution out = hasNoDistribution(constraint) ? DEFAULT_OUT : constraint.out();
    return Balance.of(constraint, out(constraint, out), in(constraint), matching);
  }

  private ConstraintSide out(Constraint constraint, Distribution distribution) {
    return side(distribution, constraint.source(), constraint.target(), constraint.atLeastOne());
  }

  private ConstraintSide in(Constraint constraint) {
    return side(constraint.in(), constraint.target(), constraint.source(), false);
  }

  private ConstraintSide side(
      Distribution distribution, String type, String other, boolean atLeastOne) {
    return new ConstraintSide(
        distribution, count(type), count(other), atLeastOne, schema.type(type).grows());
  }

  private long count(String type) {
    return typeRange(type).count();
  }

  /** The number of edges that a proportion of 1 stands for. */
  private double wholeEdges(Map<String, Double> settled, Map<String, Integer> open) {
    double openShare = 0;
    double settledShare = 0;
    double settledByShare = 0;
    double others = 0;
    for (Predicate predicate : schema.predicates()) {
      double edges = settled.getOrDefault(predicate.name(), 0.0);
      boolean isOpen = open.containsKey(predicate.name());
      if (predicate.size() instanceof Quantity.Proportion proportion) {
        if (isOpen) {
          openShare += proportion.share();
        } else if (edges > 0) {
          settledShare += proportion.share();
          settledByShare += edges;
        }
      } else {
        others +=
            isOpen && predicate.size() instanceof Quantity.Fixed fixed
                ? (double) fixed.count()
                : edges;
      }
    }
    if (settledShare > 0) {
      return settledByShare / settledShare;
    }
    // The margin keeps shares that sum to 1 but for rounding from leaving room for the others.
    return others > 0 && openShare < 0.999 ? others / (1 - openShare) : (double) size;
  }

  private OptionalLong askedEdges(String predicate) {
    Quantity quantity = predicateSizes.get(predicate);
    if (quantity instanceof Quantity.Proportion proportion) {
      return OptionalLong.of(Math.round(proportion.share() * wholeEdges));
    }
    return quantity instanceof Quantity.Fixed fixed
        ? OptionalLong.of(fixed.count())
        : OptionalLong.empty();
  }
}
