package org.pathmark.adapter.api.plan;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;

/**
 * How to answer a query. It depends on the query alone, never on a graph. Its variables are named
 * {@code X0}, {@code X1} and so on.
 *
 * @param relations each after those that it reads
 * @param answer a join of relations whose head holds all its variables, so it gives no tuple twice
 */
public record Plan(List<Relation> relations, Clause answer) {
  public Plan {
    relations = List.copyOf(relations);
  }

  /** Plans a query: stars start from what is already bound, and duplicates go at once. */
  public static Plan of(Query query) {
    Program program = new Program();
    List<Clause> answers = new ArrayList<>();
    for (Rule rule : query.rules()) {
      answers.add(new RulePlanner(rule, program).plan());
    }
    if (answers.size() == 1) {
      return new Plan(program.relations(), answers.get(0));
    }
    List<Variable> head = new ArrayList<>();
    for (int i = 0; i < query.arity(); i++) {
      head.add(program.newVariable());
    }
    Atom union = new Atom.Derived(program.define(answers), List.<Term>copyOf(head));
    return new Plan(program.relations(), new Clause(head, List.of(union)));
  }

  /** Whether a clause reads {@link Atom.Node}. */
  public boolean readsNodes() {
    for (Relation relation : relations) {
      for (Clause clause : relation.clauses()) {
        for (Atom atom : clause.body()) {
          if (atom instanceof Atom.Node) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
