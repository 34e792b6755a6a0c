package org.pathmark.adapter.cypher;

import static org.pathmark.adapter.api.Processes.LOOPBACK;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthTokens;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.ChildProcess;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.DiskUsage;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Ports;
import org.pathmark.adapter.api.Processes;
import org.pathmark.generator.InputException;

/** An installation of Neo4j's community edition in the engine's folder, with its processes. */
final class Installation implements AutoCloseable {
  static final String VERSION = "5.26.30";

  private static final String FLEET_MANAGER = "dbms.fleet_manager.enabled";
  private static final String FLEET_DISCOVERY = "server.fleet_discovery.enabled";
  private static final String DATABASE = "neo4j";
  private static final Duration START = Duration.ofMinutes(10);
  private static final Duration STOP = Duration.ofMinutes(2);
  private static final Duration IMPORT = Duration.ofDays(1);

  /** Settings that keep the server private and inside its folder, which a suite may not change. */
  private static final String RESERVED =
      "server\\.(bolt\\.(enabled|\\w+_address)|https?\\..*|default_listen_address|directories\\..*)"
          + "|server\\.fleet_discovery\\..*"
          + "|dbms\\.(usage_report|fleet_manager)\\..*|initial\\.dbms\\.default_database";

  /** Neo4j 4's names for what we set or refuse. Neo4j would accept them, and then ignore them. */
  private static final String RENAMED =
      "dbms\\.((jvm|memory\\.heap|logs\\.gc|connector|directories)\\..*|memory\\.pagecache\\.size"
          + "|default_(listen_address|database)|windows_service_name|tx_log\\.preallocate"
          + "|transaction\\.monitor\\.check\\.interval)";

  private final EngineSettings settings;
  private final JvmFlags flags;
  private final Path home;
  private final Processes processes;
  private List<Path> classpath = List.of();
  private @Nullable ChildProcess process;
  private Set<String> fleetSettings = Set.of();
  private boolean cypher25;
  private int port;

  Installation(EngineSettings settings) {
    this.settings = settings;
    this.home = settings.directory().toAbsolutePath();
    this.processes = new Processes(settings);
    settings
        .options()
        .forEach(
            (name, value) -> {
              if (name.matches(RESERVED)
                  || !name.matches("[\\w.]+")
                  || value.matches("(?s).*\\R.*")) {
                throw new InputException(
                    settings.name() + ": the setting '" + name + "' cannot be set to this");
              }
              if (name.matches(RENAMED)) {
                throw new InputException(
                    settings.name() + ": write the setting '" + name + "' as Neo4j 5 names it");
              }
            });
    this.flags = new JvmFlags(settings);
  }

  /** Fetches the jars, or finds those of the user's own build. */
  void install() throws EngineException {
    String version = settings.version().orElse(VERSION);
    Release release = Release.supported(version);
    classpath = Artifacts.classpath(List.of("org.neo4j:neo4j:" + version), List.of(), settings);
    cypher25 = settings.home().isEmpty() && release.shipsCypher25();
    fleetSettings =
        settings.home().isPresent()
            ? DeclaredSettings.among(Set.of(FLEET_MANAGER, FLEET_DISCOVERY), classpath)
            : fleetSettings(release, classpath);
  }

  /** The settings by which a release would reach the network, unless they are turned off. */
  static Set<String> fleetSettings(Release release, List<Path> jars) {
    Set<String> names = new HashSet<>();
    if (jars.stream().anyMatch(jar -> jar.getFileName().toString().contains("fleet"))) {
      names.add(FLEET_MANAGER);
    }
    if (release.broadcasts()) {
      names.add(FLEET_DISCOVERY);
    }
    return names;
  }

  /** Starts the server, and returns once it takes connections. */
  void start() throws EngineException {
    port = Processes.freePort();
    configure();
    String current = "org.neo4j.server.Neo4jCommunity";
    String main = has(current) ? current : "org.neo4j.server.CommunityEntryPoint";
    Command command =
        Command.java(flags.ofServer(), classpath, main)
            .arguments("--home-dir=" + home, "--config-dir=" + home, "--console-mode");
    ChildProcess started = processes.start(command);
    process = started;
    started.awaitReady(START, () -> Ports.listens(port));
  }

