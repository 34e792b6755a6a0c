package org.pathmark.adapter.api.plan;

import java.util.List;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Term.Variable;

/**
 * How to answer one rule, in any language. Its variables are named {@code X0}, {@code X1} and so
 * on.
 *
 * @param rows one row for each answer
 * @param head the columns of {@code rows} in the order of the answer, where one may be repeated
 */
public record RulePlan(Operator rows, List<Variable> head) {
  public RulePlan {
    head = List.copyOf(head);
  }

  /**
   * The plans whose answers together are the query's. They depend on the query alone, never on a
   * graph, and stay the same when conjuncts are reordered or reversed, a path is split or joined,
   * or variables are renamed.
   */
  public static List<RulePlan> of(Query query) {
    return of(query, LabelStatistics.UNKNOWN);
  }

  /** The same, except where the statistics of a graph promise far less work in another order. */
  public static List<RulePlan> of(Query query, LabelStatistics statistics) {
    return query.rules().stream()
        .map(CanonicalRule::of)
        .sorted(CanonicalRule::compare)
        .distinct()
        .map(rule -> PipelineSearch.improved(rule, new RulePlanner(rule).plan(), statistics))
        .toList();
  }
}
