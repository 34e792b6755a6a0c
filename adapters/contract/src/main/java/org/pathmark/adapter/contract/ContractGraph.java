package org.pathmark.adapter.contract;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import org.pathmark.generator.graph.EdgeSink;
import org.pathmark.generator.graph.Graph;

/**
 * Several small graphs side by side, each with labels of its own, so that one engine holds them
 * all. They have cycles, self-loops and edges that were given twice.
 */
public final class ContractGraph implements Graph {
  /** Graph p has the nodes from 10p to 10p + 8. Node 10p + 9 has no edge. */
  static final int PARTS = 4;

  static final int PART_NODES = 9;
  static final int STRIDE = 10;
  static final long ISOLATED_NODE = 9;
  static final long ABSENT_NODE = 1_000_000;
  static final String EDGELESS_LABEL = "edgeless";
  static final String ABSENT_LABEL = "absent";

  /** Joins each of the first graph's nodes to each, so long paths are too many to list. */
  static final String COMPLETE_LABEL = "complete";

  /** The label at position i has i + 1 edges, so no count fits another label. */
  static final List<String> AWKWARD_LABELS =
      List.of(
          "knows",
          "Knows",
          "KNOWS",
          "foaf:knows",
          "foaf_3Aknows",
          "two words",
          "it's",
          "say \"no\"",
          "back`tick",
          "back\\slash\\",
          "\\u0041",
          "caf\u00e9",
          "cafe\u0301",
          "\u8def\ud83d\ude00",
          "select",
          "MATCH",
          "not",
          "node",
          "null",
          "0",
          "a,b;c",
          "tab\tand\nline",
          "'); DROP TABLE edge; --",
          "<a>{?x}$1%20#");

  private record Edge(long source, int label, long target) {}

  private final List<String> labels = new ArrayList<>();
  private final Set<Edge> edges = new LinkedHashSet<>();

  /** The graph, which is the same every time. */
  public ContractGraph() {
    Random random = new Random(1511_08386);
    for (int part = 0; part < PARTS; part++) {
      addPart(part, random);
    }
    labels.add(EDGELESS_LABEL);
    for (int i = 0; i < PART_NODES * PART_NODES; i++) {
      add(i / PART_NODES, COMPLETE_LABEL, i % PART_NODES);
    }
    for (int label = 0; label < AWKWARD_LABELS.size(); label++) {
      for (int i = 0; i <= label; i++) {
        add(i / PART_NODES, AWKWARD_LABELS.get(label), STRIDE + i % PART_NODES);
      }
    }
  }

  /** The labels of one of the small graphs. */
  static List<String> labelsOf(int part) {
    return List.of("a" + part, "b" + part, "c" + part);
  }

  private void addPart(int part, Random random) {
    long first = (long) part * STRIDE;
    List<String> own = labelsOf(part);
    int cycle = part + 2;
    for (int i = 0; i < cycle; i++) {
      add(first + i, own.get(0), first + (i + 1) % cycle);
    }
    add(first, own.get(0), first + 1);
    add(first + 1, own.get(1), first + 1);
    add(first, own.get(2), first + 1);
    for (String label : own) {
      for (int i = 0; i < 4 + 2 * part; i++) {
        add(first + random.nextInt(PART_NODES), label, first + random.nextInt(PART_NODES));
      }
    }
  }

  private void add(long source, String label, long target) {
    if (!labels.contains(label)) {
      labels.add(label);
    }
    edges.add(new Edge(source, labels.indexOf(label), target));
  }

  /** The number of distinct edges. */
  public long edgeCount() {
    return edges.size();
  }

  @Override
  public List<String> labels() {
    return List.copyOf(labels);
  }

  @Override
  public long nodeCount() {
    return (long) PARTS * STRIDE;
  }

  @Override
  public String nodeName(long id) {
    return Long.toString(id);
  }

  @Override
  public OptionalLong nodeId(String name) {
    return name.matches("0|[1-9][0-9]{0,8}") && Long.parseLong(name) < nodeCount()
        ? OptionalLong.of(Long.parseLong(name))
        : OptionalLong.empty();
  }

  @Override
  public void forEachEdge(EdgeSink sink) throws IOException {
    for (Edge edge : edges) {
      sink.edge(edge.source(), edge.label(), edge.target());
    }
  }
}
