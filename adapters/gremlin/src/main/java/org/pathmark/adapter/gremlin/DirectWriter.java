package org.pathmark.adapter.gremlin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes a rule as the patterns of a {@code match}, the one step that orders joins by itself. */
final class DirectWriter {
  private final QueryScope script;
  private final List<String> steps = new ArrayList<>();
  private final List<Conjunct> waiting = new ArrayList<>();
  private final Set<Variable> bound = new HashSet<>();

  DirectWriter(QueryScope script) {
    this.script = script;
  }

  /** Steps that give one traverser for each head tuple. */
  List<String> rows(Rule rule) {
    waiting.addAll(rule.body());
    while (!waiting.isEmpty()) {
      connectedPart();
    }
    // TinkerPop 3.8 folds dedup('x0') into a match before it, and then counts some rows twice.
    String head = script.read(rule.head());
    steps.add(head.isEmpty() ? "limit(1)" : "select(" + head + ").dedup()");
    return steps;
  }

  /** Writes a waiting conjunct, from a constant if it can, and all that variables tie to it. */
  private void connectedPart() {
    Conjunct first =
        waiting.stream()
            .filter(each -> each.source() instanceof Constant || each.target() instanceof Constant)
            .findFirst()
            .orElse(waiting.get(0));
    waiting.remove(first);
    if (first.target() instanceof Constant && first.source() instanceof Variable) {
      first = first.reversed();
    }
    steps.add(script.start(first.source()));
    if (first.source() instanceof Variable source) {
      steps.add(script.bind(source));
      bound.add(source);
    }
    steps.add(path(first));
    if (first.target() instanceof Variable target) {
      steps.add(bound.add(target) ? script.bind(target) : "where(eq(" + script.read(target) + "))");
    }
    List<String> patterns = new ArrayList<>();
    for (var next = takeConnected(); next.isPresent(); next = takeConnected()) {
      Conjunct conjunct = next.get();
      String pattern = "__.as(" + script.read((Variable) conjunct.source()) + ")." + path(conjunct);
      if (conjunct.target() instanceof Variable target) {
        pattern += ".as(" + script.read(target) + ")";
        bound.add(target);
      }
      patterns.add(pattern);
    }
    if (!patterns.isEmpty()) {
      steps.add("match(\n    " + String.join(",\n    ", patterns) + ")");
    }
  }

  /** A pattern runs only forwards, so each is turned to start at a variable that is bound. */
  private Optional<Conjunct> takeConnected() {
    for (Conjunct conjunct : waiting) {
      if (bound.contains(conjunct.source()) || bound.contains(conjunct.target())) {
        waiting.remove(conjunct);
        return Optional.of(bound.contains(conjunct.source()) ? conjunct : conjunct.reversed());
      }
    }
    return Optional.empty();
  }

  private String path(Conjunct conjunct) {
    PathExpression path = PathRewrites.simplified(conjunct.path());
    String steps = PathSteps.plain(path);
    if (path.isRecursive() || path.matchesEmptyPath()) {
      steps = "flatMap(" + PathSteps.anonymous(steps) + ")";
    }
    return conjunct.target() instanceof Constant end ? steps + "." + script.is(end) : steps;
  }
}
