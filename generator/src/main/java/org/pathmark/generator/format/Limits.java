package org.pathmark.generator.format;

import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.workload.WorkloadSpec;

/** Bounds on input, far above real use, so that a wrong or hostile file is refused quickly. */
final class Limits {
  static final int CONFIGURATION_BYTES = 8 << 20;
  static final int WORKLOAD_BYTES = 128 << 20;
  static final int LINE_LENGTH = 1 << 20;
  static final int NESTING = 50;
  static final int ALIAS_VALUES = 100_000;
  static final int TYPES = 10_000;
  static final int PREDICATES = 10_000;
  static final int CONSTRAINTS = 50_000;
  static final long NODES = 1_000_000_000_000_000L;
  static final int QUERIES = 100_000;
  static final int ARITY = 100;
  static final int RULES = 100;
  static final int CONJUNCTS = 100;
  static final int DISJUNCTS = 100;
  static final int PATH_LENGTH = 200;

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
        check(conjunct.expression().disjuncts().size(), DISJUNCTS, "disjuncts in a conjunct");
        for (LabelPath path : conjunct.expression().disjuncts()) {
          check(path.steps().size(), PATH_LENGTH, "steps in a path");
        }
      }
    }
    return query;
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
