package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.generator.graph.Graph;

/** Streams a graph into a running database, in UNWIND batches. */
final class BatchLoader {
  private static final int BATCH_EDGES = 10_000;

  private final Database database;
  private final List<String> labels;
  private final SeenNodes seen = new SeenNodes();
  private final List<Long> nodes = new ArrayList<>();
  private final Map<Integer, List<long[]>> edgesByLabel = new TreeMap<>();
  private int waiting;

  private BatchLoader(Database database, List<String> labels) {
    this.database = database;
    this.labels = labels;
  }

  /** Builds the index first, because each edge looks its ends up in it. */
  static LoadReport load(Database database, Graph graph) throws EngineException {
    Duration index = database.index();
    long start = System.nanoTime();
    BatchLoader loader = new BatchLoader(database, graph.labels());
    try {
      graph.forEachEdge(loader::edge);
    } catch (IOException e) {
      throw new EngineException("cannot load the graph: " + e.getMessage(), e);
    }
    loader.flush();
    Duration load = Duration.ofNanos(System.nanoTime() - start);
    return new LoadReport(database.countEdges(), load, index, OptionalLong.empty());
  }

  private void edge(long source, int label, long target) throws IOException {
    long[] ends = {source, target};
    for (long node : ends) {
      if (seen.add(node)) {
        nodes.add(node);
      }
    }
    edgesByLabel.computeIfAbsent(label, unused -> new ArrayList<>()).add(ends);
    if (++waiting == BATCH_EDGES) {
      try {
        flush();
      } catch (EngineException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }

  private void flush() throws EngineException {
    Names names = database.names();
    Bolt bolt = database.bolt();
    bolt.run(
        "UNWIND $ids AS id CREATE (:" + names.nodeLabel() + " {id: id})", Map.of("ids", nodes));
    for (Map.Entry<Integer, List<long[]>> batch : edgesByLabel.entrySet()) {
      String create =
          """
          UNWIND $edges AS edge
          MATCH (source:%1$s {id: edge[0]})
          MATCH (target:%1$s {id: edge[1]})
          CREATE (source)-[:%2$s]->(target)
          """
              .formatted(names.nodeLabel(), names.type(labels.get(batch.getKey())));
      bolt.run(create, Map.of("edges", batch.getValue()));
    }
    nodes.clear();
    edgesByLabel.clear();
    waiting = 0;
  }
}
