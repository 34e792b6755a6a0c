package org.pathmark.adapter.sql;

import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.generator.query.Query;

/** Writes SQL over {@code edge(source, label, target)}, which PostgreSQL and DuckDB both run. */
public final class SqlTranslator implements Translator {
  static final String LANGUAGE = "sql";

  @Override
  public String language() {
    return LANGUAGE;
  }

  @Override
  public String extension() {
    return "sql";
  }

  @Override
  public String translate(Query query, Result result) {
    return text(query, result, Style.PLANNED);
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return new Translation.Text(text(query, result, style));
  }

  private static String text(Query query, Result result, Style style) {
    return new SqlWriter().write(Plan.of(query, style), result);
  }
}
