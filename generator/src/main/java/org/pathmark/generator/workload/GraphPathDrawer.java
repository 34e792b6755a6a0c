package org.pathmark.generator.workload;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;
import org.pathmark.generator.workload.GraphWalks.Move;

/**
 * Reads paths off random walks in a graph, so that each has a match. A walk never returns to a node
 * that it has visited, because a path that only retraces its steps would be an idle detour.
 */
final class GraphPathDrawer {
  /** The steps that a walk took, and the node where it ended. */
  record Walk(LabelPath path, int end) {}

  /** The disjuncts of a star, and a node that some turns of them reach. */
  record Turns(List<LabelPath> disjuncts, int end) {}

  private static final int LEAST_TURNS = Reduction.TOO_FEW_TURNS + 1;
  private static final int TRIES_TO_CONNECT = 16;
  private static final int NEIGHBOURS_TO_CONNECT = 64;

  /** The disjuncts of a star are given up once they have proved shallow from so many nodes. */
  private static final int TRIES_FOR_DEPTH = 4;

  private final Graph graph;
  private final GraphWalks walks;
  private final AnswerComparison answers;
  private final Range length;
  private final Random random;
  private final Set<Set<LabelPath>> deep = new HashSet<>();
  private final Map<Set<LabelPath>, Integer> shallow = new HashMap<>();

  GraphPathDrawer(
      Graph graph, GraphWalks walks, AnswerComparison answers, Range length, Random random) {
    this.graph = graph;
    this.walks = walks;
    this.answers = answers;
    this.length = length;
    this.random = random;
  }

  /** A walk from the node, whose nodes are added to the visited ones. */
  Optional<Walk> walk(int from, IntSet visited) {
    return walk(from, Draws.within(length, 1, random), visited);
  }

  private Optional<Walk> walk(int from, int count, IntSet visited) {
    List<Step> steps = new ArrayList<>();
    int node = from;
    while (steps.size() < count) {
      Step step = walks.anyStep(node, random);
      node = walks.follow(node, step, visited, random);
      if (node < 0) {
        return Optional.empty();
      }
      visited.add(node);
      steps.add(step);
    }
    return Optional.of(new Walk(new LabelPath(steps), node));
  }

  /** A path between two nodes that closes a cycle: a walk that ends beside the second node. */
  Optional<LabelPath> connect(int from, int to, IntSet visited) {
    List<Move> lastMoves = walks.moves(to, NEIGHBOURS_TO_CONNECT);
    for (int tries = 0; tries < TRIES_TO_CONNECT; tries++) {
      Walk walk =
          walk(from, Draws.within(length, 1, random) - 1, new IntOpenHashSet(visited)).orElse(null);
      List<Move> fitting =
          walk == null
              ? List.of()
              : lastMoves.stream().filter(move -> move.node() == walk.end()).toList();
      if (walk != null && !fitting.isEmpty()) {
        List<Step> steps = new ArrayList<>(walk.path().steps());
        steps.add(fitting.get(random.nextInt(fitting.size())).step().reversed());
        return Optional.of(new LabelPath(steps));
      }
    }
    return Optional.empty();
  }

  /**
   * The disjuncts of a star that recurses from the node. The walk takes each disjunct once, and
   * must then be able to go on with them, so that none is a dead end.
   */
  Optional<Turns> star(int from, int disjuncts, IntSet visited) {
    List<LabelPath> paths = new ArrayList<>();
    IntArrayList ends = IntArrayList.of(from);
    while (paths.size() < disjuncts) {
      Walk walk = walk(ends.topInt(), visited).orElse(null);
      if (walk == null || paths.contains(walk.path())) {
        return Optional.empty();
      }
      paths.add(walk.path());
      ends.add(walk.end());
    }
    for (int turn = disjuncts; turn < Math.max(LEAST_TURNS, disjuncts + 1); turn++) {
      int next = followAny(paths, ends.topInt(), visited);
      if (next < 0) {
        return Optional.empty();
      }
      ends.add(next);
    }
    return recurses(paths, from)
        ? Optional.of(new Turns(paths, ends.getInt(1 + random.nextInt(ends.size() - 1))))
        : Optional.empty();
  }

  private int followAny(List<LabelPath> paths, int from, IntSet visited) {
    int first = random.nextInt(paths.size());
    for (int i = 0; i < paths.size(); i++) {
      int node = from;
      for (Step step : paths.get((first + i) % paths.size()).steps()) {
        node = node < 0 ? node : walks.follow(node, step, visited, random);
        visited.add(node);
      }
      if (node >= 0) {
        return node;
      }
    }
    return -1;
  }

  /**
   * Whether a third turn reaches new nodes, from this node or from one tried before. A long walk
   * does not show that: among siblings, it can go on and on without getting further than one turn.
   */
  boolean recurses(List<LabelPath> disjuncts, int from) {
    Set<LabelPath> key = Set.copyOf(disjuncts);
    if (!deep.contains(key) && shallow.merge(key, 1, Integer::sum) <= TRIES_FOR_DEPTH) {
      Variable end = new Variable("y");
      Conjunct star =
          new Conjunct(
              new Term.Constant(graph.nodeName(from)), new Expression(disjuncts, true), end);
      Query query = new Query(List.of(new Rule(List.of(end), List.of(star))));
      if (answers.differ(
          Rewrites.withOneStarLimited(query, LEAST_TURNS).get(0),
          Rewrites.withOneStarLimited(query, LEAST_TURNS - 1).get(0),
          /* nested= */ true)) {
        deep.add(key);
      }
    }
    return deep.contains(key);
  }
}
