package org.pathmark.adapter.sparql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;

/** Standard SPARQL, but for the forms of an optional step that RDF4J 5.2 answers wrongly. */
final class Rdf4jDialect extends SparqlDialect {
  /** Each optional part of a starred sequence doubles the length of its text. */
  private static final int MOST_OPTIONAL_PARTS = 8;

  @Override
  Optional<String> obstacle(PathExpression part) {
    return optionalParts(part, false) > MOST_OPTIONAL_PARTS
        ? Optional.of(
            "RDF4J miscounts optional parts inside a star, and these are too many to avoid")
        : Optional.empty();
  }

  @Override
  void follow(
      Group rows, Set<String> bound, String from, PathExpression path, String to, Terms terms) {
    if (path.matchesEmptyPath() && from.equals(to) && !Terms.isVariable(from)) {
      // RDF4J finds no match for <n> :a? <n>, though the empty path is one.
      rows.addFirst(terms.edgesAt(from).first(terms.fresh("holds")));
    } else {
      // RDF4J may evaluate this pattern first, and carry a constant that the graph lacks into
      // the others. So that constant is checked even where they bind the path's other end.
      super.follow(rows, Set.of(), from, rewritten(path, false), to, terms);
    }
  }

  private static long optionalParts(PathExpression path, boolean starred) {
    if (path instanceof Repeat repeat) {
      long inner = optionalParts(repeat.body(), starred || repeat.isUnbounded());
      long copies = repeat.isUnbounded() ? Math.max(1, repeat.min()) : repeat.max();
      long own = repeat.isUnbounded() ? 0 : repeat.max() - repeat.min();
      return Math.min(Integer.MAX_VALUE, starred ? own + copies * inner : inner);
    }
    return path.children().stream().mapToLong(child -> optionalParts(child, starred)).sum();
  }

  /**
   * Inside a star or a plus, RDF4J loses answers or fails on {@code a?}. So there {@code a?.b} is
   * multiplied out to {@code a.b + b}, until the empty path is an option of the whole body, which
   * the star makes needless.
   */
  private static PathExpression rewritten(PathExpression path, boolean starred) {
    if (path instanceof Repeat repeat) {
      if (!repeat.isUnbounded()) {
        return starred
            ? rewritten(PathRewrites.unrolled(repeat), true)
            : new Repeat(rewritten(repeat.body(), false), repeat.min(), repeat.max());
      }
      PathExpression body = rewritten(repeat.body(), true);
      return new Repeat(withoutEmpty(body), hasEmpty(body) ? 0 : repeat.min(), repeat.max());
    }
    List<PathExpression> children =
        path.children().stream().map(child -> rewritten(child, starred)).toList();
    if (path instanceof Alternative) {
      return PathExpression.alternative(children);
    }
    if (!(path instanceof Sequence)) {
      return path;
    }
    List<PathExpression> options = List.of(PathExpression.empty());
    for (PathExpression part : children) {
      List<PathExpression> longer = new ArrayList<>();
      for (PathExpression option : options) {
        longer.add(PathExpression.sequence(List.of(option, withoutEmpty(part))));
      }
      if (hasEmpty(part)) {
        longer.addAll(options);
      }
      options = longer.stream().distinct().toList();
    }
    return PathExpression.alternative(options);
  }

  private static boolean hasEmpty(PathExpression path) {
    return PathRewrites.options(path).contains(PathExpression.empty());
  }

  private static PathExpression withoutEmpty(PathExpression path) {
    List<PathExpression> options = new ArrayList<>(PathRewrites.options(path));
    options.removeIf(PathExpression.empty()::equals);
    return options.isEmpty() ? path : PathExpression.alternative(options);
  }
}
