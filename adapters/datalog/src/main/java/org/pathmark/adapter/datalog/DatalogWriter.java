package org.pathmark.adapter.datalog;

import java.util.List;
import org.pathmark.adapter.api.Constants;
import org.pathmark.adapter.api.plan.Atom;
import org.pathmark.adapter.api.plan.Clause;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.plan.Relation;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.query.Term;

/** Writes one plan as rules, one a line. Each of its methods ends the program in another way. */
final class DatalogWriter {
  static final String ANSWER = "answer";

  private final StringBuilder text = new StringBuilder(1024);
  private final Clause answer;

  DatalogWriter(Plan plan) {
    answer = plan.answer();
    plan.relations().forEach(this::define);
  }

  /** The rules that derive {@code node} from the edges with these labels. */
  static String nodeRules(List<String> labels) {
    StringBuilder rules = new StringBuilder();
    for (String label : labels) {
      String edge = EngineNames.datalogPredicate(label) + "(X,Y).\n";
      rules.append("node(X) :- ").append(edge).append("node(Y) :- ").append(edge);
    }
    return rules.toString();
  }

  /** The program whose last rule derives the predicate {@link #ANSWER}. */
  String deriveAnswers() {
    rule(ANSWER, answer);
    return text.toString();
  }

  String showAnswers() {
    return deriveAnswers() + "#show " + ANSWER + "/" + Math.max(1, answer.head().size()) + ".\n";
  }

  String showCount() {
    text.append("count(N) :- N = #count { ");
    terms(answer.head());
    text.append(" : ");
    body(answer);
    return text.append(" }.\n#show count/1.\n").toString();
  }

  private void define(Relation relation) {
    relation.clauses().forEach(clause -> rule(relation.name(), clause));
    relation.helpers().forEach(this::define);
    relation.steps().forEach(step -> rule(relation.name(), step));
  }

  private void rule(String predicate, Clause clause) {
    atom(predicate, clause.head());
    text.append(" :- ");
    body(clause);
    text.append(".\n");
  }

  private void body(Clause clause) {
    String separator = "";
    for (Atom atom : clause.body()) {
      text.append(separator);
      atom(predicate(atom), atom.terms());
      separator = ", ";
    }
  }

  private static String predicate(Atom atom) {
    if (atom instanceof Atom.Edge edge) {
      return EngineNames.datalogPredicate(edge.label());
    }
    return atom instanceof Atom.Derived derived ? derived.relation() : "node";
  }

  private void atom(String predicate, List<? extends Term> terms) {
    text.append(predicate).append('(');
    terms(terms);
    text.append(')');
  }

  private void terms(List<? extends Term> terms) {
    // VLog has no predicates without arguments.
    text.append(terms.isEmpty() ? "true" : "");
    for (int i = 0; i < terms.size(); i++) {
      text.append(i == 0 ? "" : ",");
      if (terms.get(i) instanceof Term.Constant constant) {
        text.append(Constants.isNumber(constant.node()) ? constant.node() : quote(constant.node()));
      } else {
        text.append(((Term.Variable) terms.get(i)).name());
      }
    }
  }

  private static String quote(String name) {
    return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
