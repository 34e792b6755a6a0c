package org.pathmark.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;

/**
 * The queries whose answers a strict query must not have: itself without a rule, a conjunct, a
 * disjunct or a run of steps, or with a star cut to two turns. It is written apart from the
 * generator's own rules on purpose, so that {@link StrictStudy} can catch a fault in them.
 */
final class ReducedQueries {
  private ReducedQueries() {}

  static List<Query> of(Query query) {
    List<Query> smaller = new ArrayList<>();
    List<Rule> rules = query.rules();
    for (int i = 0; i < rules.size(); i++) {
      if (rules.size() > 1) {
        smaller.add(new Query(spliced(rules, i, i + 1, List.of())));
      }
      Rule rule = rules.get(i);
      for (List<Conjunct> body : bodies(rule)) {
        if (!body.isEmpty() && new Rule(List.of(), body).variables().containsAll(rule.head())) {
          smaller.add(new Query(spliced(rules, i, i + 1, List.of(new Rule(rule.head(), body)))));
        }
      }
    }
    return smaller;
  }

  private static List<List<Conjunct>> bodies(Rule rule) {
    List<Conjunct> body = rule.body();
    List<List<Conjunct>> bodies = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      Conjunct conjunct = body.get(i);
      bodies.add(spliced(body, i, i + 1, List.of()));
      for (PathExpression path : paths(conjunct.path())) {
        bodies.add(spliced(body, i, i + 1, List.of(withPath(conjunct, path))));
      }
      if (i + 1 < body.size() && continues(rule, conjunct, body.get(i + 1))) {
        for (List<Conjunct> pair : cutAcross(conjunct, body.get(i + 1))) {
          bodies.add(spliced(body, i, i + 2, pair));
        }
      }
    }
    return bodies;
  }

  /** Whether the second conjunct goes on from the first, at a variable that is not in the head. */
  private static boolean continues(Rule rule, Conjunct first, Conjunct second) {
    return first.target().equals(second.source())
        && rule.head().stream().noneMatch(first.target()::equals);
  }

  /** The two conjuncts without a run of steps that ends the first and begins the second. */
  private static List<List<Conjunct>> cutAcross(Conjunct first, Conjunct second) {
    List<PathExpression> before = parts(first.path());
    List<PathExpression> after = parts(second.path());
    List<List<Conjunct>> pairs = new ArrayList<>();
    for (int kept = 0; kept < before.size(); kept++) {
      for (int cut = 1; cut <= after.size(); cut++) {
        pairs.add(
            List.of(
                withPath(first, PathExpression.sequence(before.subList(0, kept))),
                withPath(second, PathExpression.sequence(after.subList(cut, after.size())))));
      }
    }
    return pairs;
  }

  private static List<PathExpression> paths(PathExpression path) {
    List<PathExpression> paths = new ArrayList<>();
    List<PathExpression> parts = parts(path);
    for (int from = 0; from < parts.size(); from++) {
      for (int to = from + 1; to <= parts.size(); to++) {
        paths.add(PathExpression.sequence(spliced(parts, from, to, List.of())));
      }
      for (PathExpression inner : inside(parts.get(from))) {
        paths.add(PathExpression.sequence(spliced(parts, from, from + 1, List.of(inner))));
      }
    }
    return paths;
  }

  private static List<PathExpression> inside(PathExpression part) {
    List<PathExpression> changed = new ArrayList<>();
    if (part instanceof Repeat repeat) {
      changed.add(
          repeat.isUnbounded()
              ? new Repeat(repeat.body(), repeat.min(), Math.max(2, repeat.min()))
              : repeat.body());
      paths(repeat.body())
          .forEach(body -> changed.add(new Repeat(body, repeat.min(), repeat.max())));
    } else if (part instanceof Alternative alternative) {
      List<PathExpression> options = alternative.options();
      for (int i = 0; i < options.size(); i++) {
        changed.add(PathExpression.alternative(spliced(options, i, i + 1, List.of())));
        for (PathExpression option : paths(options.get(i))) {
          changed.add(PathExpression.alternative(spliced(options, i, i + 1, List.of(option))));
        }
      }
    }
    return changed;
  }

  private static List<PathExpression> parts(PathExpression path) {
    return path instanceof Sequence ? path.children() : List.of(path);
  }

  private static Conjunct withPath(Conjunct conjunct, PathExpression path) {
    return new Conjunct(conjunct.source(), path, conjunct.target());
  }

  private static <T> List<T> spliced(List<T> items, int from, int to, List<T> replacement) {
    return Stream.of(items.subList(0, from), replacement, items.subList(to, items.size()))
        .flatMap(List::stream)
        .toList();
  }
}
