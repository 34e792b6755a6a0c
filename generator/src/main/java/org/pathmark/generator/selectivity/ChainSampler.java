package org.pathmark.generator.selectivity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.schema.Schema;

/**
 * Fills a chain of placeholders with expressions of a chosen class, by the two draws of section
 * 5.2.4: a walk in the selectivity graph, then labels for each of its edges. Not thread-safe.
 */
public final class ChainSampler {
  /** In place of a type's position: whichever type fits. */
  public static final int ANY_TYPE = -1;

  private static final int TRIES_PER_DISJUNCT = 4;
  private static final int CACHED_TABLES = 512;

  /** A conjunct yet to be filled. */
  public record Placeholder(boolean star, int disjuncts) {}

  /**
   * A filled chain.
   *
   * @param expressions one for each placeholder
   * @param types the position in the schema of each variable's type, from first to last
   * @param selectivity the class that the algebra gives it
   */
  public record Chain(
      List<Expression> expressions, List<Integer> types, SelectivityClass selectivity) {}

  private record Goal(List<Boolean> stars, int type, @Nullable SelectivityClass selectivity) {}

  private final SchemaGraph graph;
  private final SelectivityGraph selectivityGraph;
  private final int[][] targets;
  private final int minLength;
  private final int maxLength;
  private final Map<Goal, WeightedWalks> chainsByGoal = new HashMap<>();
  private final Map<Integer, WeightedWalks> pathsByEnd = new HashMap<>();

  /** A sampler whose paths have from {@code minLength}, at least 1, to {@code maxLength} steps. */
  public ChainSampler(Schema schema, int minLength, int maxLength) {
    this.minLength = minLength;
    this.maxLength = maxLength;
    graph = new SchemaGraph(schema);
    selectivityGraph = new SelectivityGraph(graph, minLength, maxLength);
    targets = new int[graph.size()][];
    for (int node = 0; node < graph.size(); node++) {
      targets[node] = graph.edges(node).stream().mapToInt(SchemaGraph.Edge::target).toArray();
    }
  }

  /** The length of the shortest path of this class, or of any class, if the schema has one. */
  public OptionalInt shortestPath(@Nullable SelectivityClass selectivity) {
    DistanceMatrix distances = new DistanceMatrix(graph);
    int shortest = DistanceMatrix.UNREACHABLE;
    for (int end = 0; end < graph.size(); end++) {
      for (int start = 0; start < graph.types() && fits(end, ANY_TYPE, selectivity); start++) {
        shortest = Math.min(shortest, distances.distance(start, end));
      }
    }
    return shortest == DistanceMatrix.UNREACHABLE ? OptionalInt.empty() : OptionalInt.of(shortest);
  }

  /**
   * Draws a chain between two types, aiming at a class if one is given. A star can carry the result
   * into a higher class. It is empty if no such chain exists, or if this draw found too few
   * different paths.
   */
  public Optional<Chain> draw(
      List<Placeholder> placeholders,
      int firstType,
      int lastType,
      @Nullable SelectivityClass selectivity,
      Random random) {
    int size = placeholders.size();
    List<Boolean> stars = placeholders.stream().map(Placeholder::star).toList();
    WeightedWalks walks = chains(new Goal(stars, lastType, selectivity));
    int node =
        WeightedWalks.pick(
            graph.types(),
            type -> firstType == ANY_TYPE || type == firstType ? walks.count(type, size) : 0,
            random);
    if (node < 0) {
      return Optional.empty();
    }
    List<Expression> expressions = new ArrayList<>();
    List<Integer> types = new ArrayList<>(List.of(node));
    Triple triple = graph.node(node).triple();
    for (int i = 0; i < size; i++) {
      boolean star = stars.get(i);
      int next = selectivityGraph.successors(node, star)[walks.drawMove(node, size - i, random)];
      Map<LabelPath, Triple> paths = paths(node, next, placeholders.get(i).disjuncts(), random);
      if (paths.size() < placeholders.get(i).disjuncts()) {
        return Optional.empty();
      }
      Triple union = paths.values().stream().reduce(Triple::or).orElseThrow();
      triple = triple.then(star ? union.star() : union);
      expressions.add(new Expression(List.copyOf(paths.keySet()), star));
      types.add(graph.node(next).type());
      node = next;
    }
    return Optional.of(new Chain(expressions, types, triple.selectivity()));
  }

  private boolean fits(int node, int type, @Nullable SelectivityClass selectivity) {
    SchemaGraph.Node end = graph.node(node);
    return (type == ANY_TYPE || end.type() == type)
        && (selectivity == null || end.triple().selectivity() == selectivity);
  }

  private WeightedWalks chains(Goal goal) {
    int size = goal.stars().size();
    return bounded(chainsByGoal)
        .computeIfAbsent(
            goal,
            unused ->
                new WeightedWalks(
                    graph.size(),
                    size,
                    (node, left) ->
                        selectivityGraph.successors(node, goal.stars().get(size - left)),
                    node -> fits(node, goal.type(), goal.selectivity())));
  }

  /** Up to {@code wanted} different paths. Each length is as likely as any other that exists. */
  private Map<LabelPath, Triple> paths(int from, int to, int wanted, Random random) {
    WeightedWalks walks =
        bounded(pathsByEnd)
            .computeIfAbsent(
                to,
                unused ->
                    new WeightedWalks(
                        graph.size(), maxLength, (node, left) -> targets[node], end -> end == to));
    Map<LabelPath, Triple> paths = new LinkedHashMap<>();
    for (int tries = wanted * TRIES_PER_DISJUNCT; tries > 0 && paths.size() < wanted; tries--) {
      int length =
          WeightedWalks.pick(
              maxLength + 1,
              steps -> steps >= minLength && walks.count(from, steps) > 0 ? 1 : 0,
              random);
      List<Step> steps = new ArrayList<>();
      Triple triple = Triple.identity(graph.node(from).triple().targetGrows());
      int node = from;
      for (int left = length; left > 0; left--) {
        SchemaGraph.Edge edge = graph.edges(node).get(walks.drawMove(node, left, random));
        steps.add(edge.link().step());
        triple = triple.then(edge.link().triple());
        node = edge.target();
      }
      if (length > 0) {
        paths.putIfAbsent(new LabelPath(steps), triple);
      }
    }
    return paths;
  }

  private static <K> Map<K, WeightedWalks> bounded(Map<K, WeightedWalks> cache) {
    if (cache.size() > CACHED_TABLES) {
      cache.clear();
    }
    return cache;
  }
}
