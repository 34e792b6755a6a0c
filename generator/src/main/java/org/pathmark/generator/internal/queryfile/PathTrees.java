package org.pathmark.generator.internal.queryfile;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;

/** What the readers and writers of queries need to know of path expressions. */
final class PathTrees {
  private PathTrees() {}

  static PathExpression of(Expression form) {
    PathExpression paths =
        PathExpression.alternative(
            form.disjuncts().stream().map(path -> PathExpression.sequence(path.steps())).toList());
    return form.star() ? PathExpression.star(paths) : paths;
  }

  /**
   * One edge that is none of the steps. As in SPARQL, it is followed in each direction that one of
   * the steps has, and forwards where there is no step.
   */
  static PathExpression negated(List<Step> steps) {
    List<Negated> sets = new ArrayList<>();
    for (boolean inverse : new boolean[] {false, true}) {
      List<String> labels =
          steps.stream().filter(step -> step.inverse() == inverse).map(Step::label).toList();
      if (!labels.isEmpty()) {
        sets.add(new Negated(labels, inverse));
      }
    }
    return sets.isEmpty() ? new Negated(List.of(), false) : PathExpression.alternative(sets);
  }

  /** Whether it has only labels, inverses, concatenations, alternatives and stars. */
  static boolean hasPaperOperatorsOnly(PathExpression path) {
    return parts(path).stream()
        .noneMatch(part -> part instanceof Negated || (part instanceof Repeat && !isStar(part)));
  }

  /**
   * The inverse, with the paths of its normal form in the order that they have in the path's own.
   * Result folders know a query by that text. Reversing the tree would change the order for {@code
   * ((a + b).(c + d))-}, so such a path is multiplied out first.
   */
  static PathExpression inverse(PathExpression path) {
    PathExpression reversed = path.reversed();
    if (parts(path).stream().filter(Alternative.class::isInstance).count() < 2
        || !hasPaperOperatorsOnly(path)) {
      return reversed;
    }
    return path.normalForm()
        .map(Expression::reversed)
        .filter(form -> reversed.normalForm().filter(form::equals).isEmpty())
        .map(PathTrees::of)
        .orElse(reversed);
  }

  static boolean isStar(PathExpression path) {
    return path instanceof Repeat repeat && repeat.min() == 0 && repeat.isUnbounded();
  }

  /** The reason, as a clause, for a path that has no normal form. */
  static String whyNoNormalForm(PathExpression path) {
    if (parts(path).stream().anyMatch(Negated.class::isInstance)) {
      return "a set of labels is negated";
    }
    PathExpression body = isStar(path) ? path.children().get(0) : path;
    if (body.isRecursive()) {
      return "a repetition without an upper bound is not a star over the whole conjunct";
    }
    return "multiplying out would give more than "
        + Limits.DISJUNCTS
        + " paths, or one of more than "
        + Limits.PATH_LENGTH
        + " steps";
  }

  /** The expression and all that are inside it, at any depth. */
  private static List<PathExpression> parts(PathExpression path) {
    List<PathExpression> parts = new ArrayList<>(List.of(path));
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(parts.get(i).children());
    }
    return parts;
  }
}
