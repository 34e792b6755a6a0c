package org.pathmark.generator.format;

import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.workload.WorkloadSpec;

/** Bounds on input, far above real use, so that a wrong or hostile file is refused quickly. */
final class Limits {
  static final int CONFIGURATION_BYTES = 8 << 20;
  static final int WORKLOAD_BYTES = 128 << 20;
  static final int LINE_LENGTH = 1 << 20;
  static final int STATEMENT_LENGTH = 64 << 20;
  static final long UNPACKED_BYTES = 64 << 20;
  static final long UNPACKED_RATIO = 500;
  static final int DICTIONARY_BYTES = 256 << 20;
  static final int GRAPH_NAMES = 500_000_000;
  static final int GRAPH_NESTING = 500;
  static final int ENTITY_USES = 5_000_000;
  static final int FOLDER_DEPTH = 5;
  static final int NESTING = 50;
  static final int ALIAS_VALUES = 100_000;
  static final int TYPES = 10_000;
  static final int PREDICATES = 10_000;
  static final int CONSTRAINTS = 50_000;
  static final int LEVELS = 1_000;
  static final long NODES = 1_000_000_000_000_000L;
  static final int QUERIES = 100_000;
  static final int ARITY = 100;
  static final int RULES = 100;
  static final int CONJUNCTS = 100;
  static final int DISJUNCTS = 100;
  static final int PATH_LENGTH = 200;
  static final int UNROLLED_STEPS = 1_000;
  static final int PATH_NESTING = 200;
  static final int SPARQL_TOKENS = 100_000;

  private Limits() {}

  /** Throws an {@link IllegalArgumentException} past the limit, for the caller to give a line. */
  static void check(long found, long limit, String what) {
    if (found > limit) {
      throw new IllegalArgumentException("too many " + what + ": the limit is " + limit);
    }
  }

  static Query check(Query query) {
    check(query.arity(), ARITY, "head variables");
    check(query.rules().size(), RULES, "rules in a query");
    for (Rule rule : query.rules()) {
      check(rule.body().size(), CONJUNCTS, "conjuncts in a rule");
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
  static PathExpression check(PathExpression path) {
    checkNesting(path);
    if (unrolledSteps(path) > UNROLLED_STEPS
        && !(PathTrees.hasPaperOperatorsOnly(path)
            && path.normalForm().filter(Limits::allows).isPresent())) {
      throw new IllegalArgumentException(
          "too many steps in a path, with its bounded repetitions written out: the limit is "
              + UNROLLED_STEPS);
    }
    return path;
  }

  static void checkNesting(PathExpression path) {
    checkNesting(path, 0);
  }

  private static void checkNesting(PathExpression path, int depth) {
    check(depth, PATH_NESTING, "levels of nesting in a path");
    for (PathExpression child : path.children()) {
      checkNesting(child, depth + 1);
    }
  }

  private static boolean allows(Expression form) {
    return form.disjuncts().size() <= DISJUNCTS
        && form.disjuncts().stream().allMatch(path -> path.steps().size() <= PATH_LENGTH);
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
    return Math.max(1, Math.min(steps, UNROLLED_STEPS + 1));
  }

  static WorkloadSpec check(WorkloadSpec spec) {
    check(spec.queries(), QUERIES, "queries");
    check(spec.arity().max(), ARITY, "head variables");
    check(spec.rules().max(), RULES, "rules in a query");
    check(spec.conjuncts().max(), CONJUNCTS, "conjuncts in a rule");
    check(spec.disjuncts().max(), DISJUNCTS, "disjuncts in a conjunct");
    check(spec.length().max(), PATH_LENGTH, "steps in a path");
    return spec;
  }
}
