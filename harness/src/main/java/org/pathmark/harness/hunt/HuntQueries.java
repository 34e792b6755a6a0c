package org.pathmark.harness.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;
import org.pathmark.harness.hunt.RandomGraph.Form;
import org.pathmark.harness.hunt.RandomGraph.Part;

/**
 * Draws queries of every operator, each on one part of a {@link RandomGraph}. Most are small,
 * because a small query is quick to run and to shrink, and more often has answers.
 */
final class HuntQueries {
  private static final String ABSENT_LABEL = "absent";
  private static final String ABSENT_NODE = "1000000";

  private final RandomGraph graph;
  private final Random random;
  private Part part;

  HuntQueries(RandomGraph graph, Random random) {
    this.graph = graph;
    this.random = random;
    part = graph.parts().get(0);
  }

  Query next() {
    part = pick(graph.parts());
    // A star on the deep chain takes many rounds, so that part gets few queries, and small ones.
    if (part.form() == Form.DEEP_CHAIN && percent(75)) {
      return next();
    }
    if (percent(part.form() == Form.DEEP_CHAIN ? 60 : 22)) {
      return corner();
    }
    boolean single = part.form() == Form.DEEP_CHAIN || percent(45);
    int arity = pick(List.of(0, 1, 1, 1, 2, 2, 2, 2, 2, 3));
    int size = single ? 1 : pick(List.of(1, 1, 1, 1, 1, 1, 1, 2, 2, 3));
    List<Rule> rules = new ArrayList<>();
    while (rules.size() < size) {
      List<Conjunct> body =
          body(single ? 1 : pick(size > 1 ? List.of(1, 1, 1, 2) : List.of(2, 2, 2, 2, 3, 3, 4)));
      List<Variable> variables = new Rule(List.of(), body).variables();
      if (arity == 0 || !variables.isEmpty()) {
        rules.add(new Rule(head(arity, variables), body));
      }
    }
    return new Query(rules);
  }

  /** One operator between two ends, which is the form that most reports of engines' faults have. */
  private Query corner() {
    Term node = new Constant(pick(part.nodes()));
    Term absent = new Constant(ABSENT_NODE);
    Term x = QueryParts.plainVariable(0);
    Term y = QueryParts.plainVariable(1);
    Term source = pick(List.of(x, x, x, x, node, node, node, absent));
    Term target = pick(List.of(y, y, y, y, y, source, source, new Constant(pick(part.nodes()))));
    PathExpression step = percent(80) ? new Step(label(), percent(50)) : path(1);
    PathExpression path =
        switch (random.nextInt(6)) {
          case 0, 1 -> PathExpression.star(step);
          case 2, 3 -> new Repeat(step, 0, 1);
          case 4 -> new Repeat(step, 1, Repeat.UNBOUNDED);
          default -> step;
        };
    Conjunct conjunct = new Conjunct(source, path, target);
    List<Conjunct> body = List.of(percent(30) ? conjunct.reversed() : conjunct);
    return new Query(List.of(new Rule(new Rule(List.of(), body).variables(), body)));
  }

  private List<Variable> head(int arity, List<Variable> variables) {
    List<Variable> head = new ArrayList<>();
    List<Variable> unused = new ArrayList<>(variables);
    while (head.size() < arity) {
      boolean repeat = unused.isEmpty() || (!head.isEmpty() && percent(5));
      head.add(repeat ? pick(head) : unused.remove(random.nextInt(unused.size())));
    }
    return head;
  }

  /**
   * Each conjunct starts at an earlier end or a new one, which gives chains, stars and products.
   */
  private List<Conjunct> body(int size) {
    List<Term> ends = new ArrayList<>();
    List<Conjunct> body = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Term source = i > 0 && percent(85) ? pick(ends) : newEnd(ends);
      // An earlier end closes a cycle, or puts one variable at both ends.
      Term target = percent(i == 0 ? 14 : 28) ? pick(ends) : newEnd(ends);
      int depth =
          pick(size == 1 ? List.of(0, 1, 1, 1, 2, 2, 2, 3) : List.of(0, 0, 0, 0, 1, 1, 1, 2));
      Conjunct conjunct = new Conjunct(source, path(depth), target);
      body.add(random.nextInt(i + 1), percent(30) ? conjunct.reversed() : conjunct);
    }
    return body;
  }

  private Term newEnd(List<Term> ends) {
    Term end =
        percent(16)
            ? new Constant(percent(10) ? ABSENT_NODE : pick(part.nodes()))
            : QueryParts.plainVariable(ends.size());
    ends.add(end);
    return end;
  }

  private PathExpression path(int depth) {
    if (depth == 0) {
      return leaf();
    }
    PathExpression inner = path(depth - 1);
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> PathExpression.sequence(withAnother(inner, depth));
      case 3, 4, 5 -> PathExpression.alternative(withAnother(inner, depth));
      case 6, 7 -> PathExpression.star(inner);
      case 8 -> new Repeat(inner, percent(85) ? 1 : 2, Repeat.UNBOUNDED);
      case 9, 10 -> new Repeat(inner, 0, 1);
      default -> {
        int min = random.nextInt(3);
        yield new Repeat(inner, min, min + random.nextInt(min == 2 ? 2 : 3));
      }
    };
  }

  private List<PathExpression> withAnother(PathExpression one, int depth) {
    PathExpression other = path(random.nextInt(depth));
    return percent(50) ? List.of(one, other) : List.of(other, one);
  }

  private PathExpression leaf() {
    if (percent(4)) {
      return PathExpression.empty();
    }
    if (percent(94)) {
      return new Step(label(), percent(30));
    }
    // A negated set also matches the other parts' edges, and the evaluator counts those too. It
    // leaves out the deep chain, on which a star of it would be slow.
    List<String> excluded = new ArrayList<>(List.of(label()));
    graph.parts().stream()
        .filter(other -> other.form() == Form.DEEP_CHAIN)
        .forEach(deep -> excluded.add(deep.labels().get(0)));
    return new Negated(excluded, percent(30));
  }

  private String label() {
    return percent(4) ? ABSENT_LABEL : part.labels().get(pick(List.of(0, 0, 0, 1, 1, 2)));
  }

  private boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
