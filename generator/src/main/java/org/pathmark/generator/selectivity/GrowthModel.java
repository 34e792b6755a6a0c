package org.pathmark.generator.selectivity;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.schema.Schema;

/**
 * Bounds the growth of a chain with real-valued exponents, where the algebra knows only "bounded"
 * and "not bounded". It follows every type that the labels match, not only the path that was drawn.
 *
 * <p>Where n^a sources meet at a node that has n^b neighbours, n^(a+b) pairs result. The upper
 * bound assumes that such hubs always coincide. The lower bound counts on it only at a fixed type,
 * and where a path turns back along the constraint that it came by.
 */
public final class GrowthModel {
  private static final int NO_LINK = -1;
  private static final int MAX_ROUNDS = 8;

  /** Where paths stand: the exponent of their first type, their last type and their last link. */
  private record Place(int start, int type, int over) {}

  /** Exponents of the number of pairs, and of the most sources that reach one node. */
  private record Pairs(double atLeast, double atMost, double meetAtLeast, double meetAtMost) {
    Pairs union(Pairs other) {
      return new Pairs(
          max(atLeast, other.atLeast),
          max(atMost, other.atMost),
          max(meetAtLeast, other.meetAtLeast),
          max(meetAtMost, other.meetAtMost));
    }
  }

  private final Topology topology;
  private final Branching branching;

  /** A model of the graphs that the default matching generates from this schema. */
  public GrowthModel(Schema schema) {
    topology = new Topology(schema);
    branching = new Branching(topology);
  }

  /** The growth of the pairs of nodes that the expressions connect, one after another. */
  public Growth of(List<Expression> chain) {
    Map<Place, Pairs> reached = new HashMap<>();
    for (int type = 0; type < topology.types(); type++) {
      int exponent = topology.exponent(type);
      reached.put(new Place(exponent, type, NO_LINK), new Pairs(exponent, exponent, 0, 0));
    }
    for (Expression expression : chain) {
      reached = expression.star() ? repeat(reached, expression) : once(reached, expression);
    }
    Pairs all = reached.values().stream().reduce(new Pairs(0, 0, 0, 0), Pairs::union);
    return new Growth(all.atLeast(), all.atMost());
  }

  private Map<Place, Pairs> once(Map<Place, Pairs> start, Expression expression) {
    Map<Place, Pairs> union = new HashMap<>();
    for (LabelPath path : expression.disjuncts()) {
      Map<Place, Pairs> reached = start;
      for (Step step : path.steps()) {
        reached = follow(reached, step);
      }
      reached.forEach((place, pairs) -> union.merge(place, pairs, Pairs::union));
    }
    return union;
  }

  private Map<Place, Pairs> repeat(Map<Place, Pairs> start, Expression star) {
    Map<Place, Pairs> reached = new HashMap<>(start);
    start.forEach(
        (place, pairs) -> {
          for (int type : branching.giantTypes(place.type(), star)) {
            double meet = min(place.start(), pairs.atLeast());
            int exponent = topology.exponent(type);
            reached.merge(
                new Place(place.start(), type, NO_LINK),
                new Pairs(meet + exponent, place.start() + exponent, meet, place.start()),
                Pairs::union);
          }
        });
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Map<Place, Pairs> before = new HashMap<>(reached);
      once(before, star).forEach((place, pairs) -> reached.merge(place, pairs, Pairs::union));
      if (reached.equals(before)) {
        return reached;
      }
    }
    // Still climbing, so only the sizes of the types bound it.
    reached.replaceAll(
        (place, pairs) ->
            pairs.union(
                new Pairs(0, place.start() + topology.exponent(place.type()), 0, place.start())));
    return reached;
  }

  private Map<Place, Pairs> follow(Map<Place, Pairs> reached, Step step) {
    Map<Place, Pairs> next = new HashMap<>();
    reached.forEach(
        (place, pairs) -> {
          for (Link link : topology.follow(place.type(), step)) {
            next.merge(
                new Place(place.start(), link.to(), link.id()),
                extend(place, pairs, link),
                Pairs::union);
          }
        });
    return next;
  }

  private Pairs extend(Place place, Pairs pairs, Link link) {
    Degrees out = topology.degrees(link.id());
    Degrees in = topology.degrees(link.reverseId());
    int here = topology.exponent(place.type());
    double ceiling = place.start() + topology.exponent(link.to());
    double atMost =
        min(
            min(ceiling, pairs.meetAtMost() + out.edges()),
            max(pairs.atMost() + max(0, out.edges() - 1), pairs.meetAtMost() + out.hub()));
    double meetAtMost = min(place.start(), pairs.meetAtMost() + in.hub());
    boolean turnsBack = link.reverseId() == place.over();
    if (out.edges() < here && !turnsBack) {
      // Ever fewer of the nodes here have such an edge, so nothing is sure to get through.
      return new Pairs(0, atMost, 0, meetAtMost);
    }
    boolean hubsCoincide = here == 0 || turnsBack;
    double meetAtLeast = max(pairs.meetAtLeast(), in.hub() + min(0, pairs.atLeast() - 1));
    double atLeast = max(pairs.atLeast(), hubsCoincide ? pairs.meetAtLeast() + out.hub() : 0);
    return new Pairs(min(atMost, atLeast), atMost, min(meetAtMost, meetAtLeast), meetAtMost);
  }
}