  Bolt.Address address() {
    return new Bolt.Address(
        URI.create("bolt://" + LOOPBACK + ":" + port), AuthTokens.none(), DATABASE);
  }

  /** Shuts down in order, so that the next start has nothing to recover. */
  void stop() {
    if (process != null) {
      process.stop(STOP);
    }
  }

  /**
   * Replaces the database with what the offline importer makes of these arguments.
   *
   * @param brief whether the import takes only seconds
   */
  void importDatabase(List<String> arguments, boolean brief) throws EngineException {
    configure();
    Command command =
        Command.java(flags.ofImporter(brief), classpath, "org.neo4j.cli.AdminTool")
            .environment("NEO4J_HOME", home.toString())
            .environment("NEO4J_CONF", home.toString())
            .arguments("database", "import", "full", DATABASE, "--overwrite-destination")
            .arguments("--max-off-heap-memory=" + settings.memory() / 2)
            .arguments(arguments.toArray(String[]::new));
    processes.start(command).awaitSuccess(IMPORT);
  }

  /** Includes the transaction log, which alone holds what no checkpoint has flushed yet. */
  OptionalLong bytesOnDisk() {
    OptionalLong store = DiskUsage.of(home.resolve("data/databases").resolve(DATABASE));
    OptionalLong log = DiskUsage.of(home.resolve("data/transactions").resolve(DATABASE));
    return store.isEmpty() ? store : OptionalLong.of(store.getAsLong() + log.orElse(0));
  }

  OptionalLong peakMemory() {
    return processes.peakMemory();
  }

  void kill() {
    processes.kill();
  }

  @Override
  public void close() {
    processes.close();
  }

  /** Every setting that differs from Neo4j's default, but for the port. */
  Map<String, String> configuration() {
    Map<String, String> configuration = new TreeMap<>();
    configuration.put("server.memory.pagecache.size", Long.toString(settings.memory() / 4));
    configuration.put("server.http.enabled", "false");
    configuration.put("dbms.security.auth_enabled", "false");
    configuration.put("dbms.usage_report.enabled", "false");
    configuration.put("server.bolt.telemetry.enabled", "false");
    fleetSettings.forEach(name -> configuration.put(name, "false"));
    if (cypher25) {
      configuration.put("db.query.default_language", "CYPHER_25");
    }
    // LOAD CSV may otherwise read any file, as it may not in Neo4j's own packages.
    configuration.put("server.directories.import", "import");
    // The default of 2 s lets a query run that long past its timeout.
    configuration.put("db.transaction.monitor.check.interval", "100ms");
    // These two only shorten the start and the stop.
    configuration.put("db.tx_log.preallocate", "false");
    configuration.put("internal.dbms.bolt.netty_server_shutdown_quiet_period", "0");
    configuration.putAll(settings.options());
    configuration.putAll(flags.asSettings());
    return configuration;
  }

  private void configure() throws EngineException {
    List<String> lines = new ArrayList<>();
    lines.add("server.bolt.listen_address=" + LOOPBACK + ":" + port);
    lines.add("server.bolt.advertised_address=" + LOOPBACK + ":" + port);
    configuration().forEach((name, value) -> lines.add(name + "=" + value.replace("\\", "\\\\")));
    try {
      Files.write(home.resolve("neo4j.conf"), lines);
    } catch (IOException e) {
      throw new EngineException("cannot configure Neo4j: " + e, e);
    }
  }

  private boolean has(String className) throws EngineException {
    try (ZipFile jar = new ZipFile(classpath.get(0).toFile())) {
      return jar.getEntry(className.replace('.', '/') + ".class") != null;
    } catch (IOException e) {
      throw new EngineException("cannot read " + classpath.get(0) + ": " + e, e);
    }
  }
}
