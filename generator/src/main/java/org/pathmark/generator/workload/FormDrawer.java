package org.pathmark.generator.workload;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Schema;

/** Puts labels in place of a form's placeholders, so that the schema has paths that match. */
final class FormDrawer {
  private final Schema schema;
  private final Random random;
  private final List<Constraint> constraints;

  FormDrawer(Schema schema, Random random) {
    this.schema = schema;
    this.random = random;
    constraints =
        schema.constraints().stream()
            .filter(each -> allowsEdges(each.out()) && allowsEdges(each.in()))
            .toList();
  }

  private static boolean allowsEdges(Distribution degrees) {
    return !(degrees instanceof Distribution.Uniform uniform && uniform.max() == 0);
  }

  /** One attempt. Different placeholders get different labels. */
  Optional<PathExpression> draw(PathExpression form) {
    Map<String, String> labels = new HashMap<>();
    Set<String> all = schema.types().stream().map(NodeType::name).collect(Collectors.toSet());
    return follow(form, all, labels).isEmpty()
        ? Optional.empty()
        : Optional.of(form.mapLabels(name -> Objects.requireNonNull(labels.get(name))));
  }

  /**
   * The types that the form reaches from the given ones. Each placeholder gets its label when it is
   * first met, from among those that lead on from the types reached so far. The result is empty if
   * any part of the form, even an optional one, can match no edge.
   */
  private Set<String> follow(PathExpression form, Set<String> from, Map<String, String> labels) {
    if (form instanceof Step step) {
      return followStep(step, from, labels);
    }
    if (form instanceof Negated negated) {
      List<String> open = form.labels().stream().filter(name -> !labels.containsKey(name)).toList();
      boolean inverse = negated.inverse();
      if (open.stream()
          .anyMatch(name -> followStep(new Step(name, inverse), from, labels).isEmpty())) {
        return Set.of();
      }
      List<String> excluded = form.labels().stream().map(labels::get).toList();
      return ends(
          leaving(from, inverse).filter(each -> !excluded.contains(each.predicate())), inverse);
    }
    if (form instanceof Repeat repeat) {
      return followRepeat(repeat, from, labels);
    }
    boolean sequence = form instanceof Sequence;
    Set<String> reached = sequence ? from : Set.of();
    for (PathExpression child : form.children()) {
      Set<String> next = follow(child, sequence ? reached : from, labels);
      if (next.isEmpty()) {
        return next;
      }
      reached = sequence ? next : union(reached, next);
    }
    return reached;
  }

  private Set<String> followStep(Step step, Set<String> from, Map<String, String> labels) {
    if (!labels.containsKey(step.label())) {
      List<String> free =
          leaving(from, step.inverse())
              .map(Constraint::predicate)
              .distinct()
              .filter(label -> !labels.containsValue(label))
              .toList();
      if (free.isEmpty()) {
        return Set.of();
      }
      labels.put(step.label(), free.get(random.nextInt(free.size())));
    }
    String label = labels.get(step.label());
    return ends(
        leaving(from, step.inverse()).filter(each -> each.predicate().equals(label)),
        step.inverse());
  }

  private Set<String> followRepeat(Repeat repeat, Set<String> from, Map<String, String> labels) {
    Set<String> reached = follow(repeat.body(), from, labels);
    if (reached.isEmpty()) {
      return reached;
    }
    for (int turn = 2; turn <= Math.min(repeat.max(), schema.types().size() + 1); turn++) {
      // The types before the first turn are kept in, so that every disjunct still finds its edges.
      Set<String> more = union(reached, follow(repeat.body(), union(from, reached), labels));
      if (more.equals(reached)) {
        break;
      }
      reached = more;
    }
    if (repeat.max() > 1 && !canRepeat(repeat.body(), union(from, reached), labels)) {
      return Set.of();
    }
    return repeat.min() == 0 ? union(from, reached) : reached;
  }

  /**
   * Whether a second turn can follow the first. Among several disjuncts, one must be able to follow
   * another, or else the repetition would only be a union of unrelated ones.
   */
  private boolean canRepeat(PathExpression body, Set<String> from, Map<String, String> labels) {
    List<PathExpression> options = body instanceof Alternative ? body.children() : List.of(body);
    for (PathExpression first : options) {
      Set<String> between = follow(first, from, labels);
      for (PathExpression second : options) {
        if ((options.size() == 1 || !first.equals(second))
            && !follow(second, between, labels).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  private Stream<Constraint> leaving(Set<String> types, boolean inverse) {
    return constraints.stream()
        .filter(each -> types.contains(inverse ? each.target() : each.source()));
  }

  private static Set<String> ends(Stream<Constraint> followed, boolean inverse) {
    return followed
        .map(inverse ? Constraint::source : Constraint::target)
        .collect(Collectors.toSet());
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    Set<String> all = new HashSet<>(some);
    all.addAll(others);
    return all;
  }
}
