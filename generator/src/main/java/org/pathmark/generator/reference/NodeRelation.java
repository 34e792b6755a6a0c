package org.pathmark.generator.reference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A set of pairs of nodes, held as an expression over the graph's edges because the pairs may be
 * too many to list. {@link Traversal} finds where it leads from given nodes.
 */
sealed interface NodeRelation {
  /** The same pairs, each the other way round. */
  NodeRelation reversed();

  /** The relations that this one is made of. */
  default List<NodeRelation> parts() {
    return List.of();
  }

  /**
   * Whether it has no intersection. Then one search from a whole set of nodes finds all that they
   * lead to; an intersection needs a search from each node.
   */
  default boolean isRegular() {
    return !(this instanceof Intersection) && parts().stream().allMatch(NodeRelation::isRegular);
  }

  /** Whether it is a {@link Star} or a {@link Plus}. */
  default boolean isClosure() {
    return this instanceof Star || this instanceof Plus;
  }

  /** One relation after the other. */
  static NodeRelation sequence(List<NodeRelation> parts) {
    List<NodeRelation> flat = new ArrayList<>();
    parts.forEach(part -> flat.addAll(part instanceof Sequence ? part.parts() : List.of(part)));
    return flat.size() == 1 ? flat.get(0) : new Sequence(flat);
  }

  /** The pairs of any of the parts. */
  static NodeRelation union(List<NodeRelation> parts) {
    return parts.size() == 1 ? parts.get(0) : new Union(parts);
  }

  /** The pairs that both have. */
  static NodeRelation intersection(NodeRelation one, NodeRelation other) {
    List<NodeRelation> flat = new ArrayList<>(one.conditions());
    flat.addAll(other.conditions());
    return new Intersection(flat);
  }

  /** The relations that a pair must all be in. */
  default List<NodeRelation> conditions() {
    return this instanceof Intersection ? parts() : List.of(this);
  }

  private static List<NodeRelation> eachReversed(List<NodeRelation> parts) {
    List<NodeRelation> reversed = new ArrayList<>(parts);
    reversed.replaceAll(NodeRelation::reversed);
    return reversed;
  }

  /** The edges of one label. */
  record Edges(Adjacency forward, Adjacency backward) implements NodeRelation {
    @Override
    public NodeRelation reversed() {
      return new Edges(backward, forward);
    }
  }

  /** Pairs each of the nodes with itself. */
  record Filter(NodeSet nodes) implements NodeRelation {
    static final NodeRelation NOTHING = new Filter(NodeSet.EMPTY);

    @Override
    public NodeRelation reversed() {
      return this;
    }
  }

  /** Pairs every source with every target. */
  record Cross(NodeSet sources, NodeSet targets) implements NodeRelation {
    @Override
    public NodeRelation reversed() {
      return new Cross(targets, sources);
    }
  }

  /** The composition of its parts. */
  record Sequence(List<NodeRelation> parts) implements NodeRelation {
    static final NodeRelation IDENTITY = new Sequence(List.of());

    @Override
    public NodeRelation reversed() {
      List<NodeRelation> reversed = new ArrayList<>(parts.size());
      for (int i = parts.size() - 1; i >= 0; i--) {
        reversed.add(parts.get(i).reversed());
      }
      return new Sequence(reversed);
    }
  }

  /** The pairs of any of its parts. */
  record Union(List<NodeRelation> parts) implements NodeRelation {
    @Override
    public NodeRelation reversed() {
      return new Union(eachReversed(parts));
    }
  }

  /** The pairs of all of its parts. */
  record Intersection(List<NodeRelation> parts) implements NodeRelation {
    @Override
    public NodeRelation reversed() {
      return new Intersection(eachReversed(parts));
    }
  }

  /** Its body from 0 to so many times. The body holds no closure. */
  record UpTo(NodeRelation body, int turns) implements NodeRelation {
    @Override
    public NodeRelation reversed() {
      return new UpTo(body.reversed(), turns);
    }

    @Override
    public List<NodeRelation> parts() {
      return List.of(body);
    }

    /** The same pairs, as a row of optional copies of the body. */
    NodeRelation unrolled() {
      return sequence(Collections.nCopies(turns, union(List.of(Sequence.IDENTITY, body))));
    }
  }

  /** The reflexive and transitive closure of its body. */
  record Star(NodeRelation body) implements NodeRelation {
    @Override
    public NodeRelation reversed() {
      return new Star(body.reversed());
    }

    @Override
    public List<NodeRelation> parts() {
      return List.of(body);
    }
  }

  /** The transitive closure of its body: one or more times. */
  record Plus(NodeRelation body) implements NodeRelation {
    @Override
    public NodeRelation reversed() {
      return new Plus(body.reversed());
    }

    @Override
    public List<NodeRelation> parts() {
      return List.of(body);
    }
  }
}
