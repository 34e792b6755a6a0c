package org.pathmark.adapter.api.embedded;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.DiskUsage;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.Worker;
import org.pathmark.adapter.api.embedded.EmbeddedWorker.Request;
import org.pathmark.adapter.api.embedded.EngineLibrary.Storage;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** One graph in an {@link EngineLibrary}, which an {@link EmbeddedWorker} holds open. */
final class EmbeddedEngine implements Engine {
  /** How long a cancelled query may take to end before its process is killed. */
  private static final Duration CANCEL_GRACE = Duration.ofSeconds(3);

  /** Engines parse and run a query by recursion, so a long one overflows the default stack. */
  private static final String STACK = "64m";

  private final EngineSettings settings;
  private final EngineLibrary library;
  private final Function<Graph, Translator> translators;
  private final Processes processes;
  private @Nullable Worker worker;

  /** It is there once a graph is loaded. */
  private @Nullable Translator translator;

  EmbeddedEngine(
      EngineSettings settings, EngineLibrary library, Function<Graph, Translator> translators) {
    this.settings = settings;
    this.library = library;
    this.translators = translators;
    this.processes = new Processes(settings);
  }

  @Override
  public void start() throws EngineException {
    worker = Worker.start(command(settings, library), processes, settings);
    worker.call(openRequest(settings, library));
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
    translator = translators.apply(graph);
    return new LoadReport(
        Long.parseLong(call(Request.EDGE_COUNT).get(0)),
        time,
        Duration.ZERO,
        onHeap
            ? OptionalLong.empty()
            : DiskUsage.of(settings.directory().resolve(EmbeddedWorker.STORE)));
  }

  @Override
  public PreparedQuery prepare(Query query) {
    return prepare(query, Style.PLANNED);
  }

  @Override
  public PreparedQuery prepare(Query query, Style style) {
    if (translator == null) {
      throw new IllegalStateException(settings.name() + " has no graph");
    }
    return translator.translate(query, Translator.Result.COUNT, style).prepare(Prepared::new);
  }

  @Override
  public void reconnect() throws EngineException {
    call(Request.RECONNECT);
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void restart() throws EngineException {
    start();
    if (library.storage() == Storage.HEAP && translator != null) {
      call(Request.LOAD);
    }
  }

  @Override
  public EngineInfo describe() throws EngineException {
    List<String> reply = call(Request.DESCRIBE);
    Map<String, String> values = EmbeddedWorker.values(reply, 1);
    if (library.storage() != Storage.NATIVE) {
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
    if (worker == null) {
      throw new EngineException(settings.name() + " has not started");
    }
    return worker;
  }

  private final class Prepared implements PreparedQuery {
    private final Translation.Text translation;

    Prepared(Translation.Text translation) {
      this.translation = translation;
    }

    @Override
    public String text() {
      return translation.text();
    }

    @Override
    public List<String> notes() {
      return translation.notes();
    }

    @Override
    public Outcome execute(Duration timeout) {
      var request = List.of(Request.COUNT.name(), text(), Long.toString(timeout.toNanos()));
      try {
        Optional<List<String>> reply = worker().call(request, timeout.plus(CANCEL_GRACE));
        return reply.isEmpty() || reply.get().isEmpty()
            ? new Outcome.Timeout(reply.isPresent())
            : new Outcome.Answer(new BigInteger(reply.get().get(0)));
      } catch (EngineException e) {
        return new Outcome.Failure(String.valueOf(e.getMessage()));
      }
    }

    @Override
    public Optional<String> explain() throws EngineException {
      return worker().call(List.of(Request.EXPLAIN.name(), text())).stream().findFirst();
    }
  }
}
