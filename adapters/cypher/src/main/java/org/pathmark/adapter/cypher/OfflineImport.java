package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/** Streams a graph into CSV files, and has Neo4j's offline importer build a database from them. */
final class OfflineImport {
  private static final String NODES = "nodes.csv";
  private static final String EDGES = "edges.csv";

  private OfflineImport() {}

  /** The server must be stopped. The folder is the one in which its processes work. */
  static void run(Neo4jServer server, Path folder, Graph graph) throws EngineException {
    try {
      write(graph, folder.resolve(NODES), folder.resolve(EDGES));
      // The importer splits paths at commas and reads them as patterns, so these are relative.
      server.importDatabase(
          List.of(
              "--id-type=integer",
              "--nodes=" + Names.PLAIN.nodeLabel() + "=" + NODES,
              "--relationships=" + EDGES));
      Files.delete(folder.resolve(NODES));
      Files.delete(folder.resolve(EDGES));
    } catch (IOException e) {
      throw new EngineException("cannot write the files for Neo4j's importer: " + e, e);
    }
  }

  private static void write(Graph graph, Path nodeFile, Path edgeFile) throws IOException {
    List<String> types = graph.labels().stream().map(EngineNames::relationshipType).toList();
    SeenNodes seen = new SeenNodes();
    try (Writer nodes = Files.newBufferedWriter(nodeFile);
        Writer edges = Files.newBufferedWriter(edgeFile)) {
      nodes.write("id:ID\n");
      edges.write(":START_ID,:TYPE,:END_ID\n");
      graph.forEachEdge(
          (source, label, target) -> {
            if (seen.add(source)) {
              nodes.write(source + "\n");
            }
            if (seen.add(target)) {
              nodes.write(target + "\n");
            }
            edges.write(source + "," + types.get(label) + "," + target + "\n");
          });
    }
  }
}
