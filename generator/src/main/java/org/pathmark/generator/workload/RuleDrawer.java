package org.pathmark.generator.workload;

import static org.pathmark.generator.selectivity.ChainSampler.ANY_TYPE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Variable;
import org.pathmark.generator.selectivity.ChainSampler;
import org.pathmark.generator.selectivity.ChainSampler.Chain;
import org.pathmark.generator.selectivity.ChainSampler.Placeholder;
import org.pathmark.generator.selectivity.SelectivityClass;

/** Turns a skeleton into a rule (Fig. 6, lines 3 and 4). */
final class RuleDrawer {
  private final Judge judge;
  private final Random random;

  RuleDrawer(Judge judge, Random random) {
    this.judge = judge;
    this.random = random;
  }

  /** One attempt. It fails if the labels do not fit, repeat, or promise another class. */
  Optional<Rule> draw(
      ChainSampler sampler, Skeleton skeleton, int arity, @Nullable SelectivityClass wanted) {
    Chain spine =
        sampler
            .draw(skeleton.spine(), ANY_TYPE, ANY_TYPE, aim(skeleton, wanted), random)
            .orElse(null);
    if (spine == null || (wanted != null && !judge.predicts(spine, wanted))) {
      return Optional.empty();
    }
    int end = spine.expressions().size();
    List<Conjunct> body = new ArrayList<>();
    for (int i = 0; i < end; i++) {
      body.add(conjunct(i, spine.expressions().get(i), i + 1));
    }
    if (skeleton.shape() == Shape.STAR) {
      // The middle of the spine is the centre, from which every conjunct leaves.
      body.set(0, body.get(0).reversed());
    }
    boolean complete =
        skeleton.shape() == Shape.CYCLE
            ? addArm(sampler, skeleton.others(), spine, wanted, body)
            : addBranches(sampler, skeleton.others(), spine, body);
    if (!complete || repeatsAnExpression(body)) {
      return Optional.empty();
    }
    int variables = skeleton.shape() == Shape.CYCLE ? body.size() : body.size() + 1;
    List<Variable> head = arity == 2 ? List.of(variable(0), variable(end)) : head(variables, arity);
    return Optional.of(new Rule(head, body));
  }

  /** Sometimes aims nowhere, since a star can reach a class that its paths alone do not have. */
  private @Nullable SelectivityClass aim(Skeleton skeleton, @Nullable SelectivityClass wanted) {
    boolean free =
        wanted != SelectivityClass.CONSTANT && random.nextInt(skeleton.spineHasStar() ? 3 : 8) == 0;
    return free ? null : wanted;
  }

  private boolean addArm(
      ChainSampler sampler,
      List<Placeholder> placeholders,
      Chain spine,
      @Nullable SelectivityClass wanted,
      List<Conjunct> body) {
    int end = spine.expressions().size();
    // Two sparse arms rarely meet, so a linear cycle may have a denser second arm.
    SelectivityClass aim = wanted == SelectivityClass.QUADRATIC ? wanted : null;
    Chain arm =
        sampler
            .draw(placeholders, spine.types().get(0), spine.types().get(end), aim, random)
            .orElse(null);
    if (arm == null || (aim != null && !judge.predicts(arm, aim))) {
      return false;
    }
    int size = placeholders.size();
    for (int i = 0; i < size; i++) {
      body.add(
          conjunct(
              i == 0 ? 0 : end + i, arm.expressions().get(i), i == size - 1 ? end : end + i + 1));
    }
    return true;
  }

  private boolean addBranches(
      ChainSampler sampler, List<Placeholder> placeholders, Chain spine, List<Conjunct> body) {
    for (Placeholder placeholder : placeholders) {
      int root = 1 + random.nextInt(spine.expressions().size() - 1);
      Optional<Chain> branch =
          sampler.draw(List.of(placeholder), spine.types().get(root), ANY_TYPE, null, random);
      if (branch.isEmpty()) {
        return false;
      }
      body.add(conjunct(root, branch.get().expressions().get(0), body.size() + 1));
    }
    return true;
  }

  private static boolean repeatsAnExpression(List<Conjunct> body) {
    return body.stream()
            .map(Conjunct::expression)
            .map(expression -> List.of(expression.star(), Set.copyOf(expression.disjuncts())))
            .distinct()
            .count()
        < body.size();
  }

  private List<Variable> head(int variables, int arity) {
    List<Integer> all = new ArrayList<>(IntStream.range(0, variables).boxed().toList());
    Collections.shuffle(all, random);
    return all.stream()
        .limit(arity)
        .sorted(Comparator.naturalOrder())
        .map(RuleDrawer::variable)
        .toList();
  }

  private static Conjunct conjunct(int source, Expression expression, int target) {
    return new Conjunct(variable(source), expression, variable(target));
  }

  private static Variable variable(int number) {
    return new Variable("x" + number);
  }
}
