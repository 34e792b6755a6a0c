package org.pathmark.generator.query;

import java.util.List;
import java.util.stream.Stream;
import org.pathmark.generator.query.Term.Variable;

/** A head and at least one conjunct. A head variable occurs in the body, and may be repeated. */
public record Rule(List<Variable> head, List<Conjunct> body) {
  public Rule {
    head = List.copyOf(head);
    body = List.copyOf(body);
    if (body.isEmpty()) {
      throw new IllegalArgumentException("a rule needs at least one conjunct");
    }
    List<Variable> bound = variablesOf(body);
    for (Variable variable : head) {
      if (!bound.contains(variable)) {
        throw new IllegalArgumentException(
            "the head variable ?" + variable.name() + " is in no conjunct");
      }
    }
  }

  /** The variables of the body, in the order in which they first occur. */
  public List<Variable> variables() {
    return variablesOf(body);
  }

  private static List<Variable> variablesOf(List<Conjunct> body) {
    return body.stream()
        .flatMap(conjunct -> Stream.of(conjunct.source(), conjunct.target()))
        .filter(Variable.class::isInstance)
        .map(Variable.class::cast)
        .distinct()
        .toList();
  }
}
