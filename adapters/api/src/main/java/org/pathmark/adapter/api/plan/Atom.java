package org.pathmark.adapter.api.plan;

import java.util.List;
import org.pathmark.generator.query.Term;

/** One table in a join. Its terms may be constants, and a variable may be repeated. */
public sealed interface Atom {
  /** What each column must equal. */
  List<Term> terms();

  /** The edges with one label. */
  record Edge(String label, Term source, Term target) implements Atom {
    @Override
    public List<Term> terms() {
      return List.of(source, target);
    }
  }

  /** The nodes that have an edge. */
  record Node(Term node) implements Atom {
    @Override
    public List<Term> terms() {
      return List.of(node);
    }
  }

  /** The {@link Relation} of this name. */
  record Derived(String relation, List<Term> terms) implements Atom {
    public Derived {
      terms = List.copyOf(terms);
    }
  }
}
