package org.pathmark.adapter.cypher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.EdgeSink;
import org.pathmark.generator.graph.Graph;

class SearchDepthTest {
  private static final Relationship FORWARD = new Relationship(Set.of("a"), false, true, false);
  private static final Relationship BOTH = new Relationship(Set.of("a"), false, true, true);

  record Edge(int source, int target) {}

  /** A graph with the one label {@code a}. */
  record Edges(long nodeCount, List<Edge> edges) implements Graph {
    static Edges chain(int length) {
      return new Edges(
          length + 1L, IntStream.range(0, length).mapToObj(i -> new Edge(i, i + 1)).toList());
    }

    @Override
    public List<String> labels() {
      return List.of("a");
    }

    @Override
    public String nodeName(long id) {
      return Long.toString(id);
    }

    @Override
    public OptionalLong nodeId(String name) {
      return OptionalLong.of(Long.parseLong(name));
    }

    @Override
    public void forEachEdge(EdgeSink sink) throws IOException {
      for (Edge edge : edges) {
        sink.edge(edge.source, 0, edge.target);
      }
    }
  }

  @Test
  void noShortestPathExceedsTheBound() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      int nodes = 1 + random.nextInt(14);
      List<Edge> edges = new ArrayList<>();
      for (int i = random.nextInt(2 * nodes); i > 0; i--) {
        edges.add(new Edge(random.nextInt(nodes), random.nextInt(nodes)));
      }
      SearchDepth depth = new SearchDepth(new Edges(nodes, edges), 0);
      assertThat(depth.bound(FORWARD)).as("%s", edges).isBetween(longest(nodes, edges), nodes - 1);
      List<Edge> both = new ArrayList<>(edges);
      edges.forEach(
          edge -> both.add(new Edge(/* source= */ edge.target, /* target= */ edge.source)));
      int longest = longest(nodes, both);
      assertThat(depth.bound(BOTH)).as("%s", edges).isBetween(longest, 2 * longest);
    }
  }

  @Test
  void aStarIsUnsupportedOnlyWhereItMayGoTooDeep() {
    assertThat(star(Edges.chain(KuzuTables.MOST_DEPTH))).isInstanceOf(Translation.Text.class);
    assertThat(star(Edges.chain(KuzuTables.MOST_DEPTH + 1)))
        .isInstanceOf(Translation.Unsupported.class);
    Random random = new Random(1);
    int nodes = 200_000;
    List<Edge> edges =
        IntStream.range(0, 3 * nodes)
            .mapToObj(i -> new Edge(i / 3, random.nextInt(nodes)))
            .toList();
    assertThat(star(new Edges(nodes, edges))).isInstanceOf(Translation.Text.class);
  }

  private static Translation star(Graph graph) {
    return new KuzuDialect(graph, LabelStatistics.UNKNOWN)
        .translate(Ucrpq.parse("(?y) <- (0, a*, ?y)"), Result.COUNT, Style.PLANNED);
  }

  /** The longest of all shortest paths, by Bellman and Ford's algorithm from each node. */
  private static int longest(int nodes, List<Edge> edges) {
    int longest = 0;
    for (int start = 0; start < nodes; start++) {
      int[] distance = new int[nodes];
      Arrays.fill(distance, nodes);
      distance[start] = 0;
      for (int round = 0; round < nodes; round++) {
        edges.forEach(
            e -> distance[e.target] = Math.min(distance[e.target], distance[e.source] + 1));
      }
      longest = Math.max(longest, Arrays.stream(distance).filter(d -> d < nodes).max().orElse(0));
    }
    return longest;
  }
}
