package org.pathmark.generator.internal.queryfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;

/** Rewrites a union so that all its rules have the same head, without changing its result. */
final class SharedHead {
  private SharedHead() {}

  static Query of(Query query) {
    List<Term.Variable> first = query.rules().get(0).head();
    if (query.rules().stream().allMatch(rule -> rule.head().equals(first))) {
      return query;
    }
    List<Term.Variable> head =
        IntStream.range(0, query.arity()).mapToObj(SharedHead::variable).toList();
    return new Query(query.rules().stream().map(rule -> rename(rule, head)).toList());
  }

  private static Term.Variable variable(int number) {
    return new Term.Variable("x" + number);
  }

  private static Rule rename(Rule rule, List<Term.Variable> head) {
    Map<Term, Term> names = new HashMap<>();
    List<Conjunct> equalities = new ArrayList<>();
    for (int i = 0; i < head.size(); i++) {
      Term earlier = names.putIfAbsent(rule.head().get(i), head.get(i));
      if (earlier != null) {
        // The empty path equates the two places of a repeated variable: a bound node has an edge.
        equalities.add(new Conjunct(earlier, PathExpression.empty(), head.get(i)));
      }
    }
    int next = head.size();
    for (Term.Variable variable : rule.variables()) {
      if (!names.containsKey(variable)) {
        names.put(variable, variable(next++));
      }
    }
    List<Conjunct> body = new ArrayList<>();
    for (Conjunct old : rule.body()) {
      body.add(
          new Conjunct(
              names.getOrDefault(old.source(), old.source()),
              old.path(),
              names.getOrDefault(old.target(), old.target())));
    }
    body.addAll(equalities);
    return new Rule(head, body);
  }
}
