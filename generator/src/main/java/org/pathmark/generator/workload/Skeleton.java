package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.pathmark.generator.selectivity.ChainSampler.Placeholder;

/**
 * A rule before its labels are chosen (Fig. 6, line 2).
 *
 * @param shape its shape
 * @param spine the chain between the two head variables of a binary query, which decides the class
 * @param others the second arm of a cycle, or the side branches of a star or a star-chain
 */
record Skeleton(Shape shape, List<Placeholder> spine, List<Placeholder> others) {
  /** The fewest conjuncts with which a rule has this shape and enough variables for its head. */
  static int fewestConjuncts(Shape shape, int arity) {
    return switch (shape) {
      case CHAIN -> Math.max(1, arity - 1);
      case STAR -> Math.max(2, arity - 1);
      case CYCLE -> Math.max(2, arity);
      case STAR_CHAIN -> Math.max(3, arity - 1);
    };
  }

  /** The shapes that fit the range of conjuncts, or all that were asked for if none does. */
  static Map<Shape, Double> fittingShapes(WorkloadSpec spec, int arity, Consumer<String> warnings) {
    Map<Shape, Double> asked = new EnumMap<>(Shape.class);
    asked.putAll(spec.shapes().isEmpty() ? Map.of(Shape.CHAIN, 1.0) : spec.shapes());
    Map<Shape, Double> fitting = new EnumMap<>(asked);
    fitting.keySet().removeIf(shape -> fewestConjuncts(shape, arity) > spec.conjuncts().max());
    for (Shape shape : asked.keySet()) {
      if (!fitting.containsKey(shape)) {
        warnings.accept(
            "a "
                + shape.label()
                + " of arity "
                + arity
                + " needs "
                + fewestConjuncts(shape, arity)
                + " conjuncts, more than asked for, so "
                + (fitting.isEmpty() ? "it gets that many" : "the other shapes fill in"));
      }
    }
    return fitting.isEmpty() ? asked : fitting;
  }

  /** One skeleton for each rule of a query. */
  static List<Skeleton> drawAll(WorkloadSpec spec, Shape shape, int arity, Random random) {
    List<Skeleton> skeletons = new ArrayList<>();
    for (int rules = Draws.within(spec.rules(), 1, random); rules > 0; rules--) {
      skeletons.add(draw(spec, shape, arity, random));
    }
    return skeletons;
  }

  private static Skeleton draw(WorkloadSpec spec, Shape shape, int arity, Random random) {
    int conjuncts = Draws.within(spec.conjuncts(), fewestConjuncts(shape, arity), random);
    // Each conjunct has a star with the probability asked for, but the rule as a whole stays
    // within one star of its share: at 0.5, every rule of two or more conjuncts is recursive.
    int stars = (int) (conjuncts * spec.recursion() + random.nextDouble());
    List<Placeholder> all = new ArrayList<>();
    for (int i = 0; i < conjuncts; i++) {
      all.add(new Placeholder(i < stars, Draws.within(spec.disjuncts(), 1, random)));
    }
    Collections.shuffle(all, random);
    int spine =
        switch (shape) {
          case CHAIN -> conjuncts;
          case STAR -> 2;
          case CYCLE -> 1 + random.nextInt(conjuncts - 1);
          case STAR_CHAIN -> 2 + random.nextInt(conjuncts - 2);
        };
    return new Skeleton(shape, all.subList(0, spine), all.subList(spine, conjuncts));
  }

  /** Whether the spine ends in a disjunction whose paths need not all reach the same type. */
  boolean allowsMixedEnds() {
    Placeholder last = spine.get(spine.size() - 1);
    return shape != Shape.CYCLE && !last.star() && last.disjuncts() > 1;
  }

  boolean hasStar() {
    return spineHasStar() || others.stream().anyMatch(Placeholder::star);
  }

  boolean spineHasStar() {
    return spine.stream().anyMatch(Placeholder::star);
  }
}
