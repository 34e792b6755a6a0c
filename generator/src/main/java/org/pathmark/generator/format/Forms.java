package org.pathmark.generator.format;

import java.util.Map;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.queryfile.QueryLimits;
import org.pathmark.generator.internal.queryfile.UcrpqPathParser;
import org.pathmark.generator.internal.queryfile.UcrpqScanner;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.workload.Range;
import org.pathmark.generator.workload.WorkloadSpec;

/** The forms of a workload, which both formats of configuration write as paths in .ucrpq text. */
final class Forms {
  private Forms() {}

  /** Throws an {@link IllegalArgumentException} for a bad form, for the caller to give a line. */
  static PathExpression parse(String text) {
    try {
      UcrpqScanner in = new UcrpqScanner("", text);
      PathExpression form = UcrpqPathParser.parse(in);
      if (!in.ended()) {
        throw in.unexpected("the end of the path");
      }
      return form;
    } catch (InputException refused) {
      String cause = String.valueOf(refused.getMessage()).replaceFirst("^:\\d+: ", "");
      throw new IllegalArgumentException("the form " + Words.show(text) + ": " + cause, refused);
    }
  }

  static WorkloadSpec workload(String name, int queries, Map<PathExpression, Double> forms) {
    if (forms.isEmpty()) {
      throw new IllegalArgumentException("'forms' needs at least one form");
    }
    Range one = WorkloadDefaults.ONE;
    return QueryLimits.check(
        new WorkloadSpec(
            name,
            queries,
            WorkloadDefaults.ARITY,
            one,
            one,
            one,
            WorkloadDefaults.LENGTH,
            0,
            Map.of(),
            Map.of(),
            forms));
  }
}
