package org.pathmark.generator.internal.queryfile;

import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.workload.WorkloadSpec;

/** Holds a query, a path or a workload to the {@link Limits}. */
public final class QueryLimits {
  private QueryLimits() {}

  public static Query check(Query query) {
    Limits.check(query.arity(), Limits.ARITY, "head variables");
    Limits.check(query.rules().size(), Limits.RULES, "rules in a query");
    for (Rule rule : query.rules()) {
      Limits.check(rule.body().size(), Limits.CONJUNCTS, "conjuncts in a rule");
      for (Conjunct conjunct : rule.body()) {
        check(conjunct.path());
      }
    }
    return query;
  }

  /**
   * Translators unroll bounded repetitions, so a path is measured in that form. One in the paper's
   * operators alone may be larger, as long as its normal form is within the limits of a workload.
   */
  public static PathExpression check(PathExpression path) {
    checkNesting(path);
    if (unrolledSteps(path) > Limits.UNROLLED_STEPS
        && !(PathTrees.hasPaperOperatorsOnly(path)
            && path.normalForm().filter(QueryLimits::allows).isPresent())) {
      throw new IllegalArgumentException(
          "too many steps in a path, with its bounded repetitions written out: the limit is "
              + Limits.UNROLLED_STEPS);
    }
    return path;
  }

  static void checkNesting(PathExpression path) {
    checkNesting(path, 0);
  }

  private static void checkNesting(PathExpression path, int depth) {
    Limits.check(depth, Limits.PATH_NESTING, "levels of nesting in a path");
    for (PathExpression child : path.children()) {
      checkNesting(child, depth + 1);
    }
  }

  private static boolean allows(Expression form) {
    return form.disjuncts().size() <= Limits.DISJUNCTS
        && form.disjuncts().stream().allMatch(path -> path.steps().size() <= Limits.PATH_LENGTH);
  }

  /** The number of steps, where the empty path counts as one, or any number past the limit. */
  private static long unrolledSteps(PathExpression path) {
    long steps = path instanceof PathExpression.Negated ? path.labels().size() : 0;
    for (PathExpression child : path.children()) {
      steps += unrolledSteps(child);
    }
    if (path instanceof PathExpression.Repeat repeat) {
      steps *= Math.max(1, repeat.isUnbounded() ? repeat.min() : repeat.max());
    }
    return Math.max(1, Math.min(steps, Limits.UNROLLED_STEPS + 1));
  }

  public static WorkloadSpec check(WorkloadSpec spec) {
    Limits.check(spec.queries(), Limits.QUERIES, "queries");
    Limits.check(spec.arity().max(), Limits.ARITY, "head variables");
    Limits.check(spec.rules().max(), Limits.RULES, "rules in a query");
    Limits.check(spec.conjuncts().max(), Limits.CONJUNCTS, "conjuncts in a rule");
    Limits.check(spec.disjuncts().max(), Limits.DISJUNCTS, "disjuncts in a conjunct");
    Limits.check(spec.length().max(), Limits.PATH_LENGTH, "steps in a path");
    return spec;
  }
}
