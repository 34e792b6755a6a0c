package org.pathmark.adapter.sparql;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.RemoteData;
import org.pathmark.adapter.api.UserCommand;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.graph.Graph;

/** A user's SPARQL endpoint. Every request is confined to one {@link RemoteGraph}. */
final class RemoteEndpoint implements Server {
  /** How long a server that the load command has restarted may refuse connections. */
  private static final Duration RESTART = Duration.ofMinutes(2);

  private final EngineSettings settings;
  private final RemoteSettings remote;
  private final Service store;
  private final RemoteGraph graph;
  private final RemoteData data;

  /** Whether the texts are to read what the server has, and not a graph of ours. */
  private volatile boolean readsTheirData;

  RemoteEndpoint(EngineSettings settings) {
    this.settings = settings;
    this.remote = new RemoteSettings(settings);
    this.store = new Service(remote::connect, remote.timeoutParameter(), (url, timeout) -> url);
    this.graph = new RemoteGraph(settings.name(), remote, store);
    this.data = new RemoteData(settings, graph.description(), this::remove);
  }

  @Override
  public void start() throws EngineException {
    data.requireOpen();
    store.reach();
  }

  @Override
  public LoadReport load(Graph edges) throws EngineException {
    return load(Triples.byId(edges));
  }

  @Override
  public LoadReport load(OwnLayout layout) throws EngineException {
    if (!layout.setUp().isEmpty() && !layout.setUp().unconfined()) {
      throw new EngineException(
          "an update can reach any graph, so a set-up needs --allow-setup; nothing was written");
    }
    if (layout.graph() != null && graph.name() == null) {
      throw new EngineException(
          "a graph for your texts needs a named graph, since its triples cannot be told from others; nothing was written");
    }
    readsTheirData = layout.graph() == null;
    LoadReport report =
        readsTheirData
            ? new LoadReport(0, Duration.ZERO, Duration.ZERO, OptionalLong.empty())
            : load(Triples.of(layout));
    long start = System.nanoTime();
    OwnSparql.setUp(layout.setUp(), store.endpoint(), graph.updates().url());
    return new LoadReport(
        report.edges(),
        report.load().plusNanos(System.nanoTime() - start),
        report.index(),
        report.bytesOnDisk());
  }

  private LoadReport load(Triples edges) throws EngineException {
    boolean byCommand = !settings.loadCommand().isEmpty();
    data.write(() -> graph.requireSeparate(byCommand));
    store.holds(edges);
    data.beginWriting();
    long start = System.nanoTime();
    if (byCommand) {
      runLoadCommand(edges);
    } else {
      edges.inBatches(graph.batchSize(), lines -> data.write(() -> graph.insert(lines)));
    }
    Duration load = Duration.ofNanos(System.nanoTime() - start);
    if (byCommand) {
      awaitServer();
    }
    return new LoadReport(
        edges.edgesAmong(store.countTriples(graph.name())),
        load,
        Duration.ZERO,
        OptionalLong.empty());
  }

  private void runLoadCommand(Triples edges) throws EngineException {
    Path file = settings.directory().toAbsolutePath().resolve("graph.nt");
    edges.write(file);
    var command = new UserCommand("load", settings.loadCommand(), LocalServer.LOAD);
    Map<String, String> values =
        Map.of("file", file.toString(), "graph", requireNonNullElse(graph.name(), ""));
    data.write(() -> command.run(values, settings.directory()));
  }

  private void awaitServer() throws EngineException {
    long start = System.nanoTime();
    while (true) {
      data.requireOpen();
      try {
        store.reach();
        return;
      } catch (EngineException e) {
        if (System.nanoTime() - start > RESTART.toNanos()) {
          throw e;
        }
        LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
      }
    }
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return store.product().dialect(graph.name(), statistics);
  }

  @Override
  public Connection connect() throws EngineException {
    data.requireOpen();
    return store.connect(
        (at, query) -> Optional.empty(),
        readsTheirData ? new UpdateTarget(graph.updates().url(), null) : graph.updates());
  }

  /**
   * A server that is loaded by a command is taken to be read-only, unless it has a URL for updates.
   */
  @Override
  public boolean takesWrites() {
    return settings.loadCommand().isEmpty() || remote.namesUpdateUrl();
  }

  @Override
  public void clearCaches() {
    store.forgetPlans();
  }

  @Override
  public boolean canRestart() {
    return false;
  }

  @Override
  public void restart() throws EngineException {
    start();
  }

  @Override
  public EngineInfo describe() throws EngineException {
    String timeout = store.timeoutParameter();
    String protocol = remote.graphStore() == null ? "SPARQL Update" : "Graph Store Protocol";
    return new EngineInfo(
        store.version(),
        Map.of(
            "load",
            settings.loadCommand().isEmpty() ? protocol : "command",
            "timeout-parameter",
            timeout.isEmpty() ? "none: a query that times out may run on" : timeout));
  }

  @Override
  public OptionalLong peakMemory() {
    return OptionalLong.empty();
  }

  @Override
  public void kill() {
    store.disconnect();
  }

  @Override
  public void close() {
    data.close(store::disconnect);
  }

  private void remove() throws EngineException {
    try (Endpoint endpoint = remote.connect()) {
      graph.remove(endpoint, store.triples());
    }
  }
}
