package org.pathmark.adapter.sparql;

import static org.pathmark.adapter.api.Processes.LOOPBACK;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.ChildProcess;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Ports;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.server.Server;

/** A SPARQL server in a child process, with its store in the engine's folder. */
abstract class LocalServer implements Server {
  /** The limit on a bulk loader. */
  static final Duration LOAD = Duration.ofDays(1);

  private static final Duration START = Duration.ofMinutes(10);
  private static final Duration STOP = Duration.ofMinutes(2);

  final EngineSettings settings;
  final Path home;
  final Processes processes;
  final Service store = new Service(() -> new Endpoint(url(), login(), null), null, this::urlFor);

  private final String path;
  private volatile @Nullable ChildProcess server;
  private volatile int port;

  /** The server answers queries at this path. */
  LocalServer(EngineSettings settings, String path) {
    this.settings = settings;
    this.home = settings.directory().toAbsolutePath();
    this.processes = new Processes(settings);
    this.path = path;
  }

  /** Writes the configuration, and gives the command for a server on this HTTP port. */
  abstract Command configure(int port) throws EngineException;

  /** How the server would run a query. */
  abstract Optional<String> explain(Endpoint at, String query) throws EngineException;

  /** Bulk-loads triples, and tells how many edges are among those that it then holds. */
  abstract LoadReport load(Triples triples) throws EngineException;

  @Override
  public final LoadReport load(OwnLayout layout) throws EngineException {
    store.holds(Triples.of(layout));
    LoadReport report = load(store.triples());
    long start = System.nanoTime();
    UpdateTarget target = updates();
    OwnSparql.setUp(
        layout.setUp(),
        store.endpoint(),
        target.graph() == null
            ? target.url()
            : Endpoint.with(target.url(), Endpoint.field("default-graph-uri", target.graph())));
    return new LoadReport(
        report.edges(),
        report.load().plusNanos(System.nanoTime() - start),
        report.index(),
        report.bytesOnDisk());
  }

  /** Where it takes changes to the graph. */
  abstract UpdateTarget updates();

  /** What to answer if it asks who is writing. */
  @Nullable Login login() {
    return null;
  }

  final URI url() {
    return URI.create("http://" + LOOPBACK + ":" + port + path);
  }

  /** Where to send a query with this timeout, given the usual URL. */
  URI urlFor(URI url, Duration timeout) {
    return url;
  }

  /** Starts the server, unless that has been done before. */
  final synchronized void openOnce() throws EngineException {
    if (server == null) {
      open();
    }
  }

  /** Starts the server and connects. */
  final void open() throws EngineException {
    port = Processes.freePort();
    ChildProcess started = processes.start(configure(port));
    server = started;
    started.awaitReady(START, this::isReady);
    store.reach();
  }

  /** Whether the server takes connections. */
  boolean isReady() {
    return Ports.listens(port);
  }

  /** Stops the server in order, unless that would mean waiting for a query that may never end. */
  final void stop() {
    store.disconnect();
    ChildProcess running = server;
    if (running != null) {
      running.stop(store.isSuspect() ? Duration.ZERO : STOP);
    }
  }

  final void write(String file, String text) throws EngineException {
    try {
      Files.writeString(home.resolve(file), text);
    } catch (IOException e) {
      throw new EngineException("cannot configure " + settings.name() + ": " + e, e);
    }
  }

  final void delete(String file) throws EngineException {
    try {
      Files.deleteIfExists(home.resolve(file));
    } catch (IOException e) {
      throw new EngineException("cannot delete " + file + ": " + e, e);
    }
  }

  @Override
  public final Connection connect() throws EngineException {
    openOnce();
    return store.connect(this::explain, updates());
  }

  @Override
  public final boolean takesWrites() {
    return true;
  }

  @Override
  public final void clearCaches() {
    store.forgetPlans();
  }

  @Override
  public final boolean canRestart() {
    return true;
  }

  @Override
  public final void restart() throws EngineException {
    stop();
    open();
  }

  @Override
  public final OptionalLong peakMemory() {
    return processes.peakMemory();
  }

  @Override
  public final void kill() {
    processes.kill();
    store.disconnect();
  }

  /** The data is about to be deleted, so nothing is gained by an orderly stop. */
  @Override
  public final void close() {
    processes.close();
    store.disconnect();
  }
}
