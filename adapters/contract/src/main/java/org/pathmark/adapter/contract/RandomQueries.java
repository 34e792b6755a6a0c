package org.pathmark.adapter.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Draws queries of every form over one of the small graphs in {@link ContractGraph}. */
final class RandomQueries {
  /** Names that an engine would confuse, or choke on, if a translator passed them through. */
  private static final List<String> NAMES =
      List.of("x", "X", "select", "x 1", "\u00e9", "0", "_", "it's", "y", "z");

  private enum Layout {
    CHAIN,
    STAR,
    CYCLE,
    TREE,
    ANY
  }

  private final Random random;
  private int part;

  RandomQueries(long seed) {
    random = new Random(seed);
  }

  Query next() {
    part = random.nextInt(ContractGraph.PARTS);
    int arity = pick(List.of(0, 1, 1, 2, 2, 2, 2, 3, 3, 4));
    int size = pick(List.of(1, 1, 1, 1, 2, 2, 3));
    List<Rule> rules = new ArrayList<>();
    while (rules.size() < size) {
      List<Conjunct> body = body();
      List<Variable> variables = new Rule(List.of(), body).variables();
      if (arity == 0 || !variables.isEmpty()) {
        rules.add(new Rule(head(arity, variables), body));
      }
    }
    return new Query(rules);
  }

  private List<Variable> head(int arity, List<Variable> variables) {
    List<Variable> head = new ArrayList<>();
    List<Variable> unused = new ArrayList<>(variables);
    while (head.size() < arity) {
      // Three distinct variables keep the answer small even where nothing joins them.
      boolean repeat = unused.isEmpty() || head.size() == 3 || (!head.isEmpty() && percent(8));
      head.add(repeat ? pick(head) : unused.remove(random.nextInt(unused.size())));
    }
    return head;
  }

  private List<Conjunct> body() {
    int size = 1 + random.nextInt(4);
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i <= size + 1; i++) {
      terms.add(percent(12) ? constant() : new Variable(NAMES.get(i)));
    }
    Layout layout = pick(List.of(Layout.values()));
    List<Conjunct> body = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Term source =
          switch (layout) {
            case CHAIN, CYCLE -> terms.get(i);
            case STAR -> terms.get(0);
            case TREE -> terms.get(random.nextInt(i + 1));
            case ANY -> pick(terms);
          };
      Term target =
          switch (layout) {
            case CHAIN, STAR, TREE -> terms.get(i + 1);
            case CYCLE -> terms.get((i + 1) % size);
            case ANY -> pick(terms);
          };
      Conjunct conjunct = new Conjunct(source, expression(), target);
      body.add(random.nextInt(body.size() + 1), percent(30) ? conjunct.reversed() : conjunct);
    }
    return body;
  }

  private Constant constant() {
    long node = (long) part * ContractGraph.STRIDE + random.nextInt(ContractGraph.STRIDE);
    return new Constant(Long.toString(percent(8) ? ContractGraph.ABSENT_NODE : node));
  }

  private Expression expression() {
    List<LabelPath> paths = new ArrayList<>();
    for (int left = pick(List.of(1, 1, 2, 2, 3)); left > 0; left--) {
      List<Step> steps = new ArrayList<>();
      for (int length = percent(7) ? 0 : pick(List.of(1, 1, 2, 2, 3)); length > 0; length--) {
        String label = percent(2) ? ContractGraph.ABSENT_LABEL : pick(ContractGraph.labelsOf(part));
        steps.add(new Step(label, percent(35)));
      }
      paths.add(new LabelPath(steps));
    }
    return new Expression(paths, percent(30));
  }

  private boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
