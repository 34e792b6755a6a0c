package org.pathmark.harness.internal.engines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.UserCommand;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.graph.Graph;

/**
 * A server from a release, an own build, a URL or an image, with its data folder and the user's
 * commands for it. No call here waits for ever. Any thread may close it.
 */
final class Installation implements AutoCloseable {
  /** How long a server may refuse connections after it was started or restarted. */
  private static final Duration SERVER_START = Duration.ofMinutes(2);

  /** The same for a user's server that may be recovering from a crash by itself. */
  private static final Duration SERVER_RECOVERY = Duration.ofSeconds(10);

  /** How long any call may take that neither starts nor loads the engine, and is no query. */
  private static final Duration CALL_LIMIT = Duration.ofMinutes(10);

  /** How much longer than that a server that cannot be seen at work may take for each edge. */
  private static final Duration TIME_FOR_AN_EDGE = Duration.ofMillis(1);

  /** How long the user's restart or clear-cache command may take. */
  private static final Duration COMMAND_LIMIT = Duration.ofMinutes(5);

  /** A disk with less space than this is full. */
  private static final long LEAST_FREE_BYTES = 1 << 20;

  /** A call into the engine. */
  @FunctionalInterface
  interface Call<T> {
    T run() throws EngineException;
  }

  /** The same without a result. */
  @FunctionalInterface
  interface Action {
    void run() throws EngineException;

    default Call<Boolean> asCall() {
      return () -> {
        run();
        return true;
      };
    }
  }

  final Vitals vitals = new Vitals();

  private final ConfiguredEngine configured;
  private final Supervisor supervisor;
  private final Duration unseenWork;
  private final Path directory;
  private final Map<String, String> used = new ConcurrentHashMap<>();
  private volatile @Nullable Server server;
  private @Nullable ContainerServer container;
  private boolean closed;

  /** For a graph of so many edges. */
  Installation(ConfiguredEngine configured, Supervisor supervisor, long edges) throws IOException {
    this.configured = configured;
    this.supervisor = supervisor;
    unseenWork = CALL_LIMIT.plus(TIME_FOR_AN_EDGE.multipliedBy(edges));
    Files.createDirectories(Objects.requireNonNull(supervisor.log(configured.name()).getParent()));
    directory = supervisor.scratch.create();
    supervisor.open.add(this);
  }

  Server server() {
    return Objects.requireNonNull(server);
  }

  void start() throws EngineException, IOException {
    EngineSettings.Builder settings =
        configured
            .settings(directory)
            .log(supervisor.log(configured.name()))
            .progress(
                line -> {
                  vitals.showProgress();
                  supervisor.notices.accept(line);
                })
            .started(vitals::started)
            .used(used::put);
    Duration patience = Duration.ZERO;
    String image = configured.spec().image();
    if (image != null) {
      ContainerServer started =
          ContainerServer.start(
              image,
              configured.provider().container(configured.memory()).orElseThrow(),
              configured.memory(),
              ContainerServer::dockerAnswers);
      synchronized (this) {
        container = started;
      }
      settings.url(started.url());
      // An open port does not mean that the server behind it is ready.
      patience = SERVER_START;
    }
    retry(patience, "start", () -> create(settings).start());
  }

  private synchronized Server create(EngineSettings.Builder settings) throws EngineException {
    if (closed) {
      throw new EngineException("interrupted");
    }
    if (server != null) {
      server.close();
    }
    Server created = Server.of(configured.provider(), settings.build());
    server = created;
    return created;
  }

  LoadReport load(Graph graph) throws EngineException {
    return whileItWorks("load", () -> server().load(graph));
  }

  LoadReport load(OwnLayout layout) throws EngineException {
    return whileItWorks("load", () -> server().load(layout));
  }

  void redraw() throws EngineException {
    Action redraw = server()::redraw;
    whileItWorks("draw its statistics anew", redraw.asCall());
  }

