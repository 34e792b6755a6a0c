package org.pathmark.generator.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A graph in which plain reachability answers a relation without intersections. It has a vertex for
 * each node at each place in the relation, such as "between a and b" in {@code a.b}, as far as the
 * sources reach; that is the product of the graph with the relation's automaton. A source is paired
 * with a target exactly if a path leads from the vertex of one to that of the other. Vertex i is
 * the source at position i.
 */
final class ProductGraph {
  /** The vertices of one state of the automaton: one for each of the nodes. */
  private record Layer(NodeSet nodes, int firstVertex) {
    int vertex(int node) {
      return firstVertex + nodes.indexOf(node);
    }
  }

  private final Traversal traversal;
  private final IntArrayList from = new IntArrayList();
  private final IntArrayList to = new IntArrayList();
  private final int[] targetVertices;
  private int vertices;

  ProductGraph(Pairs pairs, Traversal traversal) {
    this.traversal = traversal;
    Layer last = wire(pairs.relation(), layer(pairs.sources()));
    targetVertices =
        Arrays.stream(pairs.targets().nodes())
            .map(node -> last.nodes().contains(node) ? last.vertex(node) : -1)
            .toArray();
  }

  /** An upper bound on the number of vertices and edges together, found without building them. */
  static long sizeBound(Pairs pairs, GraphIndex index) {
    return pairs.sources().size() + sizeBound(pairs.relation(), index.nodesWithEdges().size());
  }

  private static long sizeBound(NodeRelation relation, long nodes) {
    if (relation instanceof NodeRelation.UpTo upTo) {
      return sizeBound(upTo.unrolled(), nodes);
    }
    if (relation instanceof NodeRelation.Edges edges) {
      int size = edges.forward().targets.length;
      return (long) size + Math.min(size, edges.backward().rows());
    }
    if (relation instanceof NodeRelation.Filter filter) {
      return 2L * filter.nodes().size();
    }
    if (relation instanceof NodeRelation.Cross cross) {
      return 1 + cross.sources().size() + 2L * cross.targets().size();
    }
    long size = relation.isClosure() ? 3 * nodes : 0;
    for (NodeRelation part : relation.parts()) {
      size += sizeBound(part, nodes);
      size += relation instanceof NodeRelation.Union ? 2 * lastLayerBound(part, nodes) : 0;
    }
    return size;
  }

  private static long lastLayerBound(NodeRelation relation, long nodes) {
    if (relation instanceof NodeRelation.Sequence && !relation.parts().isEmpty()) {
      return lastLayerBound(relation.parts().get(relation.parts().size() - 1), nodes);
    }
    return relation instanceof NodeRelation.Edges edges ? edges.backward().rows() : nodes;
  }

  Adjacency edges() {
    return Adjacency.dense(vertices, from, to);
  }

  /** The vertex of the target at each position, or -1 for one that no source reaches. */
  int[] targetVertices() {
    return targetVertices;
  }

  /**
   * Adds the vertices and edges that follow the relation from a layer, and returns where it ends.
   */
  private Layer wire(NodeRelation relation, Layer in) {
    if (relation instanceof NodeRelation.UpTo upTo) {
      return wire(upTo.unrolled(), in);
    }
    if (relation instanceof NodeRelation.Sequence) {
      Layer at = in;
      for (NodeRelation part : relation.parts()) {
        at = wire(part, at);
      }
      return at;
    }
    if (relation instanceof NodeRelation.Union) {
      List<Layer> ends = relation.parts().stream().map(part -> wire(part, in)).toList();
      Layer out = layer(ends.stream().map(Layer::nodes).reduce(NodeSet.EMPTY, NodeSet::union));
      ends.forEach(end -> join(end, out));
      return out;
    }
    if (relation instanceof NodeRelation.Plus plus) {
      // Each round of the body starts in this layer, and a path may leave only after a round.
      Layer start = reached(new NodeRelation.Star(plus.body()), in);
      join(in, start);
      Layer end = wire(plus.body(), start);
      join(end, start);
      return end;
    }
    Layer out = reached(relation, in);
    if (relation instanceof NodeRelation.Edges edges) {
      wireEdges(edges.forward(), in, out);
    } else if (relation instanceof NodeRelation.Cross cross) {
      wireCross(cross.sources(), in, out);
    } else {
      join(in, out);
      if (relation instanceof NodeRelation.Star star) {
        join(wire(star.body(), out), out);
      }
    }
    return out;
  }

  private Layer reached(NodeRelation relation, Layer in) {
    return layer(traversal.image(relation, in.nodes(), traversal.index().nodesWithEdges()));
  }

  private void wireEdges(Adjacency edges, Layer in, Layer out) {
    for (int i = 0; i < in.nodes().size(); i++) {
      int row = edges.row(in.nodes().get(i));
      if (row >= 0) {
        for (int edge = edges.offsets[row]; edge < edges.offsets[row + 1]; edge++) {
          connect(in.firstVertex() + i, out.vertex(edges.targets[edge]));
        }
      }
    }
  }

  private void wireCross(NodeSet sources, Layer in, Layer out) {
    int middle = vertices++;
    for (int node : in.nodes().nodes()) {
      if (sources.contains(node)) {
        connect(in.vertex(node), middle);
      }
    }
    for (int node : out.nodes().nodes()) {
      connect(middle, out.vertex(node));
    }
  }

  /** Connects the two vertices of each node that both layers have. */
  private void join(Layer in, Layer out) {
    for (int node : in.nodes().nodes()) {
      if (out.nodes().contains(node)) {
        connect(in.vertex(node), out.vertex(node));
      }
    }
  }

  private Layer layer(NodeSet nodes) {
    Layer layer = new Layer(nodes, vertices);
    vertices = Math.addExact(vertices, nodes.size());
    return layer;
  }

  private void connect(int source, int target) {
    from.add(source);
    to.add(target);
  }
}
