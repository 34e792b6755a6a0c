package org.pathmark.generator.format;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pathmark.generator.InputException;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.workload.Workload;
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
    return join(query.rules(), " | ", Ucrpq::format);
  }

  /** The expression of a conjunct, such as {@code (a.b- + c)*}. */
  public static String format(Expression expression) {
    String paths = join(expression.disjuncts(), " + ", Ucrpq::format);
    if (expression.star()) {
      return "(" + paths + ")*";
    }
    return expression.disjuncts().size() > 1 ? "(" + paths + ")" : paths;
  }

  static String format(Workload workload) {
    StringBuilder text =
        new StringBuilder("@version 1\n@workload " + name(workload.name()) + "\n\n");
    for (WorkloadQuery query : workload.queries()) {
      StringJoiner claims = new StringJoiner(", ", "[", "] ").setEmptyValue("");
      Optional.ofNullable(query.selectivity()).ifPresent(claim -> claims.add(claim.label()));
      Optional.ofNullable(query.shape()).ifPresent(claim -> claims.add(claim.label()));
      text.append(claims).append(format(query.query())).append('\n');
    }
    return text.toString();
  }

  private static String format(Rule rule) {
    return "("
        + join(rule.head(), ", ", Ucrpq::format)
        + ") <- "
        + join(rule.body(), ", ", Ucrpq::format);
  }

  private static String format(Conjunct conjunct) {
    return "("
        + format(conjunct.source())
        + ", "
        + format(conjunct.expression())
        + ", "
        + format(conjunct.target())
        + ")";
  }

  private static String format(LabelPath path) {
    if (path.steps().isEmpty()) {
      return "()";
    }
    return join(path.steps(), ".", step -> name(step.label()) + (step.inverse() ? "-" : ""));
  }

  private static String format(Term term) {
    return term instanceof Term.Variable variable
        ? "?" + name(variable.name())
        : name(((Term.Constant) term).node());
  }

  private static String name(String name) {
    boolean bare =
        !name.isEmpty() && !name.equals("ε") && name.chars().allMatch(UcrpqScanner::isNamePart);
    return bare ? name : Quoting.quote(name);
  }

  private static <T> String join(
      List<? extends T> parts, String separator, Function<T, String> format) {
    return parts.stream().map(format).collect(Collectors.joining(separator));
  }
}
