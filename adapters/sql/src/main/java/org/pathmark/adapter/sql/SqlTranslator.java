package org.pathmark.adapter.sql;

import java.io.IOException;
import java.util.Optional;
import java.util.StringJoiner;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.generator.graph.Graph;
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

  @Override
  public Optional<GraphScript> graphScript(Graph graph) throws IOException {
    StringJoiner rows =
        new StringJoiner(",\n", "INSERT INTO edge VALUES\n", ";\n").setEmptyValue("");
    graph.forEachEdge(
        (source, label, target) ->
            rows.add(
                "  (%s, %s, %s)"
                    .formatted(
                        graph.nodeName(source),
                        SqlWriter.literal(graph.labels().get(label)),
                        graph.nodeName(target))));
    String table = "CREATE TABLE edge (source bigint, label text, target bigint);\n";
    return Optional.of(new GraphScript("load.sql", table + rows));
  }

  private static String text(Query query, Result result, Style style) {
    return new SqlWriter(SqlWriter::literal).write(Plan.of(query, style), result);
  }
}
