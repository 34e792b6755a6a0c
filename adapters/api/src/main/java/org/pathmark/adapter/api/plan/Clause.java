package org.pathmark.adapter.api.plan;

import java.util.List;
import org.pathmark.generator.query.Term.Variable;

/** The join of one or more atoms, projected on the head. The head may repeat a variable. */
public record Clause(List<Variable> head, List<Atom> body) {
  public Clause {
    head = List.copyOf(head);
    body = List.copyOf(body);
  }
}
