package org.pathmark.harness.hunt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Several small graphs side by side, each with nodes and labels of its own. An engine takes seconds
 * to start and load, so one load serves them all.
 */
record RandomGraph(List<Part> parts) {
  /** What the edges of a part's first label form. The other labels' edges are scattered. */
  enum Form {
    SCATTER,
    RING,
    CLIQUE,
    TREE,
    LAYERS,
    SELF_LOOPS,
    CHAIN,
    DEEP_CHAIN
  }

  /** One of the small graphs. */
  record Part(Form form, List<String> nodes, List<String> labels, List<Edge> edges) {}

  /** Some engines stop silently at a depth of 15, 30, 32, 100 or 128. */
  private static final int[] DEEP_CHAIN_NODES = {36, 36, 140};

  /**
   * Draws one part of each form. The graph's number in the hunt decides the deep chain's length.
   */
  static RandomGraph draw(Random random, int number) {
    List<Form> forms = new ArrayList<>(List.of(Form.values()));
    Collections.shuffle(forms, random);
    List<Part> parts = new ArrayList<>();
    int first = 0;
    for (Form form : forms) {
      int size =
          switch (form) {
            case DEEP_CHAIN -> DEEP_CHAIN_NODES[number % DEEP_CHAIN_NODES.length];
            case CLIQUE, SELF_LOOPS -> 2 + random.nextInt(2);
            default -> 3 + random.nextInt(5);
          };
      List<String> nodes =
          IntStream.range(first, first + size).mapToObj(Integer::toString).toList();
      List<String> labels = List.of("a" + parts.size(), "b" + parts.size(), "c" + parts.size());
      parts.add(new Part(form, nodes, labels, edges(form, nodes, labels, random)));
      first += size;
    }
    return new RandomGraph(parts);
  }

  List<Edge> edges() {
    return parts.stream().flatMap(part -> part.edges().stream()).toList();
  }

  private static List<Edge> edges(
      Form form, List<String> nodes, List<String> labels, Random random) {
    List<Edge> edges = new ArrayList<>();
    int size = nodes.size();
    for (int from = 0; from < size; from++) {
      for (int to : targets(form, from, size, random)) {
        if (to < size) {
          edges.add(new Edge(nodes.get(from), labels.get(0), nodes.get(to)));
        }
      }
    }
    for (String label : labels.subList(1, labels.size())) {
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        edges.add(
            new Edge(nodes.get(random.nextInt(size)), label, nodes.get(random.nextInt(size))));
      }
    }
    // An edge's place in the list decides the ids of its nodes, and so the order in an index.
    if (random.nextBoolean()) {
      Collections.shuffle(edges, random);
    }
    return edges.stream().distinct().toList();
  }

  /** Where the first label leads from a node. A position past the last node stands for no edge. */
  private static int[] targets(Form form, int from, int size, Random random) {
    return switch (form) {
      case SCATTER -> new int[] {random.nextInt(size), random.nextInt(3 * size)};
      case RING -> new int[] {(from + 1) % size};
      case CLIQUE -> IntStream.range(0, size).filter(to -> to != from).toArray();
      case TREE -> new int[] {2 * from + 1, 2 * from + 2};
      case LAYERS -> new int[] {from + 1, from + 2};
      case SELF_LOOPS -> new int[] {from, random.nextInt(2 * size)};
      case CHAIN, DEEP_CHAIN -> new int[] {from + 1};
    };
  }
}
