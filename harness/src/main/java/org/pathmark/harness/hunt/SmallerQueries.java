package org.pathmark.harness.hunt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/**
 * Lists the queries that are one simplification away from a given one. They need not mean the same.
 * Each comes earlier in one fixed order, so that repeated simplification ends.
 */
final class SmallerQueries {
  /** Among queries of one weight the text decides, so that more of them shrink to the same one. */
  private static final Comparator<Query> ORDER =
      Comparator.<Query>comparingInt(SmallerQueries::weight).thenComparing(QueryParts::shape);

  private SmallerQueries() {}

  /** The simpler queries, the simplest first. */
  static List<Query> of(Query query) {
    List<Query> found = new ArrayList<>();
    List<Rule> rules = query.rules();
    Step step = new Step(QueryParts.labels(query).stream().findFirst().orElse("a"), false);
    for (int i = 0; i < rules.size(); i++) {
      if (rules.size() > 1) {
        found.add(new Query(without(rules, i)));
      }
      for (Rule rule : variants(rules.get(i), step)) {
        boolean fits = rule.head().size() == query.arity();
        found.add(new Query(fits ? replaced(rules, i, rule) : List.of(rule)));
      }
    }
    for (int column = 0; column < query.arity(); column++) {
      int dropped = column;
      found.add(
          new Query(
              rules.stream().map(r -> new Rule(without(r.head(), dropped), r.body())).toList()));
    }
    List<String> labels = QueryParts.labels(query);
    for (String label : labels) {
      labels.forEach(
          other -> found.add(query.mapLabels(each -> each.equals(label) ? other : each)));
    }
    return found.stream()
        .map(QueryParts::withPlainVariables)
        .distinct()
        .filter(other -> ORDER.compare(other, query) < 0)
        .sorted(ORDER)
        .toList();
  }

  /** How much a reader has to take in. Joins, constants and inverse steps all add to it. */
  static int weight(Query query) {
    int weight = 2 * query.arity() + QueryParts.labels(query).size();
    for (Rule rule : query.rules()) {
      weight += 10 - rule.variables().size();
      weight += 3 * (rule.head().size() - (int) rule.head().stream().distinct().count());
      for (Conjunct conjunct : rule.body()) {
        weight += 20 + weight(conjunct.path());
        weight += conjunct.source() instanceof Constant ? 3 : 0;
        weight += conjunct.target() instanceof Constant ? 4 : 0;
      }
    }
    return weight;
  }

  private static int weight(PathExpression path) {
    if (path instanceof Step step) {
      return step.inverse() ? 6 : 4;
    }
    if (path instanceof Negated negated) {
      return (negated.inverse() ? 8 : 6) + 2 * negated.labels().size();
    }
    int inner = path.children().stream().mapToInt(SmallerQueries::weight).sum();
    if (path instanceof Repeat repeat) {
      return inner + 2 + repeat.min() + (repeat.isUnbounded() ? 2 : repeat.max());
    }
    return inner + (path.children().isEmpty() ? 6 : 2);
  }

  /** The step is one that the query has, and may take the place of any part of a path. */
  private static List<Rule> variants(Rule rule, Step step) {
    List<Rule> found = new ArrayList<>();
    List<Variable> head = rule.head();
    List<Conjunct> body = rule.body();
    Variable fresh = new Variable("new variable");
    List<Variable> longer = Stream.concat(head.stream(), Stream.of(fresh)).toList();
    for (int i = 0; i < body.size(); i++) {
      Conjunct conjunct = body.get(i);
      Term source = conjunct.source();
      Term target = conjunct.target();
      if (body.size() > 1) {
        found.add(rule(head, without(body, i)));
        found.add(substituted(head, without(body, i), source, target));
        found.add(substituted(head, without(body, i), target, source));
        found.add(rule(new Rule(List.of(), List.of(conjunct)).variables(), List.of(conjunct)));
      }
      if (i > 0) {
        found.add(rule(head, replaced(replaced(body, i, body.get(i - 1)), i - 1, conjunct)));
      }
      found.add(rule(head, replaced(body, i, conjunct.reversed())));
      found.add(rule(head, replaced(body, i, new Conjunct(target, conjunct.path(), source))));
      for (List<Variable> columns : List.of(head, longer)) {
        found.add(rule(columns, replaced(body, i, new Conjunct(fresh, conjunct.path(), target))));
        found.add(rule(columns, replaced(body, i, new Conjunct(source, conjunct.path(), fresh))));
      }
      for (PathExpression path : variants(conjunct.path(), step)) {
        List<Conjunct> simpler = replaced(body, i, new Conjunct(source, path, target));
        found.add(rule(head, simpler));
        // A fault that a longer path shows in one column may need both to show on a shorter one.
        if (body.size() == 1) {
          found.add(rule(rule.variables(), simpler));
        }
      }
    }
    for (int column = 0; column < head.size(); column++) {
      for (Variable variable : rule.variables()) {
        found.add(rule(replaced(head, column, variable), body));
      }
    }
    found.add(rule(rule.variables().stream().filter(head::contains).toList(), body));
    return found;
  }

  private static List<PathExpression> variants(PathExpression path, Step step) {
    List<PathExpression> children = path.children();
    List<PathExpression> found = new ArrayList<>(children);
    path.labels().forEach(label -> found.add(new Step(label, false)));
    found.add(step);
    found.add(PathExpression.empty());
    found.add(path.reversed());
    if (path instanceof Negated negated && negated.labels().size() > 1) {
      for (int i = 0; i < negated.labels().size(); i++) {
        found.add(new Negated(without(negated.labels(), i), negated.inverse()));
      }
    }
    if (path instanceof Repeat repeat) {
      int lower = Math.max(0, repeat.min() - 1);
      int upper = repeat.isUnbounded() ? 1 : Math.max(0, repeat.max() - 1);
      found.add(new Repeat(repeat.body(), lower, repeat.max()));
      found.add(new Repeat(repeat.body(), Math.min(repeat.min(), upper), upper));
      found.add(new Repeat(repeat.body(), 0, 1));
      found.add(PathExpression.star(repeat.body()));
    }
    for (int i = 0; i < children.size(); i++) {
      if (children.size() > 2) {
        found.add(QueryParts.withChildren(path, without(children, i)));
      }
      for (PathExpression child : variants(children.get(i), step)) {
        found.add(QueryParts.withChildren(path, replaced(children, i, child)));
      }
    }
    return found;
  }

  /** The rule in which one term has taken the place of another. */
  private static Rule substituted(List<Variable> head, List<Conjunct> body, Term old, Term term) {
    return rule(
        head.stream()
            .map(each -> each.equals(old) && term instanceof Variable v ? v : each)
            .toList(),
        QueryParts.mapTerms(body, each -> each.equals(old) ? term : each));
  }

  /** The rule of this body, with those variables of the head that it still binds. */
  private static Rule rule(List<Variable> head, List<Conjunct> body) {
    List<Variable> bound = new Rule(List.of(), body).variables();
    return new Rule(head.stream().filter(bound::contains).toList(), body);
  }

  private static <T> List<T> without(List<T> list, int position) {
    List<T> rest = new ArrayList<>(list);
    rest.remove(position);
    return rest;
  }

  private static <T> List<T> replaced(List<T> list, int position, T element) {
    List<T> changed = new ArrayList<>(list);
    changed.set(position, element);
    return changed;
  }
}
