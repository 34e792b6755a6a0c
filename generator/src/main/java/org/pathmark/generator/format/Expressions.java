package org.pathmark.generator.format;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Step;

/** Brings nested regular expressions into the paper's normal form, where they have one. */
final class Expressions {
  static final Expression EMPTY_PATH = new Expression(List.of(new LabelPath(List.of())), false);

  private Expressions() {}

  static Expression step(Step step) {
    return new Expression(List.of(new LabelPath(List.of(step))), false);
  }

  static Expression star(Expression inner) {
    return new Expression(inner.disjuncts(), true);
  }

  static Expression or(Expression left, Expression right) {
    List<LabelPath> paths = new ArrayList<>(paths(left));
    paths.addAll(paths(right));
    Limits.check(paths.size(), Limits.DISJUNCTS, "disjuncts in a conjunct");
    return new Expression(paths, false);
  }

  static Expression then(Expression left, Expression right) {
    Limits.check(
        (long) paths(left).size() * paths(right).size(),
        Limits.DISJUNCTS,
        "disjuncts in a conjunct");
    List<LabelPath> paths = new ArrayList<>();
    for (LabelPath first : left.disjuncts()) {
      for (LabelPath second : right.disjuncts()) {
        List<Step> steps = new ArrayList<>(first.steps());
        steps.addAll(second.steps());
        Limits.check(steps.size(), Limits.PATH_LENGTH, "steps in a path");
        paths.add(new LabelPath(steps));
      }
    }
    return new Expression(paths, false);
  }

  private static List<LabelPath> paths(Expression part) {
    if (part.star()) {
      throw new IllegalArgumentException(
          "a star must cover its whole conjunct, as in (a.b)*; give the starred part a conjunct or a rule of its own");
    }
    return part.disjuncts();
  }
}
