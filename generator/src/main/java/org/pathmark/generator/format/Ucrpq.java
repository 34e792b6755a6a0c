package org.pathmark.generator.format;

import java.util.List;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.queryfile.UcrpqParser;
import org.pathmark.generator.internal.queryfile.UcrpqWriter;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.workload.WorkloadQuery;

/** The paper's notation in ASCII, such as {@code (?x, ?y) <- (?x, (authors.authors-)*, ?y)}. */
public final class Ucrpq {
  private Ucrpq() {}

  /** Parses one query. Its rules are joined by {@code |}. */
  public static Query parse(String text) {
    List<WorkloadQuery> queries = UcrpqParser.parse("query", "query", text).queries();
    if (queries.size() != 1) {
      throw new InputException(
          "expected one query, but found "
              + queries.size()
              + "; the rules of a union are joined by |");
    }
    return queries.get(0).query();
  }

  /** The query on one line, in a form that {@link #parse} reads back. */
  public static String format(Query query) {
    return UcrpqWriter.format(query);
  }

  /** The expression of a conjunct, such as {@code (a.b- + c)*}. */
  public static String format(Expression expression) {
    return UcrpqWriter.format(expression);
  }

  /** The path of a conjunct, such as {@code a.(b + c-)*.d?}. */
  public static String format(PathExpression path) {
    return UcrpqWriter.format(path);
  }

  /**
   * The query on one line, with each path in its normal form where it has one. So {@code a.(b + c)}
   * and {@code a.b + a.c} give the same text, which is the one by which result folders know them.
   */
  public static String formatNormalized(Query query) {
    return UcrpqWriter.formatNormalized(query);
  }
}
