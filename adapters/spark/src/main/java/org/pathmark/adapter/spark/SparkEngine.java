package org.pathmark.adapter.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/**
 * One graph, as part files that Spark SQL reads.
 *
 * <p>A timeout cancels the query's job group. Generated code can miss the cancellation, so if the
 * work has not ended within seconds, Spark is restarted before anything else is timed.
 */
final class SparkEngine implements Engine {
  /** How long past a timeout the driver has to report, before it is killed. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private final Master master;
  private final EngineSettings settings;
  private final Driver driver;
  private final String scratch;

  /** Whether there are files outside the engine's own folder to remove. */
  private final AtomicBoolean littered = new AtomicBoolean();

  private @Nullable Graph graph;
  private @Nullable GraphParts store;

  SparkEngine(Master master, EngineSettings settings) {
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
  public PreparedQuery prepare(Query query) {
    return prepare(query, Style.PLANNED);
  }

  @Override
  public PreparedQuery prepare(Query query, Style style) {
    Script script = Script.of(Plan.of(query.mapConstants(this::storedAs), style));
    List<String> fields = script.fields();
    return new PreparedQuery() {
      @Override
      public String text() {
        return script.text();
      }

      @Override
      public List<String> notes() {
        return script.loops()
            ? List.of("star run by a loop of Pathmark's in the driver")
            : List.of();
      }

      @Override
      public Outcome execute(Duration timeout) {
        List<String> request = new ArrayList<>(List.of("count", "" + timeout.toMillis()));
        request.addAll(fields);
        try {
          return driver
              .call(request, timeout.plus(GRACE))
              .map(SparkEngine::outcome)
              .orElse(new Outcome.Timeout(false));
        } catch (EngineException e) {
          return new Outcome.Failure(String.valueOf(e.getMessage()));
        }
      }

      /** The plan of a star's result exists only once the loop has run. */
      @Override
      public Optional<String> explain() throws EngineException {
        if (script.loops()) {
          return Optional.empty();
        }
        List<String> request = new ArrayList<>(List.of("explain"));
        request.addAll(fields);
        return Optional.of(driver.call(request.toArray(String[]::new)).get(0));
      }
    };
  }

  private static Outcome outcome(List<String> reply) {
    return reply.get(0).equals("answer")
        ? new Outcome.Answer(new BigInteger(reply.get(1)))
        : new Outcome.Timeout(Boolean.parseBoolean(reply.get(1)));
  }

  /** The number by which the part files know the node of this id. */
  private String storedAs(String id) {
    if (!requireNonNull(store).holdsNames()) {
      return id;
    }
    Graph loaded = requireNonNull(graph);
    long node = Long.parseLong(id);
    if (node >= 0 && node < loaded.nodeCount()) {
      return loaded.nodeName(node);
    }
    long unused = -1;
    while (loaded.nodeId(Long.toString(unused)).isPresent()) {
      unused--;
    }
    return Long.toString(unused);
  }

  /** Drops the cached edges, and opens the parts in a new session. */
  @Override
  public void reconnect() throws EngineException {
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
    reconnect();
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
