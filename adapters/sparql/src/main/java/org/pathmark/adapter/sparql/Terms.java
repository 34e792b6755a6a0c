package org.pathmark.adapter.sparql;

import java.util.List;
import java.util.StringJoiner;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;

/** Writes the variables, nodes and labels of one rule. */
final class Terms {
  /** The line that a query needs for {@link #label}. */
  static final String PREFIX = "PREFIX : <" + EngineNames.LABEL_NAMESPACE + ">\n";

  private final Rule rule;
  private final List<Variable> variables;
  private int made;

  Terms(Rule rule) {
    this.rule = rule;
    this.variables = rule.variables();
  }

  /** Variables are numbered, because their own names may be any text. */
  String of(Term term) {
    return term instanceof Term.Constant constant
        ? "<" + EngineNames.nodeIri(constant.node()) + ">"
        : "?x" + variables.indexOf(term);
  }

  /** A variable that the rule has not used yet. */
  String fresh(String stem) {
    return "?" + stem + ++made;
  }

  /** The rule's rows, with the head's nodes under the names of {@link #columns}. */
  Group tuples(Group rows) {
    StringJoiner columns = new StringJoiner(" ");
    for (int i = 0; i < rule.head().size(); i++) {
      columns.add("(" + of(rule.head().get(i)) + " AS ?c" + i + ")");
    }
    return rule.head().isEmpty() ? rows : rows.select(columns.toString());
  }

  /** A pattern that matches each edge at a node. */
  Group edgesAt(String node) {
    String edge = fresh("p");
    String other = fresh("n");
    return new Group()
        .add("{ " + String.join(" ", node, edge, other) + " }")
        .add("UNION { " + String.join(" ", other, edge, node) + " }");
  }

  static String columns(int arity) {
    StringJoiner columns = new StringJoiner(" ");
    for (int i = 0; i < arity; i++) {
      columns.add("?c" + i);
    }
    return columns.toString();
  }

  static String triple(String from, Step step, String to) {
    String label = " " + label(step) + " ";
    return (step.inverse() ? to + label + from : from + label + to) + " .";
  }

  /** Parsers differ on percent signs in prefixed names, so such a label is written in full. */
  static String label(Step step) {
    String iri = EngineNames.labelIri(step.label());
    return iri.contains("%")
        ? "<" + iri + ">"
        : ":" + iri.substring(EngineNames.LABEL_NAMESPACE.length());
  }
}
