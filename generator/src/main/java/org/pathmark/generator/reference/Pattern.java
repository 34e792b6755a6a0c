package org.pathmark.generator.reference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;

/**
 * A rule on one graph. It is never changed once made.
 *
 * @param head the variable at each position of an answer
 * @param domains each variable, with the values that it may take
 * @param links the conditions between variables
 */
record Pattern(List<Integer> head, SortedMap<Integer, NodeSet> domains, List<VariableLink> links) {
  static Pattern of(Rule rule, PathRelations relations) {
    GraphIndex index = relations.index();
    SortedMap<Integer, NodeSet> domains = new TreeMap<>();
    Map<Term, Integer> variables = new HashMap<>();
    for (Term variable : rule.variables()) {
      variables.put(variable, declare(domains, index.nodesWithEdges()));
    }
    List<VariableLink> links = new ArrayList<>();
    for (Conjunct conjunct : rule.body()) {
      int source = endpoint(conjunct.source(), variables, domains, index);
      int target = endpoint(conjunct.target(), variables, domains, index);
      NodeRelation relation = relations.of(conjunct.path());
      if (source != target) {
        links.add(new VariableLink(source, relation, target));
      } else if (!(conjunct.path().isRecursive() && conjunct.path().matchesEmptyPath())) {
        // A link needs two variables, so (?x, p, ?x) becomes a link to a new variable, by the pairs
        // of p whose ends are equal. A star has all those pairs, and so needs no link.
        NodeRelation loop = NodeRelation.intersection(NodeRelation.Sequence.IDENTITY, relation);
        links.add(new VariableLink(source, loop, declare(domains, index.nodesWithEdges())));
      }
    }
    List<Integer> head =
        rule.head().stream().map(variable -> requireNonNull(variables.get(variable))).toList();
    return new Pattern(head, domains, links);
  }

  /**
   * Each use of a constant becomes a variable of its own with one value. Sharing one variable could
   * make a cycle, which is harder to evaluate.
   */
  private static int endpoint(
      Term term, Map<Term, Integer> variables, Map<Integer, NodeSet> domains, GraphIndex index) {
    return term instanceof Term.Constant constant
        ? declare(domains, index.named(constant.node()))
        : requireNonNull(variables.get(term));
  }

  private static int declare(Map<Integer, NodeSet> domains, NodeSet values) {
    int variable = domains.size();
    domains.put(variable, values);
    return variable;
  }

  NodeSet domain(int variable) {
    return requireNonNull(domains.get(variable));
  }

  NodeSet domainAt(int position) {
    return domain(head.get(position));
  }

  /** The links of a variable, each turned so that the variable is its source. */
  List<VariableLink> linksFrom(int variable) {
    List<VariableLink> found = new ArrayList<>();
    for (VariableLink link : links) {
      if (link.touches(variable)) {
        found.add(link.from(variable));
      }
    }
    return found;
  }

  /** The first variable among those with the fewest values. */
  int narrowest() {
    int best = domains.firstKey();
    for (int variable : domains.keySet()) {
      best = domain(variable).size() < domain(best).size() ? variable : best;
    }
    return best;
  }

  /** Whether every variable is in the head, so that each match is a different answer. */
  boolean showsAll() {
    return head.containsAll(domains.keySet());
  }

  Pattern withHead(List<Integer> variables) {
    return new Pattern(variables, domains, links);
  }

  Pattern withDomain(int variable, NodeSet values) {
    SortedMap<Integer, NodeSet> changed = new TreeMap<>(domains);
    changed.put(variable, values);
    return new Pattern(head, changed, links);
  }

  /** What is left to match once a position of the head has a value from its domain. */
  Pattern bind(int position, int node, Traversal traversal) {
    List<Integer> rest = new ArrayList<>(head);
    int variable = rest.remove(position);
    NodeSet value = NodeSet.of(node);
    SortedMap<Integer, NodeSet> narrowed = new TreeMap<>(domains);
    if (rest.contains(variable)) {
      narrowed.put(variable, value);
    } else {
      narrowed.remove(variable);
    }
    for (VariableLink link : linksFrom(variable)) {
      NodeSet before = requireNonNull(narrowed.get(link.target()));
      narrowed.put(link.target(), traversal.image(link.relation(), value, before));
    }
    return new Pattern(
        rest, narrowed, links.stream().filter(link -> !link.touches(variable)).toList());
  }

  /** The parts that share no variable. Each has its own head variables, once each. */
  List<Pattern> components() {
    List<Pattern> components = new ArrayList<>();
    SortedMap<Integer, NodeSet> left = new TreeMap<>(domains);
    while (!left.isEmpty()) {
      SortedMap<Integer, NodeSet> own = new TreeMap<>();
      claim(left.firstKey(), left, own);
      components.add(
          new Pattern(
              own.keySet().stream().filter(head::contains).toList(),
              own,
              links.stream().filter(link -> own.containsKey(link.source())).toList()));
    }
    return components;
  }

  private void claim(int variable, Map<Integer, NodeSet> left, Map<Integer, NodeSet> own) {
    if (left.remove(variable) != null) {
      own.put(variable, domain(variable));
      for (VariableLink link : links) {
        if (link.touches(variable)) {
          claim(link.source() == variable ? link.target() : link.source(), left, own);
        }
      }
    }
  }
}
