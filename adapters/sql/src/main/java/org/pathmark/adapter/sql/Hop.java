package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;

import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.Step;

/** A path of one edge, or the empty path, in terms of the table {@code edge}. */
record Hop(PathExpression path) {
  static boolean isHop(PathExpression path) {
    return path instanceof Step || path instanceof Negated || path.equals(PathExpression.empty());
  }

  /** Whether it is the empty path, which has no columns and no test. */
  boolean stays() {
    return path.equals(PathExpression.empty());
  }

  /** With one label, no two edges join the same nodes. */
  boolean hasOneLabel() {
    return path instanceof Step;
  }

  /** The column at which it begins. */
  String near() {
    return isInverse() ? "target" : "source";
  }

  /** The column at which it ends. */
  String far() {
    return isInverse() ? "source" : "target";
  }

  /** The condition on an edge's label. */
  String test() {
    if (path instanceof Step step) {
      return "label = " + SqlWriter.literal(step.label());
    }
    return path.labels().isEmpty()
        ? "true"
        : path.labels().stream()
            .map(SqlWriter::literal)
            .collect(joining(", ", "label NOT IN (", ")"));
  }

  private boolean isInverse() {
    return path instanceof Step step ? step.inverse() : ((Negated) path).inverse();
  }
}
