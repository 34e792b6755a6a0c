package org.pathmark.adapter.spark;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.pathmark.adapter.api.NodeParameters;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.Clause;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.plan.Relation;
import org.pathmark.adapter.api.plan.SqlClause;
import org.pathmark.generator.query.Query;

/**
 * A query in Spark SQL. Spark's {@code WITH RECURSIVE} has only {@code UNION ALL}, which never ends
 * on a cycle, so a star is a view that the driver extends in a loop.
 *
 * @param views each after those that it reads
 * @param answer the statement that gives the result
 */
record Script(List<View> views, String answer) {
  private static final String LOOP_NOTE =
      "a repeated path is run by a loop of Pathmark's in the driver";

  /**
   * A temporary view.
   *
   * @param step for a star, the rows that follow from the newest, which it reads under the view's
   *     own name; else empty
   */
  record View(String name, String rows, String step) {}

  /** The text of a query's script, with its nodes as named parameters. */
  static Translation translate(
      Query query, Result result, Style style, LabelStatistics statistics) {
    NodeParameters named = NodeParameters.of(query);
    Script script = of(Plan.of(named.query(), style, statistics), result);
    return new Translation.Text(
        script.text(), script.loops() ? List.of(LOOP_NOTE) : List.of(), named.values());
  }

  private static Script of(Plan plan, Result result) {
    List<View> views = new ArrayList<>();
    if (plan.readsNodes()) {
      views.add(
          new View("node", "SELECT source AS c1 FROM edge UNION SELECT target FROM edge", ""));
    }
    for (Relation relation : plan.relations()) {
      StringJoiner helpers = new StringJoiner(",\n  ", "WITH ", "\n  ").setEmptyValue("");
      for (Relation helper : relation.helpers()) {
        helpers.add(helper.name() + " AS (" + distinct(helper.clauses()) + ")");
      }
      // The loop subtracts what it has seen, which also removes a step's duplicates.
      String step = helpers + selects(relation.steps(), "UNION ALL");
      views.add(
          new View(
              relation.name(),
              distinct(relation.clauses()),
              relation.steps().isEmpty() ? "" : step));
    }
    return new Script(
        views,
        result == Result.COUNT
            ? "SELECT count(*)" + sqlOf(plan.answer()).from()
            : select("SELECT ", plan.answer()));
  }

  private static String distinct(List<Clause> clauses) {
    return clauses.size() == 1
        ? select("SELECT DISTINCT ", clauses.get(0))
        : selects(clauses, "UNION");
  }

  private static String selects(List<Clause> clauses, String operator) {
    return clauses.stream()
        .map(clause -> select("SELECT ", clause))
        .collect(joining("\n  " + operator + " "));
  }

  private static String select(String keywords, Clause clause) {
    SqlClause sql = sqlOf(clause);
    List<String> columns = sql.columns();
    StringJoiner named = new StringJoiner(", ").setEmptyValue("1 AS c1");
    for (int i = 0; i < columns.size(); i++) {
      named.add(columns.get(i) + " AS c" + (i + 1));
    }
    return keywords + named + sql.from();
  }

  private static SqlClause sqlOf(Clause clause) {
    return new SqlClause(clause, Script::literal, UnaryOperator.identity(), name -> ":" + name);
  }

  /** Spark reads backslashes as escapes, so all but plain characters are written as one. */
  static String literal(String text) {
    StringBuilder literal = new StringBuilder("'");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && c != '\'' && c != '\\';
      literal.append(plain ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
    }
    return literal.append('\'').toString();
  }

  /** Whether the driver has to extend a view in a loop. */
  private boolean loops() {
    return views.stream().anyMatch(view -> !view.step().isEmpty());
  }

  /** The script, which the job's {@code QuerySession} takes apart again. */
  private String text() {
    StringBuilder text = new StringBuilder();
    for (View view : views) {
      text.append(
          "CREATE OR REPLACE TEMPORARY VIEW %s AS\n  %s;\n".formatted(view.name, view.rows));
      if (!view.step().isEmpty()) {
        text.append(
                "-- Until nothing is new, add to %1$s, reading as %1$s only its newest rows:\n"
                    .formatted(view.name))
            .append("  ")
            .append(view.step())
            .append(";\n");
      }
    }
    return text + answer + ";\n";
  }
}
