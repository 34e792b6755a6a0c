package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.LongUnaryOperator;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/** Streams a graph into CSV files, and has Neo4j's offline importer build a database from them. */
final class OfflineImport {
  private static final String NODES = "nodes.csv";
  private static final String EDGES = "edges.csv";
  private static final long MOST_EDGES_OF_A_BRIEF_IMPORT = 5_000_000;

  private OfflineImport() {}

  /** The server must be stopped. The folder is the one in which its processes work. */
  static void run(Installation installation, Path folder, Graph graph) throws EngineException {
    try {
      long edges = write(graph, folder.resolve(NODES), folder.resolve(EDGES));
      // The importer splits paths at commas and reads them as patterns, so these are relative.
      // Newer versions take a file only with its folder.
      installation.importDatabase(
          List.of(
              "--id-type=actual",
              "--nodes=" + Names.PLAIN.nodeLabel() + "=./" + NODES,
              "--relationships=./" + EDGES),
          edges <= MOST_EDGES_OF_A_BRIEF_IMPORT);
      Files.delete(folder.resolve(NODES));
      Files.delete(folder.resolve(EDGES));
    } catch (IOException e) {
      throw new EngineException("cannot write the files for Neo4j's importer: " + e, e);
    }
  }

  /**
   * Numbers the nodes from 0 and has the importer take these numbers as its own. That spares it
   * from sorting the ids and from looking up both ends of each edge.
   *
   * @return the number of edges
   */
  private static long write(Graph graph, Path nodeFile, Path edgeFile) throws IOException {
    SeenNodes seen = new SeenNodes();
    long[] count = {0};
    graph.forEachEdge(
        (source, label, target) -> {
          seen.add(source);
          seen.add(target);
          count[0]++;
        });
    LongUnaryOperator rank = seen.ranks();
    try (Writer nodes = Files.newBufferedWriter(nodeFile)) {
      nodes.write(":ID,id:long\n");
      PrimitiveIterator.OfLong ids = seen.ascending().iterator();
      for (long number = 0; ids.hasNext(); number++) {
        nodes.write(number + "," + ids.nextLong() + "\n");
      }
    }
    List<String> types = graph.labels().stream().map(EngineNames::relationshipType).toList();
    try (Writer edges = Files.newBufferedWriter(edgeFile)) {
      edges.write(":START_ID,:TYPE,:END_ID\n");
      graph.forEachEdge(
          (source, label, target) ->
              edges.write(
                  rank.applyAsLong(source)
                      + ","
                      + types.get(label)
                      + ","
                      + rank.applyAsLong(target)
                      + "\n"));
    }
    return count[0];
  }
}
