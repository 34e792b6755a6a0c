package org.pathmark.adapter.sparql;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;

/**
 * Takes optional parts out of stars, where RDF4J miscounts them and Virtuoso has no form for them.
 */
final class OptionalParts {
  /** Each optional part of a starred sequence doubles the length of its text. */
  private static final int MOST = 8;

  private OptionalParts() {}

  /**
   * The path without optional parts inside its stars and pluses, unless they are too many. There
   * {@code a?.b} is multiplied out to {@code a.b + b}, until the empty path is an option of the
   * whole body, which the star makes needless.
   */
  static PathExpression multipliedOut(PathExpression path) {
    return count(path, false) > MOST ? path : rewritten(path, false);
  }

  static boolean areInAStar(PathExpression path) {
    return count(path, false) > 0;
  }

  private static long count(PathExpression path, boolean starred) {
    if (path instanceof Repeat repeat) {
      long inner = count(repeat.body(), starred || repeat.isUnbounded());
      long copies = repeat.isUnbounded() ? Math.max(1, repeat.min()) : repeat.max();
      long own = repeat.isUnbounded() ? 0 : repeat.max() - repeat.min();
      return Math.min(Integer.MAX_VALUE, starred ? own + copies * inner : inner);
    }
    return path.children().stream().mapToLong(child -> count(child, starred)).sum();
  }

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
