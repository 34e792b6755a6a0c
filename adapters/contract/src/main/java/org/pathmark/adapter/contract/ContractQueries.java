package org.pathmark.adapter.contract;

import static org.pathmark.adapter.contract.ContractGraph.ABSENT_LABEL;
import static org.pathmark.adapter.contract.ContractGraph.ABSENT_NODE;
import static org.pathmark.adapter.contract.ContractGraph.EDGELESS_LABEL;
import static org.pathmark.adapter.contract.ContractGraph.ISOLATED_NODE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** The queries that the contract asks on {@link ContractGraph}. */
public final class ContractQueries {
  private static final Variable X = new Variable("x");
  private static final Variable Y = new Variable("y");

  private ContractQueries() {}

  /**
   * Random queries of every form. The system properties {@code contract.queries} and {@code
   * contract.seed} ask for more than 120, or for others.
   */
  public static List<Query> random() {
    return random(Long.getLong("contract.seed", 1), Integer.getInteger("contract.queries", 120));
  }

  /** The first queries that a seed gives. */
  public static List<Query> random(long seed, int count) {
    return Stream.generate(new RandomQueries(seed, false)::next).limit(count).toList();
  }

  /**
   * Queries whose paths need not have the paper's normal form: one for each operator and for each
   * way of nesting them, and then half as many random ones as {@link #random()} gives.
   */
  public static List<Query> paths() {
    Stream<Query> chosen =
        Stream.of(
                "(?x, ?y) <- (?x, a1.b1*, ?y)",
                "(?x, ?y) <- (?x, (a1 + a1-){1,}, ?y)",
                "(?x) <- (?x, a1{1,}, ?x)",
                "(?x, ?y) <- (?x, (a1.a1-){1,}, ?y)",
                "(?x, ?y) <- (?x, a2{2,4}.b2?, ?y)",
                "(?x, ?y) <- (?x, (a2.b2-){2,}, ?y)",
                "(?y) <- (20, (a2.b2*){1,}.c2, ?y)",
                "(?y) <- (30, (!(a3 + b3-))*, ?y)",
                "(?x, ?y) <- (?x, !(complete).a1, ?y)",
                "(?x) <- (?x, a0?.b0*, " + ABSENT_NODE + ")")
            .map(Ucrpq::parse);
    RandomQueries random = new RandomQueries(Long.getLong("contract.seed", 1), true);
    int count = Integer.getInteger("contract.queries", 120) / 2;
    return Stream.concat(chosen, Stream.generate(random::next).limit(count)).toList();
  }

  /** Queries on which engines' own semantics tend to differ from a UCRPQ's. */
  public static List<Query> corners() {
    Constant zero = new Constant("0");
    Constant isolated = new Constant(Long.toString(ISOLATED_NODE));
    Constant absent = new Constant(Long.toString(ABSENT_NODE));
    Step a = new Step("a1", false);
    List<Query> queries = new ArrayList<>();
    // A match may use an edge twice, also under a star.
    queries.add(ask(X, path(false, a, a.reversed()), Y));
    queries.add(ask(X, path(true, a, a), Y));
    for (String label : List.of(ABSENT_LABEL, EDGELESS_LABEL)) {
      queries.add(ask(X, path(false, new Step(label, false)), Y));
      queries.add(ask(X, path(true, new Step(label, false)), Y));
    }
    queries.add(ask(X, path(true), Y));
    for (Expression nullable : List.of(path(false), path(true, a))) {
      queries.add(ask(X, nullable, Y));
      queries.add(ask(X, nullable, X));
      queries.add(ask(zero, nullable, new Constant("1")));
      for (Constant node : List.of(zero, isolated, absent)) {
        queries.add(ask(node, nullable, Y));
        queries.add(ask(node, nullable, node));
      }
      queries.add(ask(X, nullable, absent));
    }
    return queries;
  }

  /** For each label that needs quoting, a query for its edges, and one that stars it. */
  public static List<Query> awkward() {
    List<Query> queries = new ArrayList<>();
    List<LabelPath> all = new ArrayList<>();
    for (String label : ContractGraph.AWKWARD_LABELS) {
      queries.add(ask(X, path(false, new Step(label, false)), Y));
      all.add(new LabelPath(List.of(new Step(label, all.size() % 2 == 0))));
    }
    queries.add(ask(X, new Expression(all, true), Y));
    return queries;
  }

  /** A query with 9^14 answers, which no engine can list. */
  public static Query endless() {
    List<Variable> head = IntStream.range(0, 14).mapToObj(i -> new Variable("x" + i)).toList();
    Expression edge = path(false, new Step(ContractGraph.COMPLETE_LABEL, false));
    List<Conjunct> body =
        IntStream.range(1, head.size())
            .mapToObj(i -> new Conjunct(head.get(i - 1), edge, head.get(i)))
            .toList();
    return new Query(List.of(new Rule(head, body)));
  }

  /**
   * The union of {@link #endless} and the same with two columns swapped, for an engine that counts
   * the answers of one rule without listing them.
   */
  public static Query endlessUnion() {
    Rule rule = endless().rules().get(0);
    List<Variable> head = new ArrayList<>(rule.head());
    Collections.swap(head, 0, 1);
    return new Query(List.of(rule, new Rule(head, rule.body())));
  }

  /** Queries whose rows change if two columns are swapped, or a repeated one is dropped. */
  static List<Query> heads() {
    return Stream.of(
            "(?y, ?x) <- (?x, a1.b1, ?y)",
            "(?z, ?x, ?y) <- (?x, a1, ?y), (?y, c1+, ?z)",
            "(?y, ?x, ?y) <- (?x, c2, ?y)",
            "(?x, ?y) <- (?x, a2, ?y) | (?y, ?x) <- (?x, b2, ?y)",
            "() <- (?x, a0, ?y)")
        .map(Ucrpq::parse)
        .toList();
  }

  /** One query for each start, with counts that differ from start to start. */
  static Query from(int node) {
    return Ucrpq.parse("(?y) <- (" + node + ", c0.a0* + b0-, ?y)");
  }

  private static Expression path(boolean star, Step... steps) {
    return new Expression(List.of(new LabelPath(List.of(steps))), star);
  }

  private static Query ask(Term source, Expression expression, Term target) {
    List<Conjunct> body = List.of(new Conjunct(source, expression, target));
    return new Query(List.of(new Rule(new Rule(List.of(), body).variables(), body)));
  }
}
