package org.pathmark.generator.workload;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Step;

/** Puts labels in place of a form's placeholders, by walking along the form in a graph. */
final class GraphFormDrawer {
  /** Most walks get stuck, and each costs little, so one attempt takes several. */
  private static final int WALKS = 10;

  private static final int TRIES_PER_LABEL = 4;

  private final GraphWalks walks;
  private final Random random;
  private final Map<String, String> labels = new HashMap<>();
  private final IntSet visited = new IntOpenHashSet();

  GraphFormDrawer(GraphWalks walks, Random random) {
    this.walks = walks;
    this.random = random;
  }

  /** One attempt. Different placeholders get different labels. */
  Optional<PathExpression> draw(PathExpression form) {
    for (int walk = 0; walk < WALKS; walk++) {
      labels.clear();
      visited.clear();
      int start = walks.start(random);
      visited.add(start);
      if (follow(form, start) >= 0 && labels.keySet().containsAll(form.labels())) {
        return Optional.of(form.mapLabels(name -> Objects.requireNonNull(labels.get(name))));
      }
    }
    return Optional.empty();
  }

  /** A node to which the form leads, or -1. A placeholder gets its label when it is first met. */
  private int follow(PathExpression form, int from) {
    if (from < 0) {
      return from;
    }
    if (form instanceof Step step) {
      String label = label(step.label(), from, step.inverse());
      return label == null ? -1 : move(from, new Step(label, step.inverse()));
    }
    if (form instanceof Negated negated) {
      List<@Nullable String> excluded = new ArrayList<>();
      negated.labels().forEach(name -> excluded.add(label(name, from, negated.inverse())));
      String other = labelAt(from, negated.inverse(), excluded::contains);
      return other == null ? -1 : move(from, new Step(other, negated.inverse()));
    }
    int node = from;
    if (form instanceof Repeat repeat) {
      int turns = Math.min(repeat.max(), Math.max(repeat.min(), Reduction.TOO_FEW_TURNS + 1));
      for (int turn = 0; turn < turns; turn++) {
        node = follow(repeat.body(), node);
      }
      return node;
    }
    if (form instanceof Sequence) {
      for (PathExpression part : form.children()) {
        node = follow(part, node);
      }
      return node;
    }
    int[] ends =
        form.children().stream()
            .mapToInt(option -> follow(option, from))
            .filter(end -> end >= 0)
            .toArray();
    return ends.length == 0 ? -1 : ends[random.nextInt(ends.length)];
  }

  private int move(int from, Step step) {
    int node = walks.follow(from, step, visited, random);
    visited.add(node);
    return node;
  }

  private @Nullable String label(String placeholder, int node, boolean inverse) {
    return labels.computeIfAbsent(
        placeholder, unused -> labelAt(node, inverse, labels::containsValue));
  }

  private @Nullable String labelAt(int node, boolean inverse, Predicate<String> excluded) {
    for (int tries = 0; tries < TRIES_PER_LABEL; tries++) {
      Step step = walks.anyStep(node, random);
      if (step.inverse() == inverse && !excluded.test(step.label())) {
        return step.label();
      }
    }
    return null;
  }
}
