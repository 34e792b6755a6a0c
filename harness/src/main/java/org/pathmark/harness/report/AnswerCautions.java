package org.pathmark.harness.report;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;

/** Sentences on answers that were right, and still may not show what an engine can do. */
final class AnswerCautions {
  private AnswerCautions() {}

  static List<String> of(RunView run) {
    Results results = run.results();
    List<String> cautions = new ArrayList<>(CacheHits.cautions(results));
    long dependent =
        results.queries().stream()
            .filter(
                result ->
                    result.status() == Status.OK && result.checked() == QueryResult.Check.ENGINES)
            .filter(result -> Integer.valueOf(1).equals(result.witnesses()))
            .count();
    if (dependent > 0) {
      cautions.add(
          "For "
              + Figures.of(dependent, "answer", "answers")
              + " that the evaluator did not check, the engines that agree share one plan or text, so they"
              + " are not independent witnesses. "
              + (Report.hasOwnTexts(results)
                  ? "A text in another language would be one."
                  : "--style both adds a second translation."));
    }
    QueryBrowser counts = new QueryBrowser(run);
    long empty =
        run.cases().stream()
            .filter(one -> counts.count(one).filter(BigInteger.ZERO::equals).isPresent())
            .count();
    if (empty > 0) {
      cautions.add(
          Figures.whole(empty)
              + " of "
              + Figures.of(run.cases().size(), "query", "queries")
              + " had no answer, and an engine may find that out without doing the work.");
    }
    return cautions;
  }
}
