package org.pathmark.generator.internal.queryfile;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTCount;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTExistsFunc;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTGraphPatternGroup;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTNotExistsFunc;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTProjectionElem;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTQuery;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTQueryContainer;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTSelect;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTSelectQuery;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTVar;
import org.eclipse.rdf4j.query.parser.sparql.ast.Node;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term.Variable;

/** Reads one SPARQL query as the union of rules whose distinct tuples it selects or counts. */
final class SparqlReader {
  /** A way in which the query that is run differs from the one that was written. */
  enum Difference {
    NO_DISTINCT("the query lacks DISTINCT, but Pathmark counts distinct tuples"),
    ORDER_BY("ORDER BY changes no count, so no engine is asked to sort"),
    LABEL_SERVICE("Wikidata's label service is left out, with the columns that it would add"),
    VALUES("VALUES makes a parameter, so each of its values is a request of its own"),
    UNION_IN_JOIN("a UNION inside a join is multiplied out, to a rule for each choice of branches");

    final String sentence;

    Difference(String sentence) {
      this.sentence = sentence;
    }
  }

  /** A query, with the line where it begins. */
  record Result(Query query, Place place, Set<Difference> differences) {}

  /**
   * What a query or a subquery gives.
   *
   * @param columns the variables that can be selected from it
   * @param distinct whether SPARQL, too, gives each row only once
   */
  private record Rows(List<List<Conjunct>> bodies, List<Variable> columns, boolean distinct) {}

  private final SparqlPatterns patterns;
  private final SparqlTemplate template;
  private final Set<Difference> differences = EnumSet.noneOf(Difference.class);

  private SparqlReader(SparqlPatterns patterns, SparqlTemplate template) {
    this.template = template;
    this.patterns = patterns;
  }

  /** Reads the text whose first line is at {@code start}. */
  static Result read(Place start, String written, Set<String> givenParameters) {
    SparqlTemplate template = SparqlTemplate.of(written, givenParameters);
    SparqlText text = new SparqlText(start, template.text());
    ASTQueryContainer tree = text.parse();
    SparqlReader reader =
        new SparqlReader(
            new SparqlPatterns(text, new SparqlNames(text, tree), template.parameters()), template);
    Place place = text.queryForm();
    return new Result(place.check(() -> reader.query(tree.getQuery())), place, reader.differences);
  }

  private Query query(ASTQuery written) {
    Rows rows = rows(written);
    if (!rows.distinct()) {
      differences.add(Difference.NO_DISTINCT);
    }
    if (template.labelled()) {
      differences.add(Difference.LABEL_SERVICE);
    }
    if (patterns.listsValues()) {
      differences.add(Difference.VALUES);
    }
    if (patterns.multipliedOut()) {
      differences.add(Difference.UNION_IN_JOIN);
    }
    Limits.check(rows.columns().size(), Limits.ARITY, "head variables");
    List<Rule> rules = new ArrayList<>();
    for (List<Conjunct> body : rows.bodies()) {
      if (body.isEmpty()) {
        throw new IllegalArgumentException("a pattern without a triple is not supported");
      }
      requireBound(rows.columns(), body);
      rules.add(new Rule(rows.columns(), body));
    }
    return QueryLimits.check(new Query(rules));
  }

  private Rows rows(ASTQuery query) {
    if (query.getOrderClause() != null) {
      requirePlainOrder(query.getOrderClause());
      differences.add(Difference.ORDER_BY);
    }
    Rows matches = matches(query.getWhereClause().getGraphPatternGroup());
    if (!(query instanceof ASTSelectQuery selectQuery)) {
      return new Rows(matches.bodies(), List.of(), true);
    }
    ASTSelect select = selectQuery.getSelect();
    List<ASTProjectionElem> selected = select.getProjectionElemList();
    if (selected.size() == 1 && selected.get(0).jjtGetChild(0) instanceof ASTCount count) {
      return counted(count, matches);
    }
    if (select.isWildcard()) {
      return new Rows(
          matches.bodies(), matches.columns(), matches.distinct() || select.isDistinct());
    }
    List<Variable> columns =
        selected.stream()
            .filter(e -> !isLeftOut(e, matches))
            .map(e -> column(e, matches))
            .distinct()
            .toList();
    return new Rows(matches.bodies(), columns, select.isDistinct());
  }

  /** A parameter is the same in every row, and a label follows from its node. */
  private boolean isLeftOut(ASTProjectionElem selected, Rows matches) {
    return !selected.hasAlias()
        && selected.jjtGetChild(0) instanceof ASTVar variable
        && (patterns.isParameter(variable.getName())
            || template.isLabel(
                variable.getName(), name -> matches.columns().contains(new Variable(name))));
  }

  /** Counting tuples of several variables takes a subquery in SPARQL, so that one form is read. */
  private Rows matches(ASTGraphPatternGroup where) {
    Node inner = where;
    while (inner instanceof ASTGraphPatternGroup && inner.jjtGetNumChildren() == 1) {
      inner = inner.jjtGetChild(0);
    }
    if (inner instanceof ASTSelectQuery subquery
        && subquery.getSelect().isDistinct()
        && subquery.getSelect().getProjectionElemList().stream().noneMatch(e -> e.hasAlias())) {
      return rows(subquery);
    }
    List<List<Conjunct>> bodies = patterns.whole(where);
    return new Rows(bodies, patterns.variables(), false);
  }

  /** Without {@code DISTINCT}, {@code COUNT(?x)} counts whole rows, and not the values of ?x. */
  private static Rows counted(ASTCount count, Rows matches) {
    if (count.isWildcard()) {
      return new Rows(
          matches.bodies(), matches.columns(), matches.distinct() || count.isDistinct());
    }
    if (!(count.jjtGetChild(0) instanceof ASTVar counted)) {
      throw new IllegalArgumentException("COUNT of an expression is not supported");
    }
    Variable variable = variable(counted, matches);
    return count.isDistinct() ? new Rows(matches.bodies(), List.of(variable), true) : matches;
  }

  private static Variable column(ASTProjectionElem selected, Rows matches) {
    if (selected.jjtGetChild(0) instanceof ASTCount) {
      throw new IllegalArgumentException("COUNT beside another column is not supported");
    }
    if (selected.hasAlias()) {
      throw new IllegalArgumentException(
          "an expression in SELECT (AS ?" + selected.getAlias() + ") is not supported");
    }
    return variable((ASTVar) selected.jjtGetChild(0), matches);
  }

  private static Variable variable(ASTVar written, Rows matches) {
    Variable variable = new Variable(written.getName());
    if (!matches.columns().contains(variable)) {
      throw new IllegalArgumentException(
          "an unbound variable is not supported: the pattern does not give ?" + variable.name());
    }
    return variable;
  }

  private static void requireBound(List<Variable> columns, List<Conjunct> body) {
    List<Variable> bound = new Rule(List.of(), body).variables();
    for (Variable column : columns) {
      if (!bound.contains(column)) {
        throw new IllegalArgumentException(
            "an unbound variable is not supported: a branch of a UNION lacks ?" + column.name());
      }
    }
  }

  /** An aggregate in {@code ORDER BY} would group the rows, and so change their number. */
  private static void requirePlainOrder(Node order) {
    if (order instanceof ASTCount
        || order instanceof ASTExistsFunc
        || order instanceof ASTNotExistsFunc) {
      throw new IllegalArgumentException("COUNT or EXISTS in ORDER BY is not supported");
    }
    SparqlPatterns.children(order).forEach(SparqlReader::requirePlainOrder);
  }
}
