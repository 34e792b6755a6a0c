package org.pathmark.generator.reference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Rewrites a pattern into a smaller one with the same answers, by removing variables that are not
 * in the head. One with a single link only restricts its neighbour, so the neighbour's domain is
 * cut to the values that have a partner (a semijoin). One with two links is replaced by a link that
 * follows both. Two links between the same variables become their intersection. So a chain or a
 * cycle between two head variables ends as a single link.
 */
final class Simplifier {
  /** The work of handling a variable or a link once. */
  private static final int OVERHEAD = 100;

  /** Around a cycle, semijoins could go on shrinking the domains by a node at a time. */
  private static final int SEMIJOINS_PER_LINK = 3;

  private final Traversal traversal;
  private final List<Integer> head;
  private final SortedMap<Integer, NodeSet> domains;
  private final List<VariableLink> links;

  private Simplifier(Pattern pattern, Traversal traversal) {
    this.traversal = traversal;
    head = pattern.head();
    domains = new TreeMap<>(pattern.domains());
    links = new ArrayList<>(pattern.links());
    traversal.meter().spend((long) OVERHEAD * (1 + domains.size() + links.size()));
  }

  /**
   * The pattern with at most one link between two variables, and at least three at each hidden
   * variable. It is empty if that shows the pattern to have no answer.
   */
  static Optional<Pattern> simplify(Pattern pattern, Traversal traversal) {
    Simplifier simplifier = new Simplifier(pattern, traversal);
    do {
      simplifier.mergeParallelLinks();
    } while (simplifier.isPossible() && (simplifier.removeLeaf() || simplifier.removeMiddle()));
    return simplifier.finish();
  }

  /**
   * The pattern without the branches that lead to no cycle and no head variable. Unlike {@link
   * #simplify}, it leaves cycles as they are, and so takes linear time.
   */
  static Optional<Pattern> prune(Pattern pattern, Traversal traversal) {
    Simplifier simplifier = new Simplifier(pattern, traversal);
    boolean changed = true;
    while (changed) {
      changed = simplifier.isPossible() && simplifier.removeLeaf();
    }
    return simplifier.finish();
  }

  /** Narrows the domains along each link, and again along those whose domains shrank meanwhile. */
  private Optional<Pattern> finish() {
    List<VariableLink> stale = new ArrayList<>(links);
    int turns = SEMIJOINS_PER_LINK * links.size();
    for (; turns > 0 && !stale.isEmpty() && isPossible(); turns--) {
      VariableLink link = Collections.min(stale, Comparator.comparingInt(this::fewestValues));
      int sources = domain(link.source()).size();
      int targets = domain(link.target()).size();
      narrow(link);
      for (VariableLink other : links) {
        if (((other.touches(link.source()) && domain(link.source()).size() < sources)
                || (other.touches(link.target()) && domain(link.target()).size() < targets))
            && !stale.contains(other)) {
          stale.add(other);
        }
      }
      stale.remove(link);
    }
    return isPossible() ? Optional.of(new Pattern(head, domains, links)) : Optional.empty();
  }

  private boolean isPossible() {
    return !domains.containsValue(NodeSet.EMPTY);
  }

  private NodeSet domain(int variable) {
    return requireNonNull(domains.get(variable));
  }

  private int fewestValues(VariableLink link) {
    return Math.min(domain(link.source()).size(), domain(link.target()).size());
  }

  /**
   * Removes from the domains at both ends of a link the values that have no partner at the other
   * end, starting from the smaller domain. For an intersection it tests each part alone, so some
   * values without a partner may stay.
   */
  private void narrow(VariableLink any) {
    boolean forward = domain(any.source()).size() <= domain(any.target()).size();
    VariableLink link = any.from(forward ? any.source() : any.target());
    for (NodeRelation relation : link.relation().conditions()) {
      if (relation.isRegular()) {
        NodeSet sources = domain(link.source());
        NodeSet targets = traversal.image(relation, sources, domain(link.target()));
        domains.put(link.target(), targets);
        domains.put(link.source(), traversal.preimage(relation, sources, targets));
      }
    }
  }

  /** Of the variables outside the head with so many links, that with the fewest values, or -1. */
  private int hiddenVariable(int minLinks, int maxLinks) {
    int[] degrees = new int[domains.isEmpty() ? 0 : domains.lastKey() + 1];
    for (VariableLink link : links) {
      degrees[link.source()]++;
      degrees[link.target()]++;
    }
    int best = -1;
    for (int variable : domains.keySet()) {
      if (degrees[variable] >= minLinks
          && degrees[variable] <= maxLinks
          && !head.contains(variable)
          && (best < 0 || domain(variable).size() < domain(best).size())) {
        best = variable;
      }
    }
    return best;
  }

  /** Removes the links of a variable, and returns each as read from it. */
  private List<VariableLink> detach(int variable) {
    List<VariableLink> own = new Pattern(head, domains, links).linksFrom(variable);
    links.removeIf(link -> link.touches(variable));
    return own;
  }

  /** Removes a hidden variable that has at most one link, if there is one. */
  private boolean removeLeaf() {
    int leaf = hiddenVariable(0, 1);
    if (leaf < 0) {
      return false;
    }
    for (VariableLink outward : detach(leaf)) {
      VariableLink link = outward.from(outward.target());
      boolean regular = link.relation().isRegular();
      // The neighbour keeps the values that have a partner in the leaf's domain. If the neighbour
      // has
      // far fewer values, a search from them is cheaper than one from the leaf. For an
      // intersection,
      // narrowing by each part first leaves fewer values to test one by one.
      boolean lopsided = 8L * domain(link.source()).size() < domain(leaf).size();
      if (lopsided || !regular) {
        narrow(link);
      }
      if (!lopsided || !regular) {
        domains.put(
            link.source(),
            traversal.preimage(link.relation(), domain(link.source()), domain(leaf)));
      }
    }
    domains.remove(leaf);
    return true;
  }

  /** Replaces a hidden variable that has two links by one link, if there is such a variable. */
  private boolean removeMiddle() {
    int middle = hiddenVariable(2, 2);
    if (middle < 0) {
      return false;
    }
    List<VariableLink> own = detach(middle);
    NodeSet values = requireNonNull(domains.remove(middle));
    boolean free = values.size() == traversal.index().nodesWithEdges().size();
    NodeRelation through =
        NodeRelation.sequence(
            List.of(
                own.get(0).relation().reversed(),
                free ? NodeRelation.Sequence.IDENTITY : new NodeRelation.Filter(values),
                own.get(1).relation()));
    links.add(new VariableLink(own.get(0).target(), through, own.get(1).target()));
    return true;
  }

  private void mergeParallelLinks() {
    for (int i = 0; i < links.size(); i++) {
      for (int j = links.size() - 1; j > i; j--) {
        VariableLink link = links.get(i);
        if (links.get(j).touches(link.source()) && links.get(j).touches(link.target())) {
          NodeRelation other = links.remove(j).from(link.source()).relation();
          NodeRelation both = NodeRelation.intersection(link.relation(), other);
          links.set(i, new VariableLink(link.source(), both, link.target()));
        }
      }
    }
  }
}
