package org.pathmark.generator.infer;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.pathmark.generator.graph.EdgeSink;
import org.pathmark.generator.graph.Graph;

/** A graph whose labels are replaced by "label1", "label2" and so on. */
record NumberedLabels(Graph graph, List<String> labels) implements Graph {
  NumberedLabels(Graph graph) {
    this(
        graph, IntStream.rangeClosed(1, graph.labels().size()).mapToObj(i -> "label" + i).toList());
  }

  @Override
  public long nodeCount() {
    return graph.nodeCount();
  }

  @Override
  public String nodeName(long id) {
    return graph.nodeName(id);
  }

  @Override
  public OptionalLong nodeId(String name) {
    return graph.nodeId(name);
  }

  @Override
  public void forEachEdge(EdgeSink sink) throws IOException {
    graph.forEachEdge(sink);
  }
}
