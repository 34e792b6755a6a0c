package org.pathmark.adapter.contract;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.EdgeSink;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/**
 * A long ring, which shows whether an engine stops a star at some depth, and a clique, which shows
 * whether it lists paths where it should search for nodes. Small graphs show neither.
 */
final class RingAndClique implements Graph {
  /** Half of this is still more than the limits that engines have, which are 30, 100 or 1,000. */
  private static final int RING = 2_200;

  private static final int CLIQUE = 12;

  /** Each starts from one node, so that an engine that searches needs little time. */
  static List<Query> queries() {
    return Stream.of(
            "(?y) <- (0, next*, ?y)",
            "(?x) <- (?x, (next.next){1,}, 0)",
            "(?y) <- (" + RING + ", link*, ?y)",
            "(?x, ?y) <- (?x, link, " + RING + "), (?x, (link.link-)*, ?y)")
        .map(Ucrpq::parse)
        .toList();
  }

  @Override
  public List<String> labels() {
    return List.of("next", "link");
  }

  @Override
  public long nodeCount() {
    return RING + CLIQUE;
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
    for (int node = 0; node < RING; node++) {
      sink.edge(node, 0, (node + 1) % RING);
    }
    for (int from = RING; from < nodeCount(); from++) {
      for (int to = RING; to < nodeCount(); to++) {
        if (from != to) {
          sink.edge(from, 1, to);
        }
      }
    }
  }
}
