package org.pathmark.generator.workload;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.selectivity.ChainSampler.Placeholder;

/**
 * Turns a skeleton into a rule by finding one match of it in a graph. Each variable is given a
 * node, and each conjunct the labels of a walk between the nodes of its variables.
 */
final class GraphRuleDrawer {
  private static final int TRIES_PER_DISJUNCT = 8;

  /** A conjunct between two numbered variables, whose disjuncts lead from source to target. */
  private record Draft(int source, int target, Placeholder placeholder, List<LabelPath> disjuncts) {
    Draft(int source, int target, Placeholder placeholder) {
      this(source, target, placeholder, new ArrayList<>());
    }

    /** Adds a path that was walked from one of the two variables. */
    void add(LabelPath path, int from) {
      disjuncts.add(from == source ? path : path.reversed());
    }

    /** The step by which the first disjunct leaves one of the two variables. */
    Step stepFrom(int variable) {
      return (variable == source ? disjuncts.get(0) : disjuncts.get(0).reversed()).steps().get(0);
    }

    boolean touches(int variable) {
      return source == variable || target == variable;
    }

    Conjunct conjunct() {
      return RuleDrawer.conjunct(source, new Expression(disjuncts, placeholder.star()), target);
    }
  }

  private final GraphWalks walks;
  private final GraphPathDrawer paths;
  private final Random random;

  GraphRuleDrawer(GraphWalks walks, GraphPathDrawer paths, Random random) {
    this.walks = walks;
    this.paths = paths;
    this.random = random;
  }

  /** One attempt. It fails where a walk gets stuck, a star is shallow, or a cycle stays open. */
  Optional<Rule> draw(Skeleton skeleton, int arity) {
    List<Draft> drafts = layOut(skeleton);
    Map<Integer, Integer> nodes = new HashMap<>();
    if (!match(drafts, nodes)
        || !drafts.stream().allMatch(draft -> addDisjuncts(draft, drafts, nodes))) {
      return Optional.empty();
    }
    List<Conjunct> body = drafts.stream().map(Draft::conjunct).toList();
    return Optional.of(new Rule(RuleDrawer.head(skeleton, arity, random), body));
  }

  /** The conjuncts without labels. Their variables are numbered as {@link RuleDrawer} does it. */
  private List<Draft> layOut(Skeleton skeleton) {
    List<Draft> drafts = new ArrayList<>();
    int end = skeleton.spine().size();
    for (int i = 0; i < end; i++) {
      boolean fromCentre = i == 0 && skeleton.shape() == Shape.STAR;
      drafts.add(new Draft(fromCentre ? 1 : i, fromCentre ? 0 : i + 1, skeleton.spine().get(i)));
    }
    List<Placeholder> others = skeleton.others();
    for (int i = 0; i < others.size(); i++) {
      boolean cycle = skeleton.shape() == Shape.CYCLE;
      int source = cycle ? (i == 0 ? 0 : end + i) : 1 + random.nextInt(end - 1);
      int target = cycle && i == others.size() - 1 ? end : end + i + 1;
      drafts.add(new Draft(source, target, others.get(i)));
    }
    return drafts;
  }

  /**
   * Gives each variable a node, each star its disjuncts, and every other conjunct its first one. It
   * works outwards from a star, since few nodes may have one that recurses.
   */
  private boolean match(List<Draft> drafts, Map<Integer, Integer> nodes) {
    List<Draft> open = new ArrayList<>(drafts);
    open.sort(Comparator.comparing(draft -> !draft.placeholder().star()));
    int start = walks.start(random);
    nodes.put(open.get(0).source(), start);
    IntSet visited = new IntOpenHashSet(new int[] {start});
    while (!open.isEmpty()) {
      Draft next =
          open.stream()
              .filter(draft -> nodes.keySet().stream().anyMatch(draft::touches))
              .findFirst()
              .orElseThrow();
      open.remove(next);
      boolean closesCycle = nodes.containsKey(next.source()) && nodes.containsKey(next.target());
      if (!(closesCycle ? close(next, nodes, visited) : extend(next, nodes, visited))) {
        return false;
      }
    }
    return true;
  }

  private boolean extend(Draft draft, Map<Integer, Integer> nodes, IntSet visited) {
    int from = nodes.containsKey(draft.source()) ? draft.source() : draft.target();
    int to = from == draft.source() ? draft.target() : draft.source();
    if (draft.placeholder().star()) {
      paths
          .star(node(from, nodes), draft.placeholder().disjuncts(), visited)
          .ifPresent(
              turns -> {
                turns.disjuncts().forEach(path -> draft.add(path, from));
                nodes.put(to, turns.end());
              });
    } else {
      paths
          .walk(node(from, nodes), visited)
          .ifPresent(
              walk -> {
                draft.add(walk.path(), from);
                nodes.put(to, walk.end());
              });
    }
    return nodes.containsKey(to);
  }

  private boolean close(Draft draft, Map<Integer, Integer> nodes, IntSet visited) {
    int from = node(draft.source(), nodes);
    paths.connect(from, node(draft.target(), nodes), visited).ifPresent(draft.disjuncts()::add);
    return !draft.disjuncts().isEmpty()
        && (!draft.placeholder().star() || paths.recurses(draft.disjuncts(), from));
  }

  /**
   * Adds the missing disjuncts, by further walks from the source's node. Each must end at a node
   * from which the other conjuncts of the target can go on, or it would add no answer.
   */
  private boolean addDisjuncts(Draft draft, List<Draft> all, Map<Integer, Integer> nodes) {
    List<Step> onwards =
        all.stream()
            .filter(other -> !other.equals(draft) && other.touches(draft.target()))
            .map(other -> other.stepFrom(draft.target()))
            .toList();
    int from = node(draft.source(), nodes);
    int wanted = draft.placeholder().disjuncts();
    for (int i = 0; i < TRIES_PER_DISJUNCT * wanted && draft.disjuncts().size() < wanted; i++) {
      paths
          .walk(from, new IntOpenHashSet(new int[] {from}))
          .filter(walk -> onwards.stream().allMatch(step -> walks.hasStep(walk.end(), step)))
          .filter(walk -> !draft.disjuncts().contains(walk.path()))
          .ifPresent(walk -> draft.disjuncts().add(walk.path()));
    }
    return draft.disjuncts().size() == wanted;
  }

  private static int node(int variable, Map<Integer, Integer> nodes) {
    return Objects.requireNonNull(nodes.get(variable));
  }
}
