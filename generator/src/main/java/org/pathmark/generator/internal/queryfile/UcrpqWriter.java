package org.pathmark.generator.internal.queryfile;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pathmark.generator.internal.text.Quoting;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.QueryParameters;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

/** Writes queries and workloads as {@code .ucrpq} text. */
public final class UcrpqWriter {
  private UcrpqWriter() {}

  public static String format(Query query) {
    return format(query, UcrpqWriter::format);
  }

  public static String format(Expression expression) {
    return format(PathTrees.of(expression));
  }

  public static String format(PathExpression path) {
    // The paper always writes the star of a whole conjunct behind brackets.
    return path instanceof Repeat repeat && mark(repeat).equals("*")
        ? "(" + options(repeat.body()) + ")*"
        : sequence(path);
  }

  public static String formatNormalized(Query query) {
    return format(query, path -> format(path.normalForm().map(PathTrees::of).orElse(path)));
  }

  public static String format(Workload workload) {
    StringBuilder text =
        new StringBuilder("@version 1\n@workload " + name(workload.name()) + "\n\n");
    for (WorkloadQuery query : workload.queries()) {
      if (query.name() != null) {
        text.append("@name ").append(name(query.name())).append('\n');
      }
      StringJoiner claims = new StringJoiner(", ", "[", "] ").setEmptyValue("");
      Optional.ofNullable(query.selectivity()).ifPresent(claim -> claims.add(claim.label()));
      Optional.ofNullable(query.shape()).ifPresent(claim -> claims.add(claim.label()));
      text.append(claims).append(format(query.query())).append('\n');
    }
    return text.toString();
  }

  private static String format(Query query, Function<PathExpression, String> path) {
    Function<Conjunct, String> conjunct =
        c -> "(" + term(c.source()) + ", " + path.apply(c.path()) + ", " + term(c.target()) + ")";
    return join(
        query.rules(),
        " | ",
        (Rule rule) ->
            "("
                + join(rule.head(), ", ", UcrpqWriter::term)
                + ") <- "
                + join(rule.body(), ", ", conjunct));
  }

  private static String options(PathExpression path) {
    return path instanceof Alternative && !isNegatedSet(path)
        ? join(path.children(), " + ", UcrpqWriter::sequence)
        : sequence(path);
  }

  private static String sequence(PathExpression path) {
    return path instanceof Sequence && !path.children().isEmpty()
        ? join(path.children(), ".", UcrpqWriter::factor)
        : factor(path);
  }

  private static String factor(PathExpression path) {
    return path instanceof Repeat repeat ? operand(repeat.body()) + mark(repeat) : operand(path);
  }

  private static String operand(PathExpression path) {
    if (path instanceof Step step) {
      return name(step.label()) + (step.inverse() ? "-" : "");
    }
    if (path instanceof Negated negated) {
      return "!(" + excluded(path) + (negated.inverse() && path.labels().isEmpty() ? ")-" : ")");
    }
    if (isNegatedSet(path)) {
      return "!(" + join(path.children(), " + ", UcrpqWriter::excluded) + ")";
    }
    return path.children().isEmpty() ? "()" : "(" + options(path) + ")";
  }

  /** Whether it is what {@code !(a + b-)} is read as: one negated set for each direction. */
  private static boolean isNegatedSet(PathExpression path) {
    return path instanceof Alternative
        && path.children().size() == 2
        && path.children().get(0) instanceof Negated forward
        && path.children().get(1) instanceof Negated backward
        && !forward.inverse()
        && backward.inverse()
        && !forward.labels().isEmpty()
        && !backward.labels().isEmpty();
  }

  private static String excluded(PathExpression negated) {
    boolean inverse = ((Negated) negated).inverse();
    return join(negated.labels(), " + ", (String label) -> operand(new Step(label, inverse)));
  }

  private static String mark(Repeat repeat) {
    if (repeat.isUnbounded()) {
      return repeat.min() == 0 ? "*" : repeat.min() == 1 ? "+" : "{" + repeat.min() + ",}";
    }
    if (repeat.min() == repeat.max()) {
      return "{" + repeat.min() + "}";
    }
    return repeat.max() == 1 ? "?" : "{" + repeat.min() + "," + repeat.max() + "}";
  }

  private static String term(Term term) {
    if (term instanceof Term.Variable variable) {
      return "?" + name(variable.name());
    }
    String node = ((Term.Constant) term).node();
    return QueryParameters.name(node).map(own -> "$" + name(own)).orElseGet(() -> name(node));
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
