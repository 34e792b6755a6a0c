package org.pathmark.generator.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.reference.Evaluator;

/**
 * Draws workloads from the labels and joins that occur in a given graph, one after another. Every
 * query has answers on that graph, meets the {@linkplain SelectivityMode#STRICT strict} rules
 * there, and holds no constant. The result depends on the arguments alone, never on a clock or
 * machine. It is not safe for several threads.
 */
public final class GraphWorkloads {
  /** Thirty binary queries of all four shapes, of which more than half have a star. */
  public static final WorkloadSpec DEFAULT =
      new WorkloadSpec(
          "graph",
          30,
          /* arity= */ new Range(2, 2),
          /* rules= */ new Range(1, 1),
          /* conjuncts= */ new Range(1, 3),
          /* disjuncts= */ new Range(1, 2),
          /* length= */ new Range(1, 2),
          /* recursion= */ 0.25,
          Map.of(Shape.CHAIN, 3.0, Shape.STAR, 1.0, Shape.CYCLE, 1.0, Shape.STAR_CHAIN, 1.0),
          Map.of());

  private final Graph graph;
  private final long seed;
  private final GraphWalks walks;
  private final AnswerComparison answers;
  private final GraphFilter filter;
  private final Map<AnswerSize, Integer> named = new EnumMap<>(AnswerSize.class);

  /**
   * Takes the graph together with its evaluator, so that a large graph is indexed only once.
   *
   * @throws InputException if the graph has no edge, or over a billion nodes or edges
   */
  public GraphWorkloads(Graph graph, Evaluator evaluator, long seed) {
    this.graph = graph;
    this.seed = seed;
    try {
      walks = new GraphWalks(graph);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    if (walks.edgeCount() == 0) {
      throw new InputException("the graph has no edges, so no query has an answer on it");
    }
    answers =
        new AnswerComparison(graph, evaluator, seed, GraphFilter.workToCount(walks.edgeCount()));
    filter = new GraphFilter(evaluator, new StrictRules(answers), walks.edgeCount(), seed);
  }

  /**
   * The queries that the specification asks for, or fewer, or none. Each has other answers than
   * every query given before. One graph cannot show growth, so the specification's classes are
   * ignored and no query claims one.
   *
   * <p>The queries are in the order of their numbers of answers, and are named by their group:
   * {@code small-1}, {@code medium-1}, {@code large-1}, {@code huge-1} and so on. The numbers go on
   * from one workload to the next.
   *
   * @param warnings is told of each wish that the graph could not meet
   */
  public Workload next(WorkloadSpec spec, Consumer<String> warnings) {
    List<WorkloadQuery> queries = new ArrayList<>(draw(spec, warnings).queries());
    queries.sort(Comparator.comparingDouble(each -> filter.answers(each.query())));
    queries.replaceAll(
        each -> {
          AnswerSize size = filter.size(filter.answers(each.query()));
          String name = size.label() + "-" + named.merge(size, 1, Integer::sum);
          return new WorkloadQuery(each.query(), null, each.shape(), name);
        });
    return new Workload(spec.name(), queries);
  }

  private Workload draw(WorkloadSpec spec, Consumer<String> warnings) {
    Random random = new Random(Draws.derive(seed, "graph workload " + spec.name()));
    if (!spec.forms().isEmpty()) {
      return new FormWorkloadBuilder(spec, new GraphFormDrawer(walks, random)::draw, filter)
          .build(warnings);
    }
    GraphPathDrawer paths = new GraphPathDrawer(graph, walks, answers, spec.length(), random);
    GraphRuleDrawer rules = new GraphRuleDrawer(walks, paths, random);
    GraphQuerySearch search = new GraphQuerySearch(spec, rules, filter, walks.edgeCount(), random);
    return new GraphWorkloadBuilder(spec, search, random).build(warnings);
  }
}
