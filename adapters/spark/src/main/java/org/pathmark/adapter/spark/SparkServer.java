package org.pathmark.adapter.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.graph.Graph;

/**
 * One graph, as part files that Spark SQL reads.
 *
 * <p>A timeout cancels the query's job group. Generated code can miss the cancellation, so if the
 * work has not ended within seconds, Spark is restarted before anything else is timed.
 */
final class SparkServer implements Server {
  private final Master master;
  private final EngineSettings settings;
  private final Driver driver;
  private final String scratch;

  /** Whether there are files outside the engine's own folder to remove. */
  private final AtomicBoolean littered = new AtomicBoolean();

  private volatile @Nullable Graph graph;
  private volatile @Nullable GraphParts store;

  SparkServer(Master master, EngineSettings settings) {
    this.master = master;
    this.settings = settings;
    this.driver = new Driver(master, settings);
    this.scratch = GraphParts.scratch(settings);
  }

  @Override
  public void start() throws EngineException {
    driver.start();
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    long start = System.nanoTime();
    this.graph = graph;
    try {
      Optional<GraphParts> existing = GraphParts.inPlace(graph, driver, settings);
      store = existing.isPresent() ? existing.get() : write(graph);
    } catch (IOException e) {
      throw new EngineException("cannot write the edges for Spark: " + e.getMessage(), e);
    }
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    long bytes = Long.parseLong(driver.call("size", store.location()).get(0));
    return new LoadReport(store.edges(), time, Duration.ZERO, OptionalLong.of(bytes));
  }

  private GraphParts write(Graph graph) throws EngineException, IOException {
    boolean shared = settings.options().containsKey(GraphParts.DIRECTORY);
    if (master.isRemote() && !shared) {
      throw new EngineException(
          "a remote master needs the setting '"
              + GraphParts.DIRECTORY
              + "': a folder that all its executors see");
    }
    littered.set(shared);
    return GraphParts.write(graph, scratch, driver, settings);
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return (query, result, style) -> Script.translate(query, result, style, statistics);
  }

  @Override
  public Connection connect() throws EngineException {
    GraphParts parts = store;
    return parts != null && parts.holdsNames()
        ? new NamedNodes(driver.connect(), requireNonNull(graph))
        : driver.connect();
  }

  @Override
  public int maxConnections() {
    return 1;
  }

  /** Drops the cached edges, and opens the parts in a new session. */
  @Override
  public void clearCaches() throws EngineException {
    if (store != null) {
      driver.call("open", store.location());
    }
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void restart() throws EngineException {
    start();
    clearCaches();
  }

  @Override
  public EngineInfo describe() throws EngineException {
    return driver.describe();
  }

  /** A remote cluster's memory is not here to see, and the driver's alone would mislead. */
  @Override
  public OptionalLong peakMemory() {
    return master.isRemote() ? OptionalLong.empty() : driver.peakMemory();
  }

  @Override
  public void kill() {
    driver.kill();
  }

  @Override
  public void close() {
    if (littered.getAndSet(false) && !driver.tryToRemove(scratch)) {
      settings.progress().accept("Spark could not remove " + scratch);
    }
    driver.close();
  }
}
