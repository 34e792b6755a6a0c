package org.pathmark.adapter.sql;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pathmark.adapter.api.plan.RulePlan;
import java.util.function.UnaryOperator;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.query.Query;

/** The SQL of one engine. A text's parameters are in the order in which JDBC binds them. */
final class SqlDialect implements Dialect {
  private final LabelStatistics statistics;
  private final Placeholders placeholders;

  private SqlDialect(LabelStatistics statistics, Placeholders placeholders) {
    this.statistics = statistics;
    this.placeholders = placeholders;
  }

  static Dialect postgres(LabelStatistics statistics) {
    return new SqlDialect(statistics, Placeholders.QUESTION_MARKS);
  }

  static Dialect duckDb(LabelStatistics statistics) {
    return new SqlDialect(statistics, Placeholders.NUMBERED);
  }

  @Override
  public Map<String, Translation.Text> idioms(Query query, Result result) {
    Map<String, Translation.Text> idioms = new LinkedHashMap<>();
    if (placeholders == Placeholders.QUESTION_MARKS) {
      idioms.put("lateral", placeholders.write(query, marked -> new NestedWriter(new IndexLookUps()).write(RulePlan.of(marked, statistics), result)));
    }
    return idioms;
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return placeholders.write(
        query,
        marked ->
            new SqlWriter(UnaryOperator.identity())
                .write(Plan.of(marked, style, statistics), result));
  }
}
