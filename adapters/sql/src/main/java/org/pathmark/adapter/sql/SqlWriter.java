package org.pathmark.adapter.sql;

import java.util.List;
import java.util.function.UnaryOperator;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.Clause;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.plan.Relation;
import org.pathmark.adapter.api.plan.SqlClause;

/** Writes one plan as one statement, with a common table expression for each relation. */
final class SqlWriter {
  private static final String NODES =
      "node(c1) AS (\n  SELECT source FROM edge UNION SELECT target FROM edge)";
  private static final String FRONTIER = "frontier";

  private final UnaryOperator<String> named;
  private final StringBuilder sql = new StringBuilder(2048);

  /** The relation whose newest rows are read under the name {@link #FRONTIER}, if any. */
  private String aliased = "";

  /** It writes a constant that is no number as this function says. */
  SqlWriter(UnaryOperator<String> named) {
    this.named = named;
  }

  /** A string literal in standard SQL, where a backslash is an ordinary character. */
  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  String write(Plan plan, Result result) {
    boolean recursive = false;
    for (Relation relation : plan.relations()) {
      recursive |= !relation.steps().isEmpty();
    }
    String separator = recursive ? "WITH RECURSIVE\n" : "WITH\n";
    if (plan.readsNodes()) {
      sql.append(separator).append(NODES);
      separator = ",\n";
    }
    for (Relation relation : plan.relations()) {
      sql.append(separator);
      define(relation, "\n  ");
      separator = ",\n";
    }
    sql.append(sql.isEmpty() ? "" : "\n");
    if (result == Result.COUNT) {
      sql.append("SELECT count(*)").append(sqlOf(plan.answer()).from());
    } else {
      select("SELECT ", plan.answer());
    }
    return sql.append(";\n").toString();
  }

  private void define(Relation relation, String newline) {
    sql.append(relation.name()).append("(c1");
    for (int column = 2; column <= relation.arity(); column++) {
      sql.append(", c").append(column);
    }
    sql.append(") AS (").append(newline);
    if (relation.arity() == 0) {
      sql.append("SELECT 1 WHERE EXISTS (").append(newline).append("  ");
      union(relation.clauses(), "UNION ALL", newline + "  ");
      sql.append(')');
    } else if (!relation.steps().isEmpty()) {
      union(relation.clauses(), "UNION", newline);
      sql.append(newline).append("UNION").append(newline);
      recursion(relation, newline);
    } else if (relation.clauses().size() == 1) {
      select("SELECT DISTINCT ", relation.clauses().get(0));
    } else {
      union(relation.clauses(), "UNION", newline);
    }
    sql.append(')');
  }

  private void recursion(Relation star, String newline) {
    boolean branches = star.steps().size() > 1;
    if (!branches && star.helpers().isEmpty()) {
      select("SELECT ", star.steps().get(0));
      return;
    }
    String inner = newline + "  ";
    String separator = inner;
    sql.append("(WITH");
    if (branches) {
      // PostgreSQL lets a recursive term name its own relation only once.
      sql.append(inner).append(FRONTIER + " AS (SELECT * FROM ").append(star.name()).append(')');
      aliased = star.name();
      separator = "," + inner;
    }
    for (Relation helper : star.helpers()) {
      sql.append(separator);
      define(helper, inner + "  ");
      separator = "," + inner;
    }
    sql.append(inner);
    union(star.steps(), "UNION ALL", inner);
    sql.append(')');
    aliased = "";
  }

  private void union(List<Clause> clauses, String operator, String newline) {
    for (int i = 0; i < clauses.size(); i++) {
      if (i > 0) {
        sql.append(newline).append(operator).append(newline);
      }
      select("SELECT ", clauses.get(i));
    }
  }

  private void select(String keywords, Clause clause) {
    SqlClause select = sqlOf(clause);
    sql.append(keywords)
        .append(clause.head().isEmpty() ? "1" : String.join(", ", select.columns()));
    sql.append(select.from());
  }

  private SqlClause sqlOf(Clause clause) {
    return new SqlClause(
        clause, SqlWriter::literal, name -> name.equals(aliased) ? FRONTIER : name, named);
  }
}
