package org.pathmark.harness.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Reads and renames the parts of a query. */
final class QueryParts {
  private static final String VARIABLES = "xyzuvw";

  private QueryParts() {}

  static Stream<Conjunct> conjuncts(Query query) {
    return query.rules().stream().flatMap(rule -> rule.body().stream());
  }

  /** The labels, in the order in which they first occur. */
  static List<String> labels(Query query) {
    return conjuncts(query).flatMap(each -> each.path().labels().stream()).distinct().toList();
  }

  /** The nodes that its constants name, likewise. */
  static List<String> constants(Query query) {
    return conjuncts(query)
        .flatMap(each -> Stream.of(each.source(), each.target()))
        .flatMap(term -> term instanceof Constant c ? Stream.of(c.node()) : Stream.empty())
        .distinct()
        .toList();
  }

  /** The query with each step and each negated set replaced. */
  static Query mapLeaves(Query query, UnaryOperator<PathExpression> replace) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : query.rules()) {
      List<Conjunct> body =
          rule.body().stream()
              .map(c -> new Conjunct(c.source(), mapLeaves(c.path(), replace), c.target()))
              .toList();
      rules.add(new Rule(rule.head(), body));
    }
    return new Query(rules);
  }

  private static PathExpression mapLeaves(
      PathExpression path, UnaryOperator<PathExpression> replace) {
    return path instanceof Step || path instanceof Negated
        ? replace.apply(path)
        : withChildren(
            path, path.children().stream().map(each -> mapLeaves(each, replace)).toList());
  }

  /** A sequence, an alternative or a repetition like this one, of other parts. */
  static PathExpression withChildren(PathExpression path, List<PathExpression> children) {
    if (path instanceof Repeat repeat) {
      return new Repeat(children.get(0), repeat.min(), repeat.max());
    }
    return path instanceof Sequence
        ? PathExpression.sequence(children)
        : PathExpression.alternative(children);
  }

  /** The conjuncts with each end replaced. */
  static List<Conjunct> mapTerms(List<Conjunct> body, UnaryOperator<Term> replace) {
    return body.stream()
        .map(c -> new Conjunct(replace.apply(c.source()), c.path(), replace.apply(c.target())))
        .toList();
  }

  /** The query with the variables of each rule named x, y, z and so on, as they first occur. */
  static Query withPlainVariables(Query query) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : query.rules()) {
      List<Variable> old = rule.variables();
      rules.add(
          new Rule(
              rule.head().stream().map(each -> plainVariable(old.indexOf(each))).toList(),
              mapTerms(
                  rule.body(),
                  term -> term instanceof Variable v ? plainVariable(old.indexOf(v)) : term)));
    }
    return new Query(rules);
  }

  static Variable plainVariable(int number) {
    return new Variable(
        number < VARIABLES.length() ? VARIABLES.substring(number, number + 1) : "x" + number);
  }

  static String plainLabel(int number) {
    return number < 26 ? String.valueOf((char) ('a' + number)) : "a" + number;
  }

  /** A text that two queries share if they differ only in their names and constants. */
  static String shape(Query query) {
    List<String> labels = labels(query);
    List<String> constants = constants(query);
    return Ucrpq.format(
        withPlainVariables(query)
            .mapLabels(label -> plainLabel(labels.indexOf(label)))
            .mapConstants(node -> Integer.toString(constants.indexOf(node))));
  }
}
