package org.pathmark.generator.reference;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.StoredGraph;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Step;

/** A graph's edges by label and direction, and the scratch space that evaluations share. */
final class GraphIndex {
  /** The most nodes that can be indexed. A sum of that many 32-bit weights fits a long. */
  static final int MAX_NODES = 1 << 30;

  private final Graph graph;
  private final Map<String, Integer> labelNumbers = new HashMap<>();
  private final Map<Integer, NodeRelation> relations = new ConcurrentHashMap<>();
  private final NodeSet nodesWithEdges;
  private final int nodeCount;
  private final Deque<Accumulator> spare;

  /** Indexes a label that no query has used yet. */
  private final Function<Integer, NodeRelation> indexer;

  /**
   * Indexes a {@link StoredGraph} a label at a time, when a query first uses the label, and any
   * other graph at once. Indexing is never charged to a query's budget.
   */
  GraphIndex(Graph graph) throws IOException {
    this.graph = graph;
    spare = new ArrayDeque<>();
    indexer = this::indexLabel;
    nodeCount = Math.toIntExact(graph.nodeCount());
    graph.labels().forEach(label -> labelNumbers.put(label, labelNumbers.size()));
    nodesWithEdges = NodeSet.of(graph instanceof StoredGraph ? allNodes() : indexAll());
  }

  /**
   * The index after a change. It shares the labels that stay as they are, and the scratch space.
   */
  GraphIndex(GraphIndex before, EdgeChange change) {
    graph = before.graph;
    nodeCount = before.nodeCount;
    labelNumbers.putAll(before.labelNumbers);
    spare = before.spare;
    indexer =
        label -> ChangedEdges.of(change, graph.labels().get(label)).applyTo(before.label(label));
    IntSet gained = new IntOpenHashSet();
    for (EdgeChange.Edge edge : change.added()) {
      if (!labelNumbers.containsKey(edge.label())
          || Math.min(edge.source(), edge.target()) < 0
          || Math.max(edge.source(), edge.target()) >= nodeCount) {
        throw new IllegalArgumentException(edge + " has a label or a node that the graph lacks");
      }
      gained.add((int) edge.source());
      gained.add((int) edge.target());
    }
    IntSet lost = new IntOpenHashSet();
    for (EdgeChange.Edge edge : change.removed()) {
      for (int node : new int[] {(int) edge.source(), (int) edge.target()}) {
        if (!gained.contains(node) && !hasEdge(node)) {
          lost.add(node);
        }
      }
    }
    NodeSet all = before.nodesWithEdges;
    if (!gained.intStream().allMatch(all::contains)) {
      all = all.union(NodeSet.of(gained.toIntArray()));
    }
    nodesWithEdges =
        lost.isEmpty()
            ? all
            : NodeSet.of(Arrays.stream(all.nodes()).filter(node -> !lost.contains(node)).toArray());
  }

  private boolean hasEdge(int node) {
    return labelNumbers.values().stream()
        .anyMatch(
            label ->
                label(label) instanceof NodeRelation.Edges edges
                    && !(edges.forward().targetsOf(node).isEmpty()
                        && edges.backward().targetsOf(node).isEmpty()));
  }

  private int[] allNodes() {
    int[] nodes = new int[nodeCount];
    Arrays.setAll(nodes, node -> node);
    return nodes;
  }

  /** Indexes every label in one pass over the graph, and returns the nodes that have an edge. */
  private int[] indexAll() throws IOException {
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
    // From the back, so that each label's lists are garbage as soon as it is indexed.
    for (int label = sources.size() - 1; label >= 0; label--) {
      relations.put(label, edges(sources.remove(label), targets.remove(label)));
    }
    return touched.stream().toArray();
  }

  private NodeRelation indexLabel(int label) {
    StoredGraph stored = (StoredGraph) graph;
    int size = Math.toIntExact(stored.edgeCount(label));
    IntArrayList sources = new IntArrayList(size);
    IntArrayList targets = new IntArrayList(size);
    try {
      stored.forEachEdge(
          label,
          (source, same, target) -> {
            sources.add((int) source);
            targets.add((int) target);
          });
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return edges(sources, targets);
  }

  static NodeRelation edges(IntArrayList sources, IntArrayList targets) {
    if (sources.isEmpty()) {
      return NodeRelation.Filter.NOTHING;
    }
    ForkJoinTask<Adjacency> backward =
        ForkJoinTask.adapt(() -> Adjacency.compact(targets, sources)).fork();
    return new NodeRelation.Edges(Adjacency.compact(sources, targets), backward.join());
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

  NodeRelation relation(Expression expression) {
    NodeRelation body =
        NodeRelation.union(expression.disjuncts().stream().map(this::path).toList());
    return expression.star() ? new NodeRelation.Star(body) : body;
  }

  private NodeRelation path(LabelPath path) {
    return NodeRelation.sequence(path.steps().stream().map(this::step).toList());
  }

  private NodeRelation step(Step step) {
    Integer label = labelNumbers.get(step.label());
    NodeRelation edges = label == null ? NodeRelation.Filter.NOTHING : label(label);
    return step.inverse() ? edges.reversed() : edges;
  }

  private NodeRelation label(int label) {
    return relations.computeIfAbsent(label, indexer);
  }

  /**
   * An empty accumulator. It should be given back even where the budget runs out, because a new one
   * takes time in proportion to the whole graph, however little is searched.
   */
  Accumulator borrow() {
    Accumulator accumulator;
    synchronized (spare) {
      accumulator = spare.pollFirst();
    }
    return accumulator == null ? new Accumulator(nodeCount) : accumulator;
  }

  void giveBack(Accumulator accumulator) {
    accumulator.clear();
    synchronized (spare) {
      spare.addFirst(accumulator);
    }
  }
}
