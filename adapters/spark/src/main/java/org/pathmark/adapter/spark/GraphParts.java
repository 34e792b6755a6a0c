package org.pathmark.adapter.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.pathmark.adapter.api.Constants;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;

/**
 * The part files from which Spark reads a graph.
 *
 * @param location their folder, as Hadoop names it
 * @param holdsNames whether they know nodes by their names, all numbers, and not by their ids
 * @param edges how many edges Spark found there
 */
record GraphParts(String location, boolean holdsNames, long edges) {
  /** The setting for a folder that all executors see, in which parts may be written. */
  static final String DIRECTORY = "directory";

  /** The setting for a folder that already has the parts of the graph. */
  static final String PARTS = "parts";

  /** A folder, not yet made, for the parts that an engine writes itself. */
  static String scratch(EngineSettings settings) {
    String shared = settings.options().get(DIRECTORY);
    return shared == null
        ? "file:" + settings.directory().toAbsolutePath().resolve("edges")
        : location(shared) + "/pathmark-" + UUID.randomUUID();
  }

  /** A URI as it is, and a path as a local one, which the driver finds from its own folder too. */
  static String location(String uriOrPath) {
    return uriOrPath.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*")
        ? uriOrPath
        : "file:" + Path.of(uriOrPath).toAbsolutePath().normalize();
  }

  /** Opens the parts that a graph already has, where there are any that Spark can read. */
  static Optional<GraphParts> inPlace(Graph graph, Driver driver, EngineSettings settings)
      throws EngineException, IOException {
    String named = settings.options().get(PARTS);
    if (named != null) {
      return Optional.of(open(location(named), true, driver));
    }
    Optional<Path> folder = GraphFiles.partFolder(graph);
    if (folder.isEmpty()
        || !LongStream.range(0, graph.nodeCount())
            .allMatch(id -> Constants.isNumber(graph.nodeName(id)))
        || !graph.labels().stream().allMatch(label -> GraphFiles.token(label).equals(label))) {
      return Optional.empty();
    }
    AtomicLong edges = new AtomicLong();
    graph.forEachEdge((source, label, target) -> edges.incrementAndGet());
    String obstacle = "it finds another number of edges in them";
    try {
      GraphParts store = open(location(folder.get().toAbsolutePath().toString()), true, driver);
      if (store.edges() == edges.get()) {
        return Optional.of(store);
      }
    } catch (EngineException e) {
      obstacle = String.valueOf(e.getMessage());
    }
    settings.progress().accept("Spark gets a copy of the parts, because " + obstacle);
    return Optional.empty();
  }

  /** Writes a graph as Parquet. Only the edges of one that is not generated pass through here. */
  static GraphParts write(Graph graph, String location, Driver driver, EngineSettings settings)
      throws EngineException, IOException {
    if (graph instanceof GeneratedGraph generated) {
      driver.generate(generated, "parquet", location);
    } else {
      List<String> labels =
          graph.labels().stream().map(l -> HexFormat.of().formatHex(l.getBytes(UTF_8))).toList();
      Path list = settings.directory().toAbsolutePath().resolve("edges.txt");
      try (Writer out = Files.newBufferedWriter(list)) {
        graph.forEachEdge(
            (source, label, target) ->
                out.write(source + " x" + labels.get(label) + " " + target + "\n"));
      }
      driver.call("import", "file:" + list, location);
      Files.delete(list);
    }
    return open(location, false, driver);
  }

  private static GraphParts open(String location, boolean holdsNames, Driver driver)
      throws EngineException {
    driver.call("open", location);
    return new GraphParts(location, holdsNames, Long.parseLong(driver.call("edges").get(0)));
  }
}
