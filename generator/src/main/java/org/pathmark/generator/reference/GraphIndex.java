package org.pathmark.generator.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Step;

/** A graph's edges by label and direction, and the scratch space that evaluations share. */
final class GraphIndex {
  /** The most nodes that can be indexed. A sum of that many 32-bit weights fits a long. */
  static final int MAX_NODES = 1 << 30;

  private final Graph graph;
  private final Map<String, Relation> labels = new HashMap<>();
  private final NodeSet nodesWithEdges;
  private final int nodeCount;
  private final Deque<Accumulator> spare = new ConcurrentLinkedDeque<>();

  GraphIndex(Graph graph) throws IOException {
    this.graph = graph;
    nodeCount = Math.toIntExact(graph.nodeCount());
    List<IntArrayList> sources = new ArrayList<>();
    List<IntArrayList> targets = new ArrayList<>();
    for (int label = 0; label < graph.labels().size(); label++) {
      sources.add(new IntArrayList());
      targets.add(new IntArrayList());
    }
    BitSet touched = new BitSet(nodeCount);
    graph.forEachEdge(
        (source, label, target) -> {
          sources.get(label).add((int) source);
          targets.get(label).add((int) target);
          touched.set((int) source);
          touched.set((int) target);
        });
    nodesWithEdges = NodeSet.of(touched.stream().toArray());
    // From the back, so that each label's lists are garbage as soon as it is indexed.
    for (int label = sources.size() - 1; label >= 0; label--) {
      IntArrayList from = sources.remove(label);
      IntArrayList to = targets.remove(label);
      if (!from.isEmpty()) {
        labels.put(
            graph.labels().get(label),
            new Relation.Edges(Adjacency.compact(from, to), Adjacency.compact(to, from)));
      }
    }
  }

  int nodeCount() {
    return nodeCount;
  }

  /** All that a variable can stand for: even the empty path matches only nodes with an edge. */
  NodeSet nodesWithEdges() {
    return nodesWithEdges;
  }

  /** All that a constant can stand for: its node, or none. */
  NodeSet named(String name) {
    int id = (int) graph.nodeId(name).orElse(-1);
    return id >= 0 && nodesWithEdges.contains(id) ? NodeSet.of(id) : NodeSet.EMPTY;
  }

  Relation relation(Expression expression) {
    Relation body = Relation.union(expression.disjuncts().stream().map(this::path).toList());
    return expression.star() ? new Relation.Star(body) : body;
  }

  private Relation path(LabelPath path) {
    return Relation.sequence(path.steps().stream().map(this::step).toList());
  }

  private Relation step(Step step) {
    Relation edges = labels.getOrDefault(step.label(), Relation.Filter.NOTHING);
    return step.inverse() ? edges.reversed() : edges;
  }

  /** An empty accumulator. One that is never given back is simply collected. */
  Accumulator borrow() {
    Accumulator accumulator = spare.pollFirst();
    return accumulator == null ? new Accumulator(nodeCount) : accumulator;
  }

  void giveBack(Accumulator accumulator) {
    accumulator.clear();
    spare.addFirst(accumulator);
  }
}
