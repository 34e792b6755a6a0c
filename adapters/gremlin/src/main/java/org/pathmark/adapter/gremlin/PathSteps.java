package org.pathmark.adapter.gremlin;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;

/**
 * Writes a path as the steps that lead from a set of vertices to those that it reaches.
 *
 * <p>A {@code dedup()} remembers every vertex that has passed it, also in earlier rounds of a
 * {@code repeat}. That ends a search on a cycle and loses nothing, since a vertex that comes to the
 * same place in the path again has the same future. But it forgets where a walk began. A caller who
 * needs to know that runs the steps in a {@code flatMap}, which starts afresh for each vertex.
 */
final class PathSteps {
  private static final String DEDUP = ".dedup()";

  private PathSteps() {}

  /** Steps that remove duplicates after each part, so that they give each vertex once. */
  static String distinct(PathExpression path) {
    return PathRewrites.parts(path).isEmpty() ? "identity()" : steps(path, DEDUP) + DEDUP;
  }

  /** The same from one vertex, whose edges with one label all lead to different vertices. */
  static String distinctFromOne(PathExpression path) {
    List<PathExpression> parts = PathRewrites.parts(path);
    if (parts.isEmpty() || !(parts.get(0) instanceof Step)) {
      return distinct(path);
    }
    PathExpression rest = PathExpression.sequence(parts.subList(1, parts.size()));
    return plain(parts.get(0)) + (parts.size() == 1 ? "" : "." + distinct(rest));
  }

  /** Steps that remove duplicates only where a search would otherwise not end. */
  static String plain(PathExpression path) {
    return steps(path, "");
  }

  private static String steps(PathExpression path, String between) {
    if (path instanceof Step step) {
      return (step.inverse() ? "in(" : "out(") + Literals.labels(List.of(step.label())) + ")";
    }
    if (path instanceof Negated negated) {
      return negated(negated);
    }
    if (path instanceof Repeat repeat) {
      if (!repeat.isUnbounded() || repeat.min() > 1) {
        // Under times(n), all rounds would share each dedup(), though their futures differ.
        return steps(PathRewrites.unrolled(repeat), between);
      }
      String loop = "repeat(" + anonymous(steps(repeat.body(), between)) + DEDUP + ")";
      return repeat.min() == 0 ? "emit()." + loop : loop + ".emit()";
    }
    if (path instanceof Alternative) {
      return union(path.children(), between);
    }
    return path.children().isEmpty()
        ? "identity()"
        : path.children().stream()
            .map(part -> steps(part, between))
            .collect(joining(between + "."));
  }

  private static String negated(Negated step) {
    if (step.labels().isEmpty()) {
      return step.inverse() ? "in()" : "out()";
    }
    return (step.inverse()
            ? "inE().hasLabel(without(%s)).outV()"
            : "outE().hasLabel(without(%s)).inV()")
        .formatted(Literals.labels(step.labels()));
  }

  /** The options that are single edges share one step for each direction. */
  private static String union(List<PathExpression> options, String between) {
    Set<String> forward = new LinkedHashSet<>();
    Set<String> backward = new LinkedHashSet<>();
    List<String> branches = new ArrayList<>();
    for (PathExpression option : options) {
      if (option instanceof Step step) {
        (step.inverse() ? backward : forward).add(step.label());
      } else {
        branches.add(steps(option, between));
      }
    }
    boolean both = forward.equals(backward);
    if (!backward.isEmpty() && !both) {
      branches.add(0, "in(" + Literals.labels(backward) + ")");
    }
    if (!forward.isEmpty()) {
      branches.add(0, (both ? "both(" : "out(") + Literals.labels(forward) + ")");
    }
    return branches.size() == 1
        ? branches.get(0)
        : branches.stream().map(PathSteps::anonymous).collect(joining(", ", "union(", ")"));
  }

  /** Steps as the argument of another. Groovy reserves the words {@code in} and {@code as}. */
  static String anonymous(String steps) {
    return steps.startsWith("in(") || steps.startsWith("as(") ? "__." + steps : steps;
  }
}
