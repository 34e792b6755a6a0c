package org.pathmark.generator.internal.queryfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.QueryParameters;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

/** Reads {@code .ucrpq} text. Line ends mean nothing: a new head starts a new query. */
public final class UcrpqParser {
  private final UcrpqScanner in;

  private UcrpqParser(String file, String text) {
    in = new UcrpqScanner(file, text);
  }

  public static Workload parse(String file, String defaultName, String text) {
    return new UcrpqParser(file, text).workload(defaultName);
  }

  private Workload workload(String defaultName) {
    String name = defaultName;
    List<WorkloadQuery> queries = new ArrayList<>();
    while (!in.ended()) {
      Place place = in.place();
      if (!in.take("@")) {
        add(queries, null);
        continue;
      }
      String directive =
          place.check(
              () ->
                  Words.match(
                      "directive", in.name("a directive"), List.of("version", "workload", "name")));
      String value = in.name("a value");
      if (directive.equals("workload")) {
        name = value;
      } else if (directive.equals("name")) {
        add(queries, value);
      } else if (!value.equals("1")) {
        throw place.error("this Pathmark reads only version 1");
      }
    }
    return new Workload(name, queries);
  }

  private void add(List<WorkloadQuery> queries, @Nullable String name) {
    Place place = in.place();
    queries.add(place.check(() -> query(name)));
    place.limit(queries.size(), Limits.QUERIES, "queries");
  }

  private WorkloadQuery query(@Nullable String name) {
    SelectivityClass selectivity = null;
    Shape shape = null;
    if (in.take("[")) {
      List<String> classes =
          Arrays.stream(SelectivityClass.values()).map(SelectivityClass::label).toList();
      List<String> claims =
          Stream.concat(classes.stream(), Arrays.stream(Shape.values()).map(Shape::label)).toList();
      do {
        String claim = Words.match("class or shape", in.name("a class or a shape"), claims);
        if (classes.contains(claim) ? selectivity != null : shape != null) {
          throw in.place().error("a query has one class and one shape");
        } else if (classes.contains(claim)) {
          selectivity = Words.choice("class", claim, SelectivityClass.class);
        } else {
          shape = Words.choice("shape", claim, Shape.class);
        }
      } while (in.take(","));
      in.expect("]");
    }
    List<Rule> rules = new ArrayList<>();
    do {
      Place place = in.place();
      boolean sameHead = !rules.isEmpty() && in.lookAhead(this::isConjunct);
      rules.add(place.check(() -> rule(sameHead ? rules.get(rules.size() - 1).head() : head())));
    } while (in.take("|", "∪", "union"));
    in.take(";", ".");
    return new WorkloadQuery(QueryLimits.check(new Query(rules)), selectivity, shape, name);
  }

  /** A head holds only variables, and the second part of a conjunct is never one. */
  private boolean isConjunct() {
    if (!in.take("(") || in.sees(")")) {
      return false;
    }
    term();
    return in.take(",") && !in.sees("?");
  }

  private List<Term.Variable> head() {
    if (!in.take("(")) {
      throw in.unexpected("a query such as (?x, ?y) <- (?x, a.b, ?y)");
    }
    List<Term.Variable> head = new ArrayList<>();
    if (!in.take(")")) {
      do {
        if (!in.take("?")) {
          throw in.unexpected("a variable such as ?x");
        }
        head.add(new Term.Variable(in.name("the name of a variable")));
        Limits.check(head.size(), Limits.ARITY, "head variables");
      } while (in.take(","));
      in.expect(")");
    }
    in.expect("<-", ":-", "←");
    return head;
  }

  private Rule rule(List<Term.Variable> head) {
    List<Conjunct> body = new ArrayList<>();
    do {
      in.expect("(");
      Term source = term();
      in.expect(",");
      PathExpression path = UcrpqPathParser.parse(in);
      in.expect(",");
      body.add(new Conjunct(source, path, term()));
      in.expect(")");
      Limits.check(body.size(), Limits.CONJUNCTS, "conjuncts in a rule");
    } while (in.take(","));
    return new Rule(head, body);
  }

  private Term term() {
    if (in.take("$")) {
      return QueryParameters.term(in.name("the name of a parameter"), List.of());
    }
    return in.take("?")
        ? new Term.Variable(in.name("the name of a variable"))
        : new Term.Constant(in.name("a variable or a node"));
  }
}
