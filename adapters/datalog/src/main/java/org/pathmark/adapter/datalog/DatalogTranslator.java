package org.pathmark.adapter.datalog;

import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.generator.query.Query;

/** Writes positive Datalog in clingo's syntax, with a predicate for each label. */
public final class DatalogTranslator implements Translator {
  static final String LANGUAGE = "datalog";

  @Override
  public String language() {
    return LANGUAGE;
  }

  @Override
  public String extension() {
    return "lp";
  }

  @Override
  public String translate(Query query, Result result) {
    DatalogWriter program = new DatalogWriter(Plan.of(query));
    return result == Result.COUNT ? program.showCount() : program.showAnswers();
  }
}
