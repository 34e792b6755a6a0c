package org.pathmark.adapter.sql;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.adapter.api.Constants;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.Atom;
import org.pathmark.adapter.api.plan.Clause;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.plan.Relation;
import org.pathmark.generator.query.Term;

/** Writes one plan as one statement, with a common table expression for each relation. */
final class SqlWriter {
  private static final String NODES =
      "node(c1) AS (\n  SELECT source FROM edge UNION SELECT target FROM edge),\n";
  private static final String FRONTIER = "frontier";

  private final StringBuilder sql = new StringBuilder(2048);

  /** The relation whose newest rows are read under the name {@link #FRONTIER}, if any. */
  private String aliased = "";

  /** A string literal in standard SQL, where a backslash is an ordinary character. */
  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  String write(Plan plan, Result result) {
    boolean recursive = false;
    for (Relation relation : plan.relations()) {
      recursive |= !relation.steps().isEmpty();
    }
    sql.append(recursive ? "WITH RECURSIVE\n" : "WITH\n").append(plan.readsNodes() ? NODES : "");
    String separator = "";
    for (Relation relation : plan.relations()) {
      sql.append(separator);
      define(relation, "\n  ");
      separator = ",\n";
    }
    sql.append("\nSELECT ");
    if (result == Result.COUNT) {
      sql.append("count(*)");
    } else {
      columns(plan.answer());
    }
    from(plan.answer().body());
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
    sql.append(keywords);
    columns(clause);
    from(clause.body());
  }

  private void columns(Clause clause) {
    if (clause.head().isEmpty()) {
      sql.append('1');
    }
    for (int i = 0; i < clause.head().size(); i++) {
      sql.append(i == 0 ? "" : ", ");
      firstColumn(clause.head().get(i), clause.body());
    }
  }

  private void from(List<Atom> body) {
    for (int i = 0; i < body.size(); i++) {
      sql.append(i == 0 ? " FROM " : ", ").append(table(body.get(i))).append(" t").append(i + 1);
    }
    String keyword = " WHERE ";
    List<Term> seen = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i) instanceof Atom.Edge edge) {
        sql.append(keyword).append('t').append(i + 1).append(".label = ");
        sql.append(literal(edge.label()));
        keyword = " AND ";
      }
      List<Term> terms = body.get(i).terms();
      for (int position = 0; position < terms.size(); position++) {
        Term term = terms.get(position);
        if (term instanceof Term.Variable && !seen.contains(term)) {
          seen.add(term);
          continue;
        }
        sql.append(keyword);
        keyword = " AND ";
        column(body, i, position);
        sql.append(" = ");
        if (term instanceof Term.Constant c) {
          sql.append(Constants.isNumber(c.node()) ? c.node() : literal(c.node()));
        } else {
          firstColumn(term, body);
        }
      }
    }
  }

  private String table(Atom atom) {
    if (atom instanceof Atom.Derived derived) {
      return derived.relation().equals(aliased) ? FRONTIER : derived.relation();
    }
    return atom instanceof Atom.Edge ? "edge" : "node";
  }

  private void firstColumn(Term variable, List<Atom> body) {
    int atom = 0;
    while (!body.get(atom).terms().contains(variable)) {
      atom++;
    }
    column(body, atom, body.get(atom).terms().indexOf(variable));
  }

  private void column(List<Atom> body, int atom, int position) {
    sql.append('t').append(atom + 1);
    if (body.get(atom) instanceof Atom.Edge) {
      sql.append(position == 0 ? ".source" : ".target");
    } else {
      sql.append(".c").append(position + 1);
    }
  }
}
