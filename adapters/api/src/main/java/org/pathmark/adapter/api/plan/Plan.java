package org.pathmark.adapter.api.plan;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.query.Query;

/**
 * A query as joins and linear recursions over relations. Its variables are named {@code X0}, {@code
 * X1} and so on.
 *
 * @param relations each after those that it reads
 * @param answer a join whose head holds all its variables, so it gives no tuple twice
 */
public record Plan(List<Relation> relations, Clause answer) {
  public Plan {
    relations = List.copyOf(relations);
  }

  /**
   * The planned style, for a writer that knows only edges, nodes and derived relations. A query
   * that {@linkplain Query#hasNormalForm has a normal form} needs no other atom here.
   */
  public static Plan of(Query query) {
    return planned(query, LabelStatistics.UNKNOWN, new Relations(true));
  }

  /** The relations of the query's {@link RulePlan}, or in the direct style one join for a rule. */
  public static Plan of(Query query, Style style) {
    return of(query, style, LabelStatistics.UNKNOWN);
  }

  /** The same for a graph with these statistics. */
  public static Plan of(Query query, Style style, LabelStatistics statistics) {
    Relations relations = new Relations(false);
    return style == Style.PLANNED
        ? planned(query, statistics, relations)
        : relations.plan(
            query.rules().stream().map(rule -> RuleClauses.direct(rule, relations)).toList());
  }

  private static Plan planned(Query query, LabelStatistics statistics, Relations relations) {
    return relations.plan(
        RulePlan.of(query, statistics).stream()
            .map(rule -> RuleClauses.planned(rule, relations))
            .toList());
  }

  /** Every clause: those of the relations, their helpers and their steps, and the answer. */
  public List<Clause> clauses() {
    List<Clause> clauses = new ArrayList<>();
    for (Relation relation : relations) {
      clauses.addAll(relation.clauses());
      relation.helpers().forEach(helper -> clauses.addAll(helper.clauses()));
      clauses.addAll(relation.steps());
    }
    clauses.add(answer);
    return clauses;
  }

  /** Whether a clause reads all of {@link Atom.Node}, and not just the row of one constant. */
  public boolean readsNodes() {
    for (Clause clause : clauses()) {
      for (Atom atom : clause.body()) {
        if (atom instanceof Atom.Node node && clause.valueOf(node.node()).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }
}
