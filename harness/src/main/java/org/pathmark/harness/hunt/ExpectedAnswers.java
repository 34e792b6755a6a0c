package org.pathmark.harness.hunt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/** Lists the answers of a small case, by asking the evaluator about each tuple of its nodes. */
final class ExpectedAnswers {
  private static final int MOST_TUPLES_TRIED = 5000;
  private static final int MOST_EDGES = 1000;

  private ExpectedAnswers() {}

  /** The answers, unless the graph is large or there are too many tuples to try. */
  static Optional<List<List<String>>> of(Case small) {
    List<String> nodes = small.nodes();
    if (small.edges().size() > MOST_EDGES
        || Math.pow(nodes.size(), small.query().arity()) > MOST_TUPLES_TRIED) {
      return Optional.empty();
    }
    List<List<String>> tuples = List.of(List.of());
    for (int column = 0; column < small.query().arity(); column++) {
      tuples =
          tuples.stream()
              .flatMap(
                  start ->
                      nodes.stream()
                          .map(node -> Stream.concat(start.stream(), Stream.of(node)).toList()))
              .toList();
    }
    Evaluator evaluator = Evaluator.of(Edge.graphOf(small.edges()));
    return Optional.of(
        tuples.stream()
            .filter(
                tuple ->
                    small.query().rules().stream().anyMatch(rule -> holds(rule, tuple, evaluator)))
            .toList());
  }

  private static boolean holds(Rule rule, List<String> tuple, Evaluator evaluator) {
    Map<Term, Term> values = new HashMap<>();
    for (int column = 0; column < tuple.size(); column++) {
      Term value = new Constant(tuple.get(column));
      if (!value.equals(values.computeIfAbsent(rule.head().get(column), unused -> value))) {
        return false;
      }
    }
    Rule bound =
        new Rule(
            List.of(), QueryParts.mapTerms(rule.body(), term -> values.getOrDefault(term, term)));
    return evaluator.hasAnswer(new Query(List.of(bound)), Budget.DEFAULT).orElseThrow();
  }
}
