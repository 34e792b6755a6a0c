package org.pathmark.generator.workload;

import java.util.List;
import java.util.Optional;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

/**
 * The rules that a strict query meets on one graph, which may be generated or given. It has
 * answers, they are not those of an earlier query, and they change if any part of it is taken out.
 */
final class StrictRules {
  private static final long WORK_ON_A_PILOT = 200_000_000;

  private final AnswerComparison answers;
  private final Detours detours;

  StrictRules(Graph graph, Evaluator evaluator, long seed) {
    this(new AnswerComparison(graph, evaluator, seed, WORK_ON_A_PILOT));
  }

  StrictRules(AnswerComparison answers) {
    this.answers = answers;
    detours = new Detours(answers);
  }

  /** The first rule that the query breaks, if it breaks one. */
  Optional<Rejection> violation(Query query, List<Query> earlier) {
    return detours.occurIn(query)
        ? Optional.of(Rejection.IDLE_DETOUR)
        : violationInAnswers(query, earlier);
  }

  /**
   * The same, without the search for runs of steps that are needless in any query. Those follow
   * from the schema, so among graphs of one schema it is enough to search one.
   */
  Optional<Rejection> violationInAnswers(Query query, List<Query> earlier) {
    if (!answers.hasAnswer(query)) {
      return Optional.of(Rejection.NO_ANSWER);
    }
    return repetition(query, earlier).or(() -> idlePart(query));
  }

  /** The fault of having the answers of an earlier query, if the query has it. */
  Optional<Rejection> repetition(Query query, List<Query> earlier) {
    return earlier.stream().allMatch(other -> answers.differ(query, other))
        ? Optional.empty()
        : Optional.of(Rejection.SAME_ANSWERS);
  }

  private Optional<Rejection> idlePart(Query query) {
    return Reduction.allOf(query).stream()
        .filter(reduction -> !answers.differ(query, reduction.query(), reduction.isNested()))
        .map(Reduction::ifUnchanged)
        .findFirst();
  }
}
