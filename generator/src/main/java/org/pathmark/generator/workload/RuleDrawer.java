package org.pathmark.generator.workload;

import static org.pathmark.generator.selectivity.ChainSampler.ANY_TYPE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Variable;
import org.pathmark.generator.selectivity.ChainSampler;
import org.pathmark.generator.selectivity.ChainSampler.Chain;
import org.pathmark.generator.selectivity.ChainSampler.Placeholder;
import org.pathmark.generator.selectivity.SelectivityClass;

/** Turns a skeleton into a rule (Fig. 6, lines 3 and 4). */
final class RuleDrawer {
  private static final Placeholder ONE_PATH = new Placeholder(false, 1);

  private final CandidateFilter filter;
  private final Random random;

  RuleDrawer(CandidateFilter filter, Random random) {
    this.filter = filter;
    this.random = random;
  }

  /**
   * One attempt. It fails if the labels do not fit, repeat, or promise another class.
   *
   * @param mixedEnds whether the disjuncts of the spine's last conjunct may end at different types
   */
  Optional<Rule> draw(
      ChainSampler sampler,
      Skeleton skeleton,
      int arity,
      @Nullable SelectivityClass wanted,
      boolean mixedEnds) {
    SelectivityClass aim = aim(skeleton, wanted);
    Chain spine =
        mixedEnds
            ? spineWithMixedEnds(sampler, skeleton.spine(), aim)
            : sampler.draw(skeleton.spine(), ANY_TYPE, ANY_TYPE, aim, random).orElse(null);
    if (spine == null || (wanted != null && !filter.predicts(spine, wanted))) {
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
    return Optional.of(new Rule(head(skeleton, arity, random), body));
  }

  /**
   * Draws the spine with one disjunct in its last conjunct, and then each other disjunct on its own
   * from the same type, as in {@code (age + nationality)}. The chain keeps the last type and the
   * algebra's class of the first disjunct.
   */
  private @Nullable Chain spineWithMixedEnds(
      ChainSampler sampler, List<Placeholder> placeholders, @Nullable SelectivityClass aim) {
    int last = placeholders.size() - 1;
    List<Placeholder> narrowed = new ArrayList<>(placeholders);
    narrowed.set(last, ONE_PATH);
    Chain chain = sampler.draw(narrowed, ANY_TYPE, ANY_TYPE, aim, random).orElse(null);
    if (chain == null) {
      return null;
    }
    Set<LabelPath> paths = new LinkedHashSet<>(chain.expressions().get(last).disjuncts());
    while (paths.size() < placeholders.get(last).disjuncts()) {
      Optional<Chain> other =
          sampler.draw(
              List.of(ONE_PATH), chain.types().get(last), ANY_TYPE, last == 0 ? aim : null, random);
      if (other.isEmpty() || !paths.addAll(other.get().expressions().get(0).disjuncts())) {
        return null;
      }
    }
    List<Expression> expressions = new ArrayList<>(chain.expressions());
    expressions.set(last, new Expression(List.copyOf(paths), false));
    return new Chain(expressions, chain.types(), chain.selectivity());
  }

  /**
   * The class that the sampler is asked for. Sometimes it is asked for none, because a star can
   * give a chain a class that the algebra does not see in its paths.
   */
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
    if (arm == null || (aim != null && !filter.predicts(arm, aim))) {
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

  /** The two ends of the spine for a binary query, and otherwise a random choice of variables. */
  static List<Variable> head(Skeleton skeleton, int arity, Random random) {
    if (arity == 2) {
      return List.of(variable(0), variable(skeleton.spine().size()));
    }
    int conjuncts = skeleton.spine().size() + skeleton.others().size();
    int variables = skeleton.shape() == Shape.CYCLE ? conjuncts : conjuncts + 1;
    List<Integer> all = new ArrayList<>(IntStream.range(0, variables).boxed().toList());
    Collections.shuffle(all, random);
    return all.stream()
        .limit(arity)
        .sorted(Comparator.naturalOrder())
        .map(RuleDrawer::variable)
        .toList();
  }

  static Conjunct conjunct(int source, Expression expression, int target) {
    return new Conjunct(variable(source), expression, variable(target));
  }

  private static Variable variable(int number) {
    return new Variable("x" + number);
  }
}
