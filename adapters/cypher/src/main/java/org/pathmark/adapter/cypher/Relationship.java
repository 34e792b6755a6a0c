package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.Step;

/**
 * What one relationship pattern can say: some types or all but some, in one direction or in both.
 *
 * @param labels sorted
 */
record Relationship(Set<String> labels, boolean negated, boolean forward, boolean backward) {
  /** The pattern that stands for a path, if its options are edges that fit into one. */
  static Optional<Relationship> of(PathExpression path) {
    List<PathExpression> options = PathRewrites.options(path);
    boolean negated = options.get(0) instanceof Negated;
    Set<Boolean> directions = new HashSet<>();
    Set<String> forward = new TreeSet<>();
    Set<String> backward = new TreeSet<>();
    for (PathExpression option : options) {
      if (!negated && option instanceof Step step) {
        directions.add(step.inverse());
        (step.inverse() ? backward : forward).add(step.label());
      } else if (negated && option instanceof Negated not && directions.add(not.inverse())) {
        (not.inverse() ? backward : forward).addAll(not.labels());
      } else {
        return Optional.empty();
      }
    }
    boolean forwards = directions.contains(false);
    return directions.size() == 2 && !forward.equals(backward)
        ? Optional.empty()
        : Optional.of(
            new Relationship(
                forwards ? forward : backward, negated, forwards, directions.contains(true)));
  }

  boolean isDirected() {
    return forward != backward;
  }

  Relationship reversed() {
    return new Relationship(labels, negated, backward, forward);
  }

  /** Whether a relationship might match both this pattern and one of the others. */
  boolean overlaps(List<Relationship> others) {
    for (Relationship other : others) {
      Relationship listing = negated ? other : this;
      Relationship rest = negated ? this : other;
      if (listing.negated
          || listing.labels.stream()
              .anyMatch(label -> rest.labels.contains(label) != rest.negated)) {
        return true;
      }
    }
    return false;
  }

  /** The text, with {@code length} after the types. */
  String pattern(Names names, String length) {
    String types =
        labels.stream()
            .map(label -> (negated ? "!" : "") + names.type(label))
            .collect(joining(negated ? "&" : "|"));
    return arrow((types.isEmpty() ? "" : ":" + types) + length);
  }

  /** The text of a pattern in this direction, with this between its brackets. */
  String arrow(String inside) {
    return (forward ? "-[" : "<-[") + inside + (backward ? "]-" : "]->");
  }

  /** Whether it follows the edges with this label. */
  boolean matches(String label) {
    return labels.contains(label) != negated;
  }
}
