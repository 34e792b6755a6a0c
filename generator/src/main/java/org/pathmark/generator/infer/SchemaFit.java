package org.pathmark.generator.infer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.infer.ObservedLabel.TypePair;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Predicate.Structure;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Ranks;
import org.pathmark.generator.schema.Schema;

/** Turns the counted edges of a graph into a schema. */
final class SchemaFit {
  /** A label leads to categories, such as countries, if it has so many sources for each target. */
  private static final int SOURCES_FOR_A_CATEGORY = 10;

  private final NodeTypes types;
  private final List<ObservedLabel> labels;
  private final Set<String> fixed;
  private final int widening;
  private final Map<ObservedDegrees, Ranks> ranks = new HashMap<>();

  SchemaFit(NodeTypes types, List<ObservedLabel> labels, Set<String> fixed, int widening) {
    this.widening = widening;
    this.types = types;
    this.labels = labels;
    this.fixed = fixed;
  }

  /**
   * One graph cannot show which types grow. The guess is that a type does not if it holds the
   * classes or categories of the other nodes, and has no more than twice the square root of all.
   */
  static Set<String> guessFixed(NodeTypes types, List<ObservedLabel> labels, int nodes) {
    double[] balance = new double[types.count()];
    for (ObservedLabel observed : labels) {
      GivenLabel label = observed.label();
      boolean toCategories =
          observed.structure() == Structure.FREE
              && label.sources() >= (long) SOURCES_FOR_A_CATEGORY * label.targets();
      for (TypePair pair : observed.pairs()) {
        balance[pair.out().type()] -= pair.out().edges();
        balance[pair.in().type()] += toCategories ? pair.in().edges() : -pair.in().edges();
      }
    }
    return IntStream.range(0, types.count())
        .filter(type -> balance[type] > 0 || types.holdsClasses(type))
        .filter(type -> types.size(type) <= 2 * Math.sqrt(nodes))
        .mapToObj(types.names()::get)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The size at which the schema gives as many nodes as the graph has. */
  long size() {
    return Math.max(
        1, IntStream.range(0, types.count()).filter(this::grows).mapToLong(types::size).sum());
  }

  Schema schema() {
    fitRanks();
    List<Predicate> predicates = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>();
    for (ObservedLabel observed : labels) {
      GivenLabel label = observed.label();
      predicates.add(new Predicate(label.name(), null, observed.structure(), label.inverseOf()));
      Map<List<Integer>, ObservedDegrees> leaving = new HashMap<>();
      observed
          .pairs()
          .forEach(pair -> leaving.put(List.of(pair.out().type(), pair.in().type()), pair.out()));
      for (TypePair pair : observed.pairs()) {
        if (!label.symmetric()) {
          constraints.add(constraint(label, pair.out(), pair.in(), pair.levels(), pair.cycles()));
        } else if (pair.out().type() <= pair.in().type()) {
          // The ranks of a symmetric label were fitted to the edges that leave each type.
          ObservedDegrees back = leaving.get(List.of(pair.in().type(), pair.out().type()));
          constraints.add(
              constraint(label, pair.out(), Objects.requireNonNull(back), List.of(), 0));
        }
      }
    }
    return new Schema(
        IntStream.range(0, types.count()).mapToObj(this::nodeType).toList(),
        predicates,
        constraints);
  }

  private boolean grows(int type) {
    return !fixed.contains(types.names().get(type));
  }

  private NodeType nodeType(int type) {
    int count = types.size(type);
    // Rounded up, since a type gets the whole part of its share.
    MathContext digits = new MathContext(Integer.toString(count).length() + 2, RoundingMode.UP);
    double share =
        BigDecimal.valueOf(count).divide(BigDecimal.valueOf(size()), digits).doubleValue();
    return new NodeType(
        types.names().get(type),
        grows(type) ? new Quantity.Proportion(share) : new Quantity.Fixed(count));
  }

  private void fitRanks() {
    Map<Integer, List<List<ObservedDegrees>>> ends = new TreeMap<>();
    for (ObservedLabel observed : labels) {
      Stream.<Function<TypePair, ObservedDegrees>>of(TypePair::out, TypePair::in)
          .limit(observed.label().symmetric() ? 1 : 2)
          .map(side -> observed.pairs().stream().filter(pair -> pair.levels().isEmpty()).map(side))
          .forEach(
              sides ->
                  sides
                      .collect(Collectors.groupingBy(ObservedDegrees::type))
                      .forEach(
                          (type, end) ->
                              ends.computeIfAbsent(type, unused -> new ArrayList<>()).add(end)));
    }
    ends.forEach((type, own) -> RankFit.fit(own, types.size(type), widening, ranks));
  }

  private Constraint constraint(
      GivenLabel label,
      ObservedDegrees out,
      ObservedDegrees in,
      List<Double> levels,
      double cycles) {
    return new Constraint(
        types.names().get(out.type()),
        label.name(),
        types.names().get(in.type()),
        distribution(out, in.type(), !levels.isEmpty()),
        distribution(in, out.type(), !levels.isEmpty()),
        false,
        ranks.get(out),
        ranks.get(in),
        levels,
        cycles);
  }

  private Distribution distribution(ObservedDegrees side, int otherType, boolean hierarchy) {
    DistributionFit fit =
        new DistributionFit(side.histogram(types.size(side.type())), types.size(otherType));
    if (!grows(side.type()) && grows(otherType)) {
      // These degrees must rise with the size of the graph, which uniform bounds would forbid.
      return fit.histogram();
    }
    // Levels and ranks are laid out by the number of nodes that have an edge, so it must be exact.
    return hierarchy || ranks.containsKey(side) ? fit.exact() : fit.simplest();
  }
}
