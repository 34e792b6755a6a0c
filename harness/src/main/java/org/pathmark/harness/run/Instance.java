package org.pathmark.harness.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.UserCommand;

/** One engine with its data folder and its container, if any. Any thread may kill or close it. */
final class Instance implements AutoCloseable {
  /** How long a server may refuse connections after it was started or restarted. */
  private static final Duration SERVER_START = Duration.ofMinutes(2);

  /** The same for a user's server that may be recovering from a crash by itself. */
  private static final Duration SERVER_RECOVERY = Duration.ofSeconds(10);

  /** How long any call other than a start, a load or a query may take. */
  private static final Duration CALL_LIMIT = Duration.ofMinutes(10);

  /** How long the user's restart or clear-cache command may take. */
  private static final Duration COMMAND_LIMIT = Duration.ofMinutes(5);

  /** A call to the engine. */
  @FunctionalInterface
  interface Call {
    void run() throws EngineException;
  }

  private final ConfiguredEngine configured;
  private final RunContext run;
  private final Path directory;
  private final Map<String, String> used = new ConcurrentHashMap<>();
  private volatile @Nullable Engine engine;
  private @Nullable ContainerServer container;
  private boolean closed;

  Instance(ConfiguredEngine configured, RunContext run) throws IOException {
    this.configured = configured;
    this.run = run;
    Files.createDirectories(Objects.requireNonNull(run.log(configured.name()).getParent()));
    directory = run.scratch().create();
    run.shutdown().add(this);
  }

  Engine engine() {
    return Objects.requireNonNull(engine);
  }

  void start() throws EngineException, IOException {
    EngineSettings.Builder settings =
        configured
            .settings(directory)
            .log(run.log(configured.name()))
            .progress(run.progress())
            .used(used::put);
    String image = configured.spec().image();
    if (image == null) {
      create(settings).start();
      return;
    }
    ContainerServer server =
        ContainerServer.start(
            image,
            configured.provider().container(configured.memory()).orElseThrow(),
            configured.memory(),
            ContainerServer::dockerAnswers);
    synchronized (this) {
      container = server;
    }
    // An open port does not mean that the server behind it is ready.
    retry(SERVER_START, () -> create(settings.url(server.url())).start());
  }

  private synchronized Engine create(EngineSettings.Builder settings) throws EngineException {
    if (closed) {
      throw new EngineException("interrupted");
    }
    if (engine != null) {
      engine.close();
    }
    Engine created = configured.provider().create(settings.build());
    engine = created;
    return created;
  }

  /**
   * What the engine says of itself, with the home and the JDK that it was given. An adapter that
   * took no notice of either would have a release timed under the name of the user's build.
   */
  EngineInfo describe() throws EngineException {
    EngineInfo info = engine().describe();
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
  void clearCache() throws EngineException {
    if (!configured.spec().clearCache().isEmpty()) {
      runCommand("clear-cache", configured.spec().clearCache());
    }
  }

  private void runCommand(String key, List<String> words) throws EngineException {
    new UserCommand(key, words, COMMAND_LIMIT).run(Map.of(), directory);
  }

  /** Whether {@link #restart} gives a new process. */
  boolean canRestart() {
    return engine().canRestart() || !configured.spec().restart().isEmpty();
  }

  void restart() throws EngineException, IOException {
    Call restart = () -> guard(engine()::restart);
    if (!configured.spec().restart().isEmpty()) {
      runCommand("restart", configured.spec().restart());
      retry(SERVER_START, restart);
    } else {
      retry(configured.isUsersServer() ? SERVER_RECOVERY : Duration.ZERO, restart);
    }
  }

  /** Makes a call that should be quick, and kills the engine if it hangs. */
  void guard(Call call) throws EngineException {
    Watchdog.Alarm alarm = run.watchdog().watch(engine(), CALL_LIMIT);
    try {
      call.run();
    } finally {
      alarm.disarm();
    }
  }

  private static void retry(Duration patience, Call call) throws EngineException, IOException {
    long start = System.nanoTime();
    while (true) {
      Shutdown.check();
      try {
        call.run();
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
    Engine running = engine;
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
      if (engine != null) {
        engine.close();
      }
    } catch (RuntimeException defect) {
      String why = configured.redact(defect.toString());
      run.progress().accept("warning: " + configured.name() + " did not close: " + why);
    } finally {
      run.scratch().remove(directory);
      run.shutdown().remove(this);
    }
  }
}
