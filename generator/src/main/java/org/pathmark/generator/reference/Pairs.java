package org.pathmark.generator.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The pairs of a relation that lead from one of the sources to one of the targets. */
record Pairs(NodeSet sources, NodeRelation relation, NodeSet targets) {
  /**
   * The answers of simplified patterns as the pairs of one relation. Sources and targets are
   * swapped if that gives fewer sources, which changes no count. The result is empty unless each
   * pattern has two head positions and no hidden variable.
   */
  static Optional<Pairs> of(List<Pattern> patterns) {
    NodeSet first = NodeSet.EMPTY;
    NodeSet second = NodeSet.EMPTY;
    List<NodeRelation> alternatives = new ArrayList<>();
    for (Pattern pattern : patterns) {
      if (pattern.head().size() != 2 || !pattern.showsAll()) {
        return Optional.empty();
      }
      first = first.union(pattern.domainAt(0));
      second = second.union(pattern.domainAt(1));
      alternatives.add(relation(pattern, patterns.size() > 1));
    }
    NodeRelation relation = NodeRelation.union(alternatives);
    return Optional.of(
        first.size() <= second.size()
            ? new Pairs(first, relation, second)
            : new Pairs(second, relation.reversed(), first));
  }

  private static NodeRelation relation(Pattern pattern, boolean filtered) {
    NodeSet first = pattern.domainAt(0);
    NodeSet second = pattern.domainAt(1);
    if (pattern.domains().size() == 1) {
      return new NodeRelation.Filter(first);
    }
    if (pattern.links().isEmpty()) {
      return new NodeRelation.Cross(first, second);
    }
    NodeRelation link = pattern.links().get(0).from(pattern.head().get(0)).relation();
    return filtered
        ? NodeRelation.sequence(
            List.of(new NodeRelation.Filter(first), link, new NodeRelation.Filter(second)))
        : link;
  }
}
