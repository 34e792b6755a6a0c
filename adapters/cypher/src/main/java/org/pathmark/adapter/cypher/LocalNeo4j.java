package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.SetUp;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.graph.Graph;

/** Neo4j in a child JVM. */
final class LocalNeo4j implements Server {
  /** Below this many edges, batches are done sooner than the importer and a second start. */
  static final long IMPORT_FROM_EDGES = 250_000;

  private static final String LINK = "texts";

  private final EngineSettings settings;
  private final long importFromEdges;
  private final Installation installation;
  private final Database database;

  LocalNeo4j(EngineSettings settings, long importFromEdges) {
    this.settings = settings;
    this.database = new Database(Names.PLAIN);
    this.importFromEdges = importFromEdges;
    this.installation = new Installation(settings);
  }

  @Override
  public void start() throws EngineException {
    installation.install();
    open();
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    LoadReport report = isLarge(graph) ? importOffline(graph) : BatchLoader.load(database, graph);
    return new LoadReport(
        report.edges(), report.load(), report.index(), installation.bytesOnDisk());
  }

  @Override
  public LoadReport load(OwnLayout layout) throws EngineException {
    SetUp setUp = layout.setUp();
    LoadReport report = layout.graph() == null ? OwnLoad.NO_GRAPH : load(layout.graph());
    if (!setUp.importerArguments().isEmpty()) {
      database.disconnect();
      installation.stop();
      long start = System.nanoTime();
      installation.importDatabase(
          setUp.importerArguments().stream()
              .map(each -> each.replace(SetUp.DIR, setUp.folder().toString()))
              .toList(),
          false);
      report =
          new LoadReport(
              0, Duration.ofNanos(System.nanoTime() - start), Duration.ZERO, OptionalLong.empty());
      open();
    }
    // LOAD CSV reads only below the folder import, where a link shows it the user's folder.
    Path link = settings.directory().resolve("import").resolve(LINK);
    try {
      if (!setUp.steps().isEmpty()) {
        Files.createDirectories(settings.directory().resolve("import"));
        Files.createSymbolicLink(link, setUp.folder());
      }
      try {
        report = OwnLoad.finish(database, layout, LINK, report);
      } finally {
        Files.deleteIfExists(link);
      }
    } catch (IOException e) {
      throw new EngineException("cannot show Neo4j the folder " + setUp.folder() + ": " + e, e);
    }
    return new LoadReport(
        report.edges(), report.load(), report.index(), installation.bytesOnDisk());
  }

  private boolean isLarge(Graph graph) throws EngineException {
    long[] edges = {0};
    try {
      graph.forEachEdge((source, label, target) -> edges[0]++);
    } catch (IOException e) {
      throw new EngineException("cannot read the graph: " + e.getMessage(), e);
    }
    return edges[0] >= importFromEdges;
  }

  private LoadReport importOffline(Graph graph) throws EngineException {
    database.disconnect();
    installation.stop();
    long start = System.nanoTime();
    OfflineImport.run(installation, settings.directory(), graph);
    Duration load = Duration.ofNanos(System.nanoTime() - start);
    open();
    Duration index = database.index();
    return new LoadReport(database.countEdges(), load, index, OptionalLong.empty());
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return new CypherDialect(database.names(), statistics);
  }

  @Override
  public Connection connect() throws EngineException {
    return database.newClient();
  }

  @Override
  public void clearCaches() throws EngineException {
    database.clearCaches();
  }

  @Override
  public boolean takesWrites() {
    return true;
  }

  /** Neo4j's manual says that a traversal is not protected from other transactions. */
  @Override
  public Isolation isolation() {
    return Isolation.READ_COMMITTED;
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void restart() throws EngineException {
    database.disconnect();
    if (database.isSuspect()) {
      // An orderly stop would wait for a query that may never end.
      installation.kill();
    }
    installation.stop();
    open();
  }

  private void open() throws EngineException {
    installation.start();
    database.connect(installation.address());
  }

  @Override
  public EngineInfo describe() throws EngineException {
    Map<String, String> reported = new TreeMap<>(installation.configuration());
    reported.keySet().removeIf(name -> name.contains("password"));
    EngineInfo info = database.describe();
    reported.putAll(info.settings());
    return new EngineInfo(info.version(), reported);
  }

  @Override
  public OptionalLong peakMemory() {
    return installation.peakMemory();
  }

  @Override
  public void kill() {
    installation.kill();
    database.disconnect();
  }

  /** The data is about to be deleted, so nothing is gained by an orderly stop. */
  @Override
  public void close() {
    installation.close();
    database.disconnect();
  }
}
