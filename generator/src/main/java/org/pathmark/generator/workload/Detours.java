package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term.Variable;

/**
 * Finds runs of steps that hold a needless detour on one graph, whatever query they stand in. The
 * same few runs occur in most candidates, so each verdict is remembered.
 *
 * <p>A run is needless if it only ever leads back to the node that it left, as {@code
 * heldIn-.heldIn} does, or if it connects the same pairs with some of its steps left out, as {@code
 * heldIn.heldIn-.heldIn} does. Runs are followed from one conjunct into the next, through each
 * choice of disjuncts.
 */
final class Detours {
  /** Choices of disjuncts multiply, so only so many runs are followed at once. */
  private static final int MAX_RUNS = 64;

  /** Longer detours are left to the test of the whole query. */
  private static final int MAX_STEPS = 6;

  private static final Query IDENTITY = pairs(PathExpression.empty());

  private final AnswerComparison answers;
  private final Map<List<Step>, Boolean> verdicts = new HashMap<>();

  Detours(AnswerComparison answers) {
    this.answers = answers;
  }

  boolean occurIn(Query query) {
    List<List<Step>> runs = new ArrayList<>();
    for (Rule rule : Reduction.withChainsJoined(query).rules()) {
      rule.body().forEach(conjunct -> collect(conjunct.path(), runs));
    }
    for (int length = 2; length <= MAX_STEPS; length++) {
      for (List<Step> run : runs) {
        for (int from = 0; from + length <= run.size(); from++) {
          if (verdicts.computeIfAbsent(
              List.copyOf(run.subList(from, from + length)), this::isNeedless)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static void collect(PathExpression path, List<List<Step>> ended) {
    ended.addAll(extend(List.of(List.of()), path, ended));
  }

  /** The runs that result where the path follows the open ones. A repetition ends them all. */
  private static List<List<Step>> extend(
      List<List<Step>> open, PathExpression path, List<List<Step>> ended) {
    if (path instanceof Step step) {
      return open.stream()
          .map(run -> Stream.concat(run.stream(), Stream.of(step)).toList())
          .toList();
    }
    if (path instanceof Sequence) {
      List<List<Step>> runs = open;
      for (PathExpression part : path.children()) {
        runs = extend(runs, part, ended);
      }
      return runs;
    }
    if (path instanceof Alternative) {
      List<List<Step>> runs = new ArrayList<>();
      path.children().forEach(option -> runs.addAll(extend(open, option, ended)));
      return runs.subList(0, Math.min(MAX_RUNS, runs.size()));
    }
    ended.addAll(open);
    path.children().forEach(body -> collect(body, ended));
    return List.of(List.of());
  }

  private boolean isNeedless(List<Step> steps) {
    PathExpression path = PathExpression.sequence(steps);
    Query run = pairs(path);
    // Disjuncts of neighbouring conjuncts need not all fit each other, so a run may match nothing.
    if (!answers.hasAnswer(run)) {
      return false;
    }
    return answers.isWithin(run, IDENTITY)
        || Reduction.withoutSteps(path).stream()
            .anyMatch(shorter -> !answers.differ(run, pairs(shorter)));
  }

  private static Query pairs(PathExpression path) {
    Variable source = new Variable("x");
    Variable target = new Variable("y");
    return new Query(
        List.of(new Rule(List.of(source, target), List.of(new Conjunct(source, path, target)))));
  }
}
