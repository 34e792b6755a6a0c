package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;

/** Makes the queries that differ from a given one in a single place. */
final class Rewrites {
  private Rewrites() {}

  /** One query for each replacement that {@code change} offers for any one of the rules. */
  static List<Query> ofRules(Query query, Function<Rule, List<Rule>> change) {
    return replaceOne(query.rules(), change).stream().map(Query::new).toList();
  }

  /** One query for each replacement that {@code change} offers for any subexpression of a path. */
  static List<Query> ofPaths(Query query, Function<PathExpression, List<PathExpression>> change) {
    Function<Conjunct, List<Conjunct>> conjuncts =
        conjunct ->
            anywhere(conjunct.path(), change).stream()
                .map(path -> new Conjunct(conjunct.source(), path, conjunct.target()))
                .toList();
    return ofRules(
        query,
        rule ->
            replaceOne(rule.body(), conjuncts).stream()
                .map(body -> new Rule(rule.head(), body))
                .toList());
  }

  /**
   * One query for each repetition without an upper bound, in which it gets this bound. A repetition
   * whose lower bound is higher keeps that many turns. The order does not depend on the bound.
   */
  static List<Query> withOneStarLimited(Query query, int turns) {
    return ofPaths(
        query,
        path ->
            path instanceof Repeat star && star.isUnbounded()
                ? List.of(new Repeat(star.body(), star.min(), Math.max(star.min(), turns)))
                : List.of());
  }

  /** The repetitions without an upper bound, in the order of {@link #withOneStarLimited}. */
  static List<Repeat> stars(Query query) {
    return query.rules().stream()
        .flatMap(rule -> rule.body().stream())
        .flatMap(conjunct -> stars(conjunct.path()))
        .toList();
  }

  private static Stream<Repeat> stars(PathExpression path) {
    return Stream.concat(
        path instanceof Repeat star && star.isUnbounded() ? Stream.of(star) : Stream.empty(),
        path.children().stream().flatMap(Rewrites::stars));
  }

  /** The list without its items from {@code from} to just before {@code to}. */
  static <T> List<T> without(List<T> items, int from, int to) {
    List<T> rest = new ArrayList<>(items);
    rest.subList(from, to).clear();
    return rest;
  }

  /** The lists that lack one item each. A single item is never left out. */
  static <T> List<List<T>> withoutOne(List<T> items) {
    return IntStream.range(0, items.size() > 1 ? items.size() : 0)
        .mapToObj(i -> without(items, i, i + 1))
        .toList();
  }

  private static List<PathExpression> anywhere(
      PathExpression path, Function<PathExpression, List<PathExpression>> change) {
    List<PathExpression> all = new ArrayList<>(change.apply(path));
    for (List<PathExpression> children :
        replaceOne(path.children(), child -> anywhere(child, change))) {
      all.add(withChildren(path, children));
    }
    return all;
  }

  /** The same operator as that of a path which is no leaf, over other operands. */
  private static PathExpression withChildren(PathExpression path, List<PathExpression> children) {
    if (path instanceof Repeat repeat) {
      return new Repeat(children.get(0), repeat.min(), repeat.max());
    }
    return path instanceof Alternative
        ? PathExpression.alternative(children)
        : PathExpression.sequence(children);
  }

  private static <T> List<List<T>> replaceOne(List<T> items, Function<T, List<T>> change) {
    List<List<T>> all = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      for (T replacement : change.apply(items.get(i))) {
        List<T> changed = new ArrayList<>(items);
        changed.set(i, replacement);
        all.add(changed);
      }
    }
    return all;
  }
}
