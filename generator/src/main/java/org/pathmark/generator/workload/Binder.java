package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/** Gives queries a fixed start node from which they have answers on one graph. */
final class Binder {
  private final Graph graph;
  private final Evaluator evaluator;
  private final Random random;
  private final Consumer<String> warnings;

  Binder(Graph graph, long seed, Consumer<String> warnings) {
    this.graph = graph;
    this.warnings = warnings;
    evaluator = Evaluator.of(graph);
    random = new Random(Draws.derive(seed, "bind"));
  }

  Workload bind(Workload workload) {
    List<WorkloadQuery> bound = new ArrayList<>();
    for (WorkloadQuery entry : workload.queries()) {
      String where = "workload " + workload.name() + ": query " + bound.size();
      bound.add(
          start(entry.query(), reason -> warnings.accept(where + " stays unbound: " + reason))
              .map(node -> new WorkloadQuery(bind(entry.query(), node), null, entry.shape()))
              .orElse(entry));
    }
    return new Workload(workload.name(), bound);
  }

  private Optional<Term> start(Query query, Consumer<String> obstacle) {
    if (query.arity() == 0) {
      obstacle.accept("it has no head variable");
      return Optional.empty();
    }
    if (query.rules().stream().anyMatch(rule -> rule.head().lastIndexOf(rule.head().get(0)) > 0)) {
      obstacle.accept("its head repeats the first variable");
      return Optional.empty();
    }
    long[] nodes = evaluator.firstHeadValues(query, Budget.DEFAULT).orElse(null);
    if (nodes == null || nodes.length == 0) {
      obstacle.accept(nodes == null ? "the evaluator gave up" : "it has no answer on this graph");
      return Optional.empty();
    }
    return Optional.of(new Term.Constant(graph.nodeName(nodes[random.nextInt(nodes.length)])));
  }

  private static Query bind(Query query, Term node) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : query.rules()) {
      UnaryOperator<Term> replace = term -> term.equals(rule.head().get(0)) ? node : term;
      List<Conjunct> body =
          rule.body().stream()
              .map(
                  c ->
                      new Conjunct(
                          replace.apply(c.source()), c.expression(), replace.apply(c.target())))
              .toList();
      rules.add(new Rule(rule.head().subList(1, query.arity()), body));
    }
    return new Query(rules);
  }
}
