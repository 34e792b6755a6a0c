package org.pathmark.adapter.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.ChildProcess;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Processes;
import org.pathmark.generator.InputException;

/** A server of our own, with PostgreSQL's defaults but for memory, on loopback with a password. */
final class LocalPostgres implements PostgresHost {
  static final String USER = "postgres";

  private static final Duration START_LIMIT = Duration.ofMinutes(5);
  private static final Duration STOP_GRACE = Duration.ofSeconds(10);

  private record Cluster(PostgresAccount account, Path binaries, Path data) {}

  private final EngineSettings settings;
  private final Supplier<Optional<PostgresAccount>> accounts;
  private final String version;
  private final Processes processes;
  private final String password = UUID.randomUUID().toString();
  private @Nullable Cluster cluster;
  private volatile @Nullable NobodysFolder borrowed;
  private volatile @Nullable ChildProcess server;
  private int port;

  LocalPostgres(EngineSettings settings, Supplier<Optional<PostgresAccount>> accounts) {
    this.settings = settings;
    this.accounts = accounts;
    this.processes = new Processes(settings);
    String wanted = settings.version().orElse(PostgresBinaries.DEFAULT_VERSION);
    if (!wanted.matches("\\d+\\.\\d+(\\.\\d+(-\\d+)?)?")) {
      throw new InputException(
          "postgres@" + wanted + ": write a full version, such as postgres@17.6.0");
    }
    this.version = wanted.matches("\\d+\\.\\d+") ? wanted + ".0" : wanted;
  }

  @Override
  public boolean isOwn() {
    return true;
  }

  @Override
  public void start() throws EngineException {
    stop();
    if (cluster == null) {
      try {
        cluster = initialize();
      } catch (IOException e) {
        throw new EngineException("cannot set up PostgreSQL: " + e, e);
      }
    }
    port = Processes.freePort();
    Command command =
        cluster
            .account()
            .run(cluster.binaries().resolve("bin/postgres"))
            .arguments("-D", cluster.data().toString());
    configuration().forEach((name, value) -> command.arguments("-c", name + "=" + value));
    // PostgreSQL has no limit of its own: a recursive UNION holds all its rows in memory.
    ChildProcess started = processes.start(command.limitMemory(settings.memory() / 4 * 3));
    server = started;
    Path status = cluster.data().resolve("postmaster.pid");
    started.awaitReady(START_LIMIT, () -> isReady(status, started.pid()));
  }

  private Cluster initialize() throws EngineException, IOException {
    PostgresAccount account =
        accounts.get().orElseThrow(() -> new EngineException("PostgreSQL refuses to run as root"));
    Path folder = settings.directory().toAbsolutePath();
    NobodysFolder nobodys = null;
    if (account == PostgresAccount.NOBODY) {
      nobodys = new NobodysFolder(folder, Path.of(System.getProperty("java.io.tmpdir")));
      borrowed = nobodys;
      folder = nobodys.path();
    }
    Path binaries =
        settings.home().isPresent()
            ? PostgresBinaries.requireInstalled(settings.home().get())
            : PostgresBinaries.install(
                version, nobodys != null ? folder : Artifacts.cache(), settings.progress());
    Path data = folder.resolve("data");
    Path secret = Files.writeString(Files.createTempFile(folder, "secret", ""), password);
    try {
      if (nobodys != null) {
        nobodys.handOver();
      }
      Command initdb =
          account
              .run(binaries.resolve("bin/initdb"))
              .arguments("--pgdata=" + data, "--username=" + USER, "--pwfile=" + secret)
              .arguments("--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", "--no-sync");
      processes.start(initdb).awaitSuccess(START_LIMIT);
    } finally {
      Files.deleteIfExists(secret);
    }
    return new Cluster(account, binaries, data);
  }

  /** The settings that share out an engine's memory. */
  static Map<String, String> memorySettings(long memory) {
    long kilobytes = memory / 1024;
    Map<String, String> values = new LinkedHashMap<>();
    values.put("shared_buffers", kilobytes / 4 + "kB");
    values.put("work_mem", kilobytes / 16 + "kB");
    values.put("maintenance_work_mem", kilobytes / 8 + "kB");
    values.put("effective_cache_size", kilobytes + "kB");
    return values;
  }

  private Map<String, String> configuration() {
    Map<String, String> values = memorySettings(settings.memory());
    values.putAll(settings.options());
    values.put("listen_addresses", Processes.LOOPBACK);
    values.put("port", Integer.toString(port));
    values.put("unix_socket_directories", "");
    return values;
  }

  /** Reads the state as pg_ctl does. Failed connections would fill the log. */
  private static boolean isReady(Path status, long pid) {
    try {
      List<String> lines = Files.readAllLines(status);
      return lines.size() > 7
          && lines.get(0).equals(Long.toString(pid))
          && lines.get(7).startsWith("ready");
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public Connection connect(Properties properties) throws SQLException {
    properties.setProperty("user", USER);
    properties.setProperty("password", password);
    properties.setProperty("sslmode", "disable");
    Connection connection = PostgresDriver.open(url(), properties);
    // This makes the new backend known, so it is killed even if the postmaster dies first.
    processes.peakMemory();
    return connection;
  }

  String url() {
    return "jdbc:postgresql://" + Processes.LOOPBACK + ":" + port + "/postgres";
  }

  @Override
  public OptionalLong peakMemory() {
    return processes.peakMemory();
  }

  @Override
  public void kill() {
    processes.kill();
  }

  /** A clean shutdown frees shared memory and spares the next start a recovery. */
  private void stop() {
    ChildProcess running = server;
    if (running != null) {
      running.stop(STOP_GRACE);
    }
  }

  @Override
  public void close() {
    stop();
    processes.close();
    NobodysFolder folder = borrowed;
    if (folder != null) {
      folder.close();
    }
  }
}
