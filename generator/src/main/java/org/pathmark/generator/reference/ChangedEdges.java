package org.pathmark.generator.reference;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.EdgeChange.Edge;

/** The part of a change that concerns one label, which it applies to that label's index. */
record ChangedEdges(List<Edge> removed, List<Edge> added) {
  static ChangedEdges of(EdgeChange change, String label) {
    return new ChangedEdges(
        change.removed().stream().filter(edge -> edge.label().equals(label)).toList(),
        change.added().stream().filter(edge -> edge.label().equals(label)).toList());
  }

  NodeRelation applyTo(NodeRelation before) {
    if (removed.isEmpty() && added.isEmpty()) {
      return before;
    }
    // Copying the arrays is many times faster than indexing anew, but cannot add a row.
    if (before instanceof NodeRelation.Edges edges
        && added.stream()
            .allMatch(
                edge ->
                    edges.forward().row((int) edge.source()) >= 0
                        && edges.backward().row((int) edge.target()) >= 0)) {
      return new NodeRelation.Edges(
          patch(edges.forward(), Edge::source, Edge::target),
          patch(edges.backward(), Edge::target, Edge::source));
    }
    IntArrayList sources = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    if (before instanceof NodeRelation.Edges edges) {
      edges.forward().list(sources, targets);
    }
    for (Edge edge : added) {
      sources.add((int) edge.source());
      targets.add((int) edge.target());
    }
    // Now every edge has its rows, and patching takes out those that are removed or there twice.
    return added.isEmpty() ? before : applyTo(GraphIndex.edges(sources, targets));
  }

  private Adjacency patch(Adjacency edges, ToLongFunction<Edge> from, ToLongFunction<Edge> to) {
    SortedMap<Integer, IntArrayList> rows = new TreeMap<>();
    for (List<Edge> part : List.of(removed, added)) {
      for (Edge edge : part) {
        int source = (int) from.applyAsLong(edge);
        int target = (int) to.applyAsLong(edge);
        if (edges.row(source) >= 0) {
          rows.computeIfAbsent(source, edges::targetsOf).removeIf(node -> node == target);
        }
      }
    }
    for (Edge edge : added) {
      requireNonNull(rows.get((int) from.applyAsLong(edge))).add((int) to.applyAsLong(edge));
    }
    return edges.with(rows);
  }
}
