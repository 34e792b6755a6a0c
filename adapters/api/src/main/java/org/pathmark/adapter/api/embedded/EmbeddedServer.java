package org.pathmark.adapter.api.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.DiskUsage;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.Worker;
import org.pathmark.adapter.api.embedded.EmbeddedWorker.Request;
import org.pathmark.adapter.api.embedded.EngineLibrary.Storage;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.graph.Graph;

/** One graph in an {@link EngineLibrary}, which an {@link EmbeddedWorker} holds open. */
final class EmbeddedServer implements Server {
  /** How long a cancelled query may take to end before its process is killed. */
  private static final Duration CANCEL_GRACE = Duration.ofSeconds(3);

  /** Engines parse and run a query by recursion, so a long one overflows the default stack. */
  private static final String STACK = "64m";

  /** What the JVM around native code takes, on top of the engine's memory. */
  private static final long JVM_MEMORY = 128L << 20;

  private final EngineSettings settings;
  private final EngineLibrary library;
  private final BiFunction<Graph, LabelStatistics, Dialect> dialects;
  private final Processes processes;
  private volatile @Nullable Worker worker;
  private volatile Duration grace = CANCEL_GRACE;
  private @Nullable Graph graph;

  /** What brings back the data of an engine that keeps it on the heap. */
  private @Nullable Request reload;

  /** The last dialect, which may have learnt things about the graph that are costly to learn. */
  private Map.@Nullable Entry<LabelStatistics, Dialect> dialect;

  EmbeddedServer(
      EngineSettings settings,
      EngineLibrary library,
      BiFunction<Graph, LabelStatistics, Dialect> dialects) {
    this.settings = settings;
    this.library = library;
    this.dialects = dialects;
    this.processes = new Processes(settings);
  }

  @Override
  public void start() throws EngineException {
    worker = Worker.start(command(settings, library), processes, settings);
    boolean cancels = Boolean.parseBoolean(worker().call(openRequest(settings, library)).get(0));
    grace = cancels ? CANCEL_GRACE : Duration.ZERO;
  }

  /** Opens an empty database in a temporary folder, and tells why that failed, if it did. */
  static Optional<String> trial(EngineSettings settings, EngineLibrary library)
      throws EngineException {
    return Worker.trial(command(settings, library), openRequest(settings, library));
  }

  private static List<String> openRequest(EngineSettings settings, EngineLibrary library) {
    String memory = Long.toString(settings.memory());
    return EmbeddedWorker.fields(
        List.of(Request.OPEN.name(), library.database().getName(), memory), settings.options());
  }

  private static Command command(EngineSettings settings, EngineLibrary library)
      throws EngineException {
    List<Path> jars =
        new ArrayList<>(Artifacts.classpath(library.coordinates(settings), List.of(), settings));
    jars.add(Command.locationOf(library.database()));
    jars.add(Command.locationOf(Graph.class));
    if (library.storage() == Storage.NATIVE) {
      return Worker.command(EmbeddedWorker.class, jars);
    }
    if (library.storage() == Storage.NATIVE_MEMORY) {
      return Worker.command(EmbeddedWorker.class, jars).limitMemory(settings.memory() + JVM_MEMORY);
    }
    jars.add(Command.locationOf(EmbeddedWorker.class));
    List<String> options =
        List.of(
            "-Xmx" + heap(settings, library),
            "-Xss" + STACK,
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-CreateCoredumpOnCrash",
            "-Djava.io.tmpdir=tmp");
    return Command.java(options, jars, EmbeddedWorker.class.getName()).pipeOutput();
  }

  private static long heap(EngineSettings settings, EngineLibrary library) {
    return settings.memory() / 4096 * (library.storage() == Storage.HEAP ? 4096 : 3072);
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    boolean onHeap = library.storage() == Storage.HEAP;
    long start = System.nanoTime();
    Path file = settings.directory().resolve(EmbeddedWorker.GRAPH);
    try {
      GraphFile.write(graph, file);
      call(Request.LOAD);
      if (!onHeap) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new EngineException("cannot write " + file + ": " + e.getMessage(), e);
    }
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    Duration index = Duration.ofNanos(Long.parseLong(call(Request.INDEX).get(0)));
    this.graph = graph;
    reload = Request.LOAD;
    return new LoadReport(
        Long.parseLong(call(Request.EDGE_COUNT).get(0)), time, index, bytesOnDisk());
  }

  @Override
  public LoadReport load(OwnLayout layout) throws EngineException {
    long start = System.nanoTime();
    graph = layout.graph();
    try {
      if (graph != null) {
        GraphFile.write(graph, settings.directory().resolve(EmbeddedWorker.GRAPH));
      }
      LayoutFile.write(layout, settings.directory().resolve(EmbeddedWorker.LAYOUT));
    } catch (IOException e) {
      throw new EngineException(
          "cannot write to " + settings.directory() + ": " + e.getMessage(), e);
    }
    long edges = Long.parseLong(call(Request.LOAD_OWN).get(0));
    reload = Request.LOAD_OWN;
    return new LoadReport(
        edges, Duration.ofNanos(System.nanoTime() - start), Duration.ZERO, bytesOnDisk());
  }

  private OptionalLong bytesOnDisk() {
    return library.storage() == Storage.HEAP || library.storage() == Storage.NATIVE_MEMORY
        ? OptionalLong.empty()
        : DiskUsage.of(settings.directory().resolve(EmbeddedWorker.STORE));
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    if (graph == null) {
      throw new IllegalStateException(settings.name() + " has no graph");
    }
    if (dialect == null || !dialect.getKey().equals(statistics)) {
      dialect = Map.entry(statistics, dialects.apply(graph, statistics));
    }
    Dialect own = dialect.getValue();
    if (RowDatabase.class.isAssignableFrom(library.database())) {
      return own;
    }
    return (query, result, style) ->
        result == Result.COUNT
            ? own.translate(query, result, style)
            : new Translation.Unsupported("its adapter can only count");
  }

  @Override
  public Connection connect() throws EngineException {
    return worker().connect(grace);
  }

  @Override
  public int maxConnections() {
    return 1;
  }

  @Override
  public void clearCaches() throws EngineException {
    call(Request.RECONNECT);
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void restart() throws EngineException {
    start();
    if (library.storage() == Storage.HEAP && reload != null) {
      call(reload);
    }
  }

  @Override
  public EngineInfo describe() throws EngineException {
    List<String> reply = call(Request.DESCRIBE);
    Map<String, String> values = EmbeddedWorker.values(reply, 1);
    if (library.storage() == Storage.HEAP || library.storage() == Storage.MAPPED_FILES) {
      values.put("-Xmx", Long.toString(heap(settings, library)));
      values.put("-Xss", STACK);
    }
    return new EngineInfo(reply.get(0), values);
  }

  @Override
  public OptionalLong peakMemory() {
    return processes.peakMemory();
  }

  @Override
  public void kill() {
    processes.kill();
  }

  @Override
  public void close() {
    processes.close();
  }

  private List<String> call(Request request) throws EngineException {
    return worker().call(List.of(request.name()));
  }

  private Worker worker() throws EngineException {
    Worker started = worker;
    if (started == null) {
      throw new EngineException(settings.name() + " has not started");
    }
    return started;
  }
}
