package org.pathmark.harness.internal.traffic.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.pathmark.generator.graph.EdgeChange.Edge;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/** Finds edges that a query reads, by following its paths at random from its start. */
final class EdgeWalker {
  /** A repetition takes up to so many turns more than it must. */
  private static final int MOST_FURTHER_TURNS = 3;

  /** A walk ends after so many edges, however many its path asks for. */
  private static final int LONGEST_WALK = 64;

  private static final Budget REACH_WORK = Budget.ofWork(200_000);
  private static final Term.Variable X = new Term.Variable("x");
  private static final Term.Variable Y = new Term.Variable("y");

  /** An edge as a path crosses it, from one node to the other. */
  record Crossing(PathExpression path, long from, Step step, long to) {
    Edge edge() {
      return step.inverse() ? new Edge(to, step.label(), from) : new Edge(from, step.label(), to);
    }
  }

  /**
   * Crossings of one kind lead on to about as many nodes.
   *
   * @param reach the number of binary digits in that number
   */
  record Kind(Step step, int reach) {}

  private record Place(PathExpression path, long node) {}

  private final Graph graph;
  private final Evaluator evaluator;
  private final SplittableRandom random;
  private final Map<PathExpression, long[]> sources = new HashMap<>();
  private final Map<Place, Integer> reaches = new HashMap<>();

  EdgeWalker(Graph graph, Evaluator evaluator, SplittableRandom random) {
    this.graph = graph;
    this.evaluator = evaluator;
    this.random = random;
  }

  /** One of the edges on a random walk through a rule, if the walk found any. */
  Optional<Crossing> crossing(Query query) {
    List<Conjunct> left = new ArrayList<>(pick(query.rules()).body());
    Map<Term, Long> at = new HashMap<>();
    for (Conjunct conjunct : left) {
      for (Term end : List.of(conjunct.source(), conjunct.target())) {
        if (end instanceof Term.Constant constant) {
          graph.nodeId(constant.node()).ifPresent(id -> at.put(end, id));
        }
      }
    }
    List<Crossing> crossed = new ArrayList<>();
    while (!left.isEmpty()) {
      Conjunct next =
          left.stream()
              .filter(one -> at.containsKey(one.source()) || at.containsKey(one.target()))
              .findFirst()
              .orElse(left.get(0));
      left.remove(next);
      boolean forward = at.containsKey(next.source()) || !at.containsKey(next.target());
      PathExpression path = forward ? next.path() : next.path().reversed();
      Long start = at.get(forward ? next.source() : next.target());
      long end = walk(path, path, start != null ? start : anySource(path), crossed);
      if (end < 0) {
        break;
      }
      at.putIfAbsent(forward ? next.target() : next.source(), end);
    }
    return crossed.isEmpty() ? Optional.empty() : Optional.of(pick(crossed));
  }

  private long anySource(PathExpression path) {
    long[] nodes = sources.computeIfAbsent(path, unused -> values(X, X, anyStep(path), Y));
    return nodes.length == 0 ? -1 : nodes[random.nextInt(nodes.length)];
  }

  /** The node at which a walk along a part of the path ends, or -1 if it got stuck. */
  private long walk(PathExpression path, PathExpression part, long from, List<Crossing> crossed) {
    if (from < 0 || crossed.size() >= LONGEST_WALK) {
      return -1;
    }
    if (part instanceof PathExpression.Alternative alternative) {
      return walk(path, pick(alternative.options()), from, crossed);
    }
    if (part instanceof PathExpression.Repeat repeat) {
      long at = from;
      int turns = Math.min(LONGEST_WALK, repeat.min()) + random.nextInt(MOST_FURTHER_TURNS + 1);
      for (int turn = 0; turn < Math.min(turns, repeat.max()); turn++) {
        long next = walk(path, repeat.body(), at, crossed);
        at = next < 0 && turn >= repeat.min() ? at : next;
      }
      return at;
    }
    if (part instanceof PathExpression.Sequence sequence) {
      long at = from;
      for (PathExpression next : sequence.parts()) {
        at = walk(path, next, at, crossed);
      }
      return at;
    }
    List<Step> steps = steps(part).toList();
    if (steps.isEmpty()) {
      return -1;
    }
    Step step = pick(steps);
    long[] neighbours = values(Y, node(from), step, Y);
    if (neighbours.length == 0) {
      return -1;
    }
    long to = neighbours[random.nextInt(neighbours.length)];
    crossed.add(new Crossing(path, from, step, to));
    return to;
  }

  /** The steps that occur in a path, of which a negated set has one for each other label. */
  private Stream<Step> steps(PathExpression path) {
    if (path instanceof PathExpression.Negated negated) {
      return graph.labels().stream()
          .filter(label -> !negated.labels().contains(label))
          .map(label -> new Step(label, negated.inverse()));
    }
    return path instanceof Step step
        ? Stream.of(step)
        : path.children().stream().flatMap(this::steps);
  }

  private PathExpression anyStep(PathExpression path) {
    List<Step> steps = steps(path).distinct().toList();
    return steps.isEmpty() ? PathExpression.empty() : PathExpression.alternative(steps);
  }

  /** The kind of a crossing, by what the steps of its path reach from its far end. */
  Kind kind(Crossing crossing) {
    int reach =
        reaches.computeIfAbsent(
            new Place(crossing.path(), crossing.to()),
            place -> {
              PathExpression step = anyStep(place.path());
              PathExpression onward = place.path().isRecursive() ? PathExpression.star(step) : step;
              return evaluator
                  .count(query(List.of(Y), node(place.node()), onward, Y), REACH_WORK)
                  .map(BigInteger::bitLength)
                  .orElse(Integer.MAX_VALUE);
            });
    return new Kind(crossing.step(), reach);
  }

  /** Whether the graph has an edge. */
  boolean has(Edge edge) {
    Step step = new Step(edge.label(), false);
    return Arrays.binarySearch(values(Y, node(edge.source()), step, Y), edge.target()) >= 0;
  }

  private long[] values(Term.Variable of, Term source, PathExpression path, Term target) {
    return evaluator
        .firstHeadValues(query(List.of(of), source, path, target), Budget.DEFAULT)
        .orElse(new long[0]);
  }

  private static Query query(
      List<Term.Variable> head, Term source, PathExpression path, Term target) {
    return new Query(List.of(new Rule(head, List.of(new Conjunct(source, path, target)))));
  }

  private Term node(long id) {
    return new Term.Constant(graph.nodeName(id));
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
