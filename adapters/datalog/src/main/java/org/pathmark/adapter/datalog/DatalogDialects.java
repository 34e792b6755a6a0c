package org.pathmark.adapter.datalog;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pathmark.adapter.api.NodeParameters;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.server.Dialect;

/** The programs for a graph with given labels, of which an engine holds the edges and no more. */
final class DatalogDialects {
  private DatalogDialects() {}

  /** clingo counts by an aggregate, and takes nodes as constants on its command line. */
  static Dialect clingo(List<String> labels, LabelStatistics statistics) {
    return (query, result, style) -> {
      NodeParameters named = NodeParameters.of(query);
      Plan plan = Plan.of(named.query(), style, statistics);
      var program = new DatalogWriter(plan, Optional.of(labels), UnaryOperator.identity());
      String text = result == Result.COUNT ? program.showCount() : program.showAnswers();
      return new Translation.Text(text, List.of(), named.values());
    };
  }

  /** VLog is asked for the size or the facts of the last rule's predicate. It binds no values. */
  static Dialect vlog(List<String> labels, LabelStatistics statistics) {
    return (query, result, style) -> {
      Plan plan = Plan.of(query, style, statistics);
      boolean reordered =
          style == Style.DIRECT && plan.clauses().stream().anyMatch(VlogWorkarounds::joinsTooMany);
      return new Translation.Text(
          new DatalogWriter(VlogWorkarounds.apply(plan), Optional.of(labels), DatalogTerms::literal)
              .deriveAnswers(),
          reordered ? List.of("rule split by Pathmark into joins of two atoms") : List.of());
    };
  }
}
