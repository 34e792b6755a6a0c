package org.pathmark.harness.hunt;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;

/** An edge between two named nodes. */
record Edge(String source, String label, String target) {
  /** The graph of these edges, whose nodes are numbered as they first occur. */
  static Graph graphOf(List<Edge> edges) {
    MemoryGraph.Builder builder = MemoryGraph.builder();
    edges.forEach(edge -> builder.add(edge.source(), edge.label(), edge.target()));
    return builder.build();
  }

  static List<Edge> allOf(Graph graph) throws IOException {
    List<Edge> edges = new ArrayList<>();
    graph.forEachEdge(
        (source, label, target) ->
            edges.add(
                new Edge(
                    graph.nodeName(source), graph.labels().get(label), graph.nodeName(target))));
    return edges;
  }

  Edge reversed() {
    return new Edge(/* source= */ target, label, /* target= */ source);
  }

  /** Its line in an edge list. */
  String line() {
    return Stream.of(source, label, target).map(GraphFiles::token).collect(joining(" "));
  }

  /** This edge for a script, if the names of its nodes are numbers. */
  GraphScript.Edge numbered() {
    return new GraphScript.Edge(Long.parseLong(source), label, Long.parseLong(target));
  }
}
