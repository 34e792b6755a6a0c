package org.pathmark.adapter.sparql;

import java.util.List;
import org.pathmark.adapter.api.Join;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;

/**
 * Writes counting queries for Virtuoso, which refuses a standard star between unbound variables.
 * Stars become its transitive subqueries, and other paths plain triples.
 */
final class VirtuosoTranslator {
  private final Terms terms;
  private Group rows = new Group();

  private VirtuosoTranslator(Rule rule) {
    terms = new Terms(rule);
    Join.order(rule).forEach(this::join);
  }

  /** The query that counts the answers in the named graph with this IRI. */
  static String count(Query query, String graph) {
    Group rows = new Group();
    if (query.rules().size() == 1) {
      rows = new VirtuosoTranslator(query.rules().get(0)).rows;
    } else {
      for (Rule rule : query.rules()) {
        VirtuosoTranslator translator = new VirtuosoTranslator(rule);
        rows.or(translator.terms.tuples(translator.rows));
      }
      rows = query.arity() == 0 ? rows : rows.distinct(Terms.columns(query.arity()));
    }
    // Under a count, Virtuoso 7.2.5 may ignore the LIMIT 1 of a subquery.
    String count = query.arity() == 0 ? "IF(COUNT(*) > 0, 1, 0)" : "COUNT(*)";
    String select = "SELECT (" + count + " AS ?count) FROM <" + graph + "> WHERE {\n";
    return Terms.PREFIX + select + rows.text(1) + "}\n";
  }

  private void join(Join join) {
    if (join.matchesEmptyPath()) {
      reflexive(join);
    } else {
      Conjunct conjunct = join.conjunct();
      rows.add(union(terms.of(conjunct.source()), join.paths(), terms.of(conjunct.target())));
    }
    List<String> after = join.after().stream().map(terms::of).toList();
    rows =
        after.isEmpty() ? rows.first(terms.fresh("holds")) : rows.distinct(String.join(" ", after));
  }

  /** A transitive subquery with a minimum of no steps gives the empty path from a bound node. */
  private void reflexive(Join join) {
    Conjunct conjunct = join.conjunct();
    Term source = conjunct.source();
    String from = join.before().contains(source) ? terms.of(source) : bind(source);
    if (join.isMetByEmptyPath()) {
      return;
    }
    boolean closes = join.knows(conjunct.target());
    String to = closes ? terms.fresh("n") : terms.of(conjunct.target());
    Group step =
        join.paths().isEmpty()
            ? new Group().add(from + " <urn:pathmark:nothing> " + to + " .")
            : union(from, join.paths(), to);
    String most = conjunct.expression().star() ? "" : ", t_max(1)";
    rows.add(
        step.nest(
            "{ SELECT " + from + " " + to + " WHERE {",
            "} } OPTION (TRANSITIVE, t_distinct, t_in(%s), t_out(%s), t_min(0)%s)"
                .formatted(from, to, most)));
    if (closes) {
      // A plain equality is pushed into the subquery, where it can end in internal error VECSL.
      rows.add("FILTER (STR(" + to + ") = STR(" + terms.of(conjunct.target()) + "))");
    }
  }

  /** Binds a variable to the nodes that have an edge, or to the constant if that has one. */
  private String bind(Term term) {
    boolean constant = term instanceof Term.Constant;
    String node = constant ? terms.fresh("n") : terms.of(term);
    Group edges = terms.edgesAt(node);
    if (constant) {
      // From some constants, 7.2.5 takes no transitive step if they come out of a GROUP BY.
      edges.add("FILTER (" + node + " = " + terms.of(term) + ")");
      rows.add(edges.nest("{ SELECT " + node + " WHERE {", "} LIMIT 1 }"));
      return node;
    }
    // In a product, 7.2.5 loses nodes from a DISTINCT, and from a GROUP BY without an aggregate.
    String select = "{ SELECT " + node + " (COUNT(*) AS " + terms.fresh("degree") + ") WHERE {";
    rows.add(edges.nest(select, "} GROUP BY " + node + " }"));
    return node;
  }

  private Group union(String from, List<LabelPath> paths, String to) {
    if (paths.size() == 1) {
      return triples(from, paths.get(0), to);
    }
    Group union = new Group();
    paths.forEach(path -> union.or(triples(from, path, to)));
    return union;
  }

  private Group triples(String from, LabelPath path, String to) {
    Group triples = new Group();
    String at = from;
    for (int i = 0; i < path.steps().size(); i++) {
      String next = i == path.steps().size() - 1 ? to : terms.fresh("n");
      triples.add(Terms.triple(at, path.steps().get(i), next));
      at = next;
    }
    return triples;
  }
}