  /**
   * What the engine says of itself, with the home and the JDK that it was given. An adapter that
   * took no notice of either would have a release timed under the name of the user's build.
   */
  EngineInfo describe() throws EngineException {
    EngineInfo info = briefly("describe itself", server()::describe);
    Map<String, String> settings = new HashMap<>(used);
    settings.putAll(info.settings());
    String kind = configured.provider().name();
    if (configured.spec().home() != null && !settings.containsKey("home")) {
      throw new EngineException(kind + " cannot be run from a home");
    }
    if (configured.spec().java() != null && !settings.containsKey("java")) {
      throw new EngineException(kind + " starts no JVM here, so it takes no java");
    }
    return new EngineInfo(info.version(), settings);
  }

  /** Empties the server's cache of results, if the suite says how. */
  void clearResults() throws EngineException {
    if (!configured.spec().clearCache().isEmpty()) {
      runCommand("clear-cache", configured.spec().clearCache());
    }
  }

  private void runCommand(String key, List<String> words) throws EngineException {
    new UserCommand(key, words, COMMAND_LIMIT).run(Map.of(), directory);
  }

  /** Whether {@link #restart} gives a new process. */
  boolean canRestart() {
    return server().canRestart() || !configured.spec().restart().isEmpty();
  }

  void restart() throws EngineException, IOException {
    Duration patience = configured.isUsersServer() ? SERVER_RECOVERY : Duration.ZERO;
    if (!configured.spec().restart().isEmpty()) {
      runCommand("restart", configured.spec().restart());
      patience = SERVER_START;
    }
    retry(patience, "restart", server()::restart);
  }

  /** Whether a failure with this message was for want of disk space, and so not the engine's. */
  boolean lackedSpace(String message) {
    // A server removes its spilled files when it fails, so the system's words are the surer sign.
    return message.contains("No space left on device")
        || message.contains("Disk quota exceeded")
        || (!configured.isUsersServer()
            && Files.exists(directory)
            && directory.toFile().getUsableSpace() < LEAST_FREE_BYTES);
  }

  /** Makes a call that should be quick. */
  <T> T briefly(String what, Call<T> call) throws EngineException {
    long start = System.nanoTime();
    Supplier<Optional<String>> stall = stall(what);
    return guard(
        what,
        () ->
            System.nanoTime() - start > CALL_LIMIT.toNanos()
                ? Optional.of("it took over " + CALL_LIMIT.toMinutes() + " minutes")
                : stall.get(),
        call);
  }

  /** Makes a call that may take any time, as long as the engine shows that it is at work. */
  private <T> T whileItWorks(String what, Call<T> call) throws EngineException {
    return guard(what, stall(what), call);
  }

  private Supplier<Optional<String>> stall(String what) {
    return vitals.stall(
        supervisor.patience,
        unseenWork,
        configured.isUsersServer(),
        line -> supervisor.notices.accept(configured.name() + " is to " + what + ", and " + line));
  }

  private <T> T guard(String what, Supplier<Optional<String>> stuck, Call<T> call)
      throws EngineException {
    Watchdog.Alarm alarm = supervisor.watchdog.watch(Duration.ofSeconds(1), stuck, this::kill);
    try {
      return call.run();
    } catch (EngineException | RuntimeException failure) {
      Optional<String> reason = alarm.disarm();
      if (reason.isPresent()) {
        throw new EngineException("it did not " + what + ": " + reason.get(), failure);
      }
      throw failure;
    } finally {
      alarm.disarm();
    }
  }

  private void retry(Duration patience, String what, Action action)
      throws EngineException, IOException {
    long start = System.nanoTime();
    while (true) {
      Supervisor.requireRunning();
      try {
        whileItWorks(what, action.asCall());
        return;
      } catch (EngineException failure) {
        if (System.nanoTime() - start >= patience.toNanos()) {
          throw failure;
        }
        LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
      }
    }
  }

  void kill() {
    Server running = server;
    if (running != null) {
      running.kill();
    }
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (ContainerServer unused = container) {
      if (server != null) {
        Action close = server::close;
        whileItWorks("close", close.asCall());
      }
    } catch (EngineException | RuntimeException defect) {
      String why = configured.redact(defect.toString());
      supervisor.notices.accept("warning: " + configured.name() + " did not close: " + why);
    } finally {
      supervisor.scratch.remove(directory);
      supervisor.open.remove(this);
    }
  }
}
