package org.pathmark.adapter.datalog;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pathmark.adapter.api.plan.Atom;
import org.pathmark.adapter.api.plan.Clause;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.plan.Relation;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** Writes one plan as rules, one a line. Each of its methods ends the program in another way. */
final class DatalogWriter {
  static final String ANSWER = "answer";

  private final StringBuilder text = new StringBuilder(1024);
  private final Clause answer;
  private final UnaryOperator<String> constant;

  /** The sets of labels that the plan negates. The one at position i is the predicate other + i. */
  private final List<List<String>> negated;

  /** The name of the last relation if its rows are the answers, so that no rule need copy them. */
  private final String answerRelation;

  /**
   * Writes the plan's relations.
   *
   * @param labels those of the graph, for a program that needs only its edges. Without them, the
   *     facts must define {@code node}, and the plan must negate no label
   * @param constant writes a constant of the plan as a term
   */
  DatalogWriter(Plan plan, Optional<List<String>> labels, UnaryOperator<String> constant) {
    this.constant = constant;
    answer = plan.answer();
    negated = negatedLabels(plan);
    answerRelation = answerRelation(plan);
    labels.ifPresent(known -> defineGraph(plan, known));
    plan.relations().forEach(this::define);
  }

  /** Writes a fact for each edge, with these terms for the nodes. */
  static void writeFacts(Graph graph, LongFunction<String> node, Appendable out)
      throws IOException {
    List<String> predicates = graph.labels().stream().map(EngineNames::datalogPredicate).toList();
    graph.forEachEdge(
        (source, label, target) ->
            out.append(
                predicates.get(label)
                    + "("
                    + node.apply(source)
                    + ","
                    + node.apply(target)
                    + ").\n"));
  }

  static List<List<String>> negatedLabels(Plan plan) {
    return plan.clauses().stream()
        .flatMap(clause -> clause.body().stream())
        .flatMap(
            atom -> atom instanceof Atom.OtherEdge edge ? Stream.of(edge.labels()) : Stream.empty())
        .distinct()
        .toList();
  }

  private static String answerRelation(Plan plan) {
    List<Variable> head = plan.answer().head();
    if (plan.relations().isEmpty() || Set.copyOf(head).size() < head.size()) {
      return "";
    }
    String last = plan.relations().get(plan.relations().size() - 1).name();
    return plan.answer().body().equals(List.of(new Atom.Derived(last, List.copyOf(head))))
        ? last
        : "";
  }

  /** The program whose last rule derives the predicate {@link #ANSWER}. */
  String deriveAnswers() {
    if (answerRelation.isEmpty()) {
      rule(ANSWER, answer);
    }
    return text.toString();
  }

  String showAnswers() {
    return deriveAnswers() + "#show " + ANSWER + "/" + Math.max(1, answer.head().size()) + ".\n";
  }

  String showCount() {
    String tuple = terms(answer.head(), answer);
    return text
        + "count(N) :- N = #count { "
        + tuple
        + " : "
        + body(answer)
        + " }.\n#show count/1.\n";
  }

  /** Derives from the edges only the nodes that the plan reads, and its negated label sets. */
  private void defineGraph(Plan plan, List<String> labels) {
    Set<String> nodes = new LinkedHashSet<>();
    for (Clause clause : plan.clauses()) {
      for (Atom atom : clause.body()) {
        if (atom instanceof Atom.Node) {
          nodes.add(plan.readsNodes() ? "X" : terms(atom.terms(), clause));
        }
      }
    }
    for (String label : labels) {
      String edge = EngineNames.datalogPredicate(label);
      for (String node : nodes) {
        text.append(
            "node(%1$s) :- %2$s(%1$s,Y).\nnode(%1$s) :- %2$s(Y,%1$s).\n".formatted(node, edge));
      }
      for (int i = 0; i < negated.size(); i++) {
        if (!negated.get(i).contains(label)) {
          text.append("other").append(i).append("(X,Y) :- ").append(edge).append("(X,Y).\n");
        }
      }
    }
  }

  private void define(Relation relation) {
    relation.clauses().forEach(clause -> rule(name(relation.name()), clause));
    relation.helpers().forEach(this::define);
    relation.steps().forEach(step -> rule(name(relation.name()), step));
  }

  private void rule(String predicate, Clause clause) {
    text.append(predicate).append('(').append(terms(clause.head(), clause)).append(") :- ");
    text.append(body(clause)).append(".\n");
  }

  private String body(Clause clause) {
    StringJoiner body = new StringJoiner(", ");
    for (Atom atom : clause.body()) {
      if (!(atom instanceof Atom.Value)) {
        body.add(predicate(atom) + "(" + terms(atom.terms(), clause) + ")");
      }
    }
    return body.toString();
  }

  private String predicate(Atom atom) {
    if (atom instanceof Atom.Edge edge) {
      return EngineNames.datalogPredicate(edge.label());
    }
    if (atom instanceof Atom.OtherEdge edge) {
      return "other" + negated.indexOf(edge.labels());
    }
    return atom instanceof Atom.Derived derived ? name(derived.relation()) : "node";
  }

  private String name(String relation) {
    return relation.equals(answerRelation) ? ANSWER : relation;
  }

  /** A variable to which the clause gives a value is written as that value. */
  private String terms(List<? extends Term> terms, Clause clause) {
    // VLog has no predicates without arguments.
    StringJoiner list = new StringJoiner(",").setEmptyValue("true");
    for (Term term : terms) {
      Optional<Constant> value = term instanceof Constant c ? Optional.of(c) : clause.valueOf(term);
      list.add(value.isPresent() ? constant.apply(value.get().node()) : ((Variable) term).name());
    }
    return list.toString();
  }
}
