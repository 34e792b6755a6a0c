package org.pathmark.adapter.spark;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.Worker;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;

/** A Spark driver in a child JVM. The job's {@code DriverMain} lists the requests that it takes. */
final class Driver implements AutoCloseable {
  static final String VERSION = "4.3.0";

  private static final String SCALA = "2.13";
  private static final Duration START_LIMIT = Duration.ofMinutes(10);
  private static final Duration REMOVE_LIMIT = Duration.ofMinutes(1);
  private static final Duration CANCEL_GRACE = Duration.ofSeconds(10);
  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(5);

  /** Unless the user sets it, this is the number of cores that have registered. */
  private static final String PARALLELISM = "spark.default.parallelism";

  /** What Spark's own launcher opens. */
  private static final List<String> OPENED =
      Stream.of(
              "java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util",
              "java.util.concurrent java.util.concurrent.atomic jdk.internal.ref sun.nio.ch",
              "sun.nio.cs sun.security.action sun.util.calendar")
          .flatMap(names -> Stream.of(names.split(" ")))
          .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
          .toList();

  private final Master master;
  private final EngineSettings settings;
  private final Path folder;
  private final Processes processes;
  private final ClusterCores cores =
      new ClusterCores(Duration.ofSeconds(10), Duration.ofMinutes(2));
  private List<Path> spark = List.of();
  private @Nullable Path job;
  private volatile @Nullable Worker worker;

  Driver(Master master, EngineSettings settings) {
    this.master = master;
    this.settings = settings;
    this.folder = settings.directory().toAbsolutePath();
    this.processes = new Processes(settings);
  }

  static List<Path> fetch(EngineSettings settings) throws EngineException {
    String spark = "org.apache.spark:spark-sql_" + SCALA + ":" + settings.version().orElse(VERSION);
    // Only streaming uses RocksDB, which is the largest of the jars.
    return Artifacts.classpath(List.of(spark), List.of("org.rocksdb:*"), settings);
  }

  /** Starts the driver, in place of any before it, and waits for its executors. */
  void start() throws EngineException {
    try {
      if (job == null) {
        spark = fetch(settings);
        job = JobJar.build(spark, folder);
        makeHome();
      }
    } catch (IOException e) {
      throw new EngineException("cannot prepare Spark in " + folder + ": " + e, e);
    }
    worker = Worker.start(command(job), processes, settings);
    // Settings may hold secrets, so they stay off the command line.
    List<String> request = new ArrayList<>(List.of("start"));
    configuration(job).forEach((key, value) -> request.addAll(List.of(key, value)));
    if (worker().call(request, START_LIMIT).isEmpty()) {
      throw new EngineException("Spark did not start in " + START_LIMIT.toMinutes() + " minutes");
    }
    if (master.isRemote()) {
      cores.await(() -> Integer.parseInt(describe().settings().getOrDefault(PARALLELISM, "0")));
    }
  }

  EngineInfo describe() throws EngineException {
    List<String> reply = call("describe");
    Map<String, String> reported = new TreeMap<>();
    for (int i = 1; i < reply.size(); i += 2) {
      reported.put(reply.get(i), reply.get(i + 1));
    }
    return new EngineInfo("Spark " + reply.get(0), reported);
  }

  /** The installation from which a local cluster starts its executors. */
  private void makeHome() throws IOException {
    Path home = folder.resolve("home");
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.writeString(home.resolve("RELEASE"), "");
    Files.writeString(
        Files.createDirectories(home.resolve("conf")).resolve("log4j2.properties"),
        """
        rootLogger.level = warn
        rootLogger.appenderRef.stderr.ref = stderr
        appender.stderr.type = Console
        appender.stderr.name = stderr
        appender.stderr.target = SYSTEM_ERR
        appender.stderr.layout.type = PatternLayout
        appender.stderr.layout.pattern = %d %p %c{1}: %m%n
        """);
    for (int i = 0; i < spark.size() && master.isLocalCluster(); i++) {
      Files.createSymbolicLink(jars.resolve(i + "-" + spark.get(i).getFileName()), spark.get(i));
    }
  }

  private Command command(Path jar) {
    Path home = folder.resolve("home");
    List<Path> classpath = new ArrayList<>(List.of(home.resolve("conf")));
    Optional.ofNullable(System.getenv("HADOOP_CONF_DIR")).map(Path::of).ifPresent(classpath::add);
    classpath.addAll(spark);
    classpath.addAll(List.of(jar, fastutil(), Command.locationOf(Worker.class)));
    List<String> options = new ArrayList<>(OPENED);
    options.add("-Xmx" + (settings.memory() >> 20) + "m");
    options.add("-Djava.io.tmpdir=" + folder.resolve("tmp"));
    options.add("-Dio.netty.tryReflectionSetAccessible=true");
    Command command =
        Command.java(options, classpath, "org.pathmark.adapter.spark.job.DriverMain").pipeOutput();
    if (!master.isRemote()) {
      command
          .environment("SPARK_LOCAL_IP", Processes.LOOPBACK)
          .environment("SPARK_LOCAL_HOSTNAME", Processes.LOOPBACK)
          .environment("SPARK_HOME", home.toString())
          .environment("SPARK_SCALA_VERSION", SCALA);
    }
    return command;
  }

  /** The one library of the generator's that generation needs and Spark lacks. */
  private static Path fastutil() {
    return Command.locationOf(LongArrayList.class);
  }

  private Map<String, String> configuration(Path jar) {
    Map<String, String> configuration = new TreeMap<>();
    configuration.put("spark.app.name", "pathmark");
    configuration.put("spark.ui.enabled", "false");
    configuration.put("spark.ui.showConsoleProgress", "false");
    // Spark describes each plan for its UI, even when that is off. This form is the shortest.
    configuration.put("spark.sql.ui.explainMode", "simple");
    // A checkpoint keeps constraints on columns that it no longer has, which breaks a union of
    // checkpoints. SPARK-52353 is a like fault in Spark's own recursion.
    configuration.put("spark.sql.constraintPropagation.enabled", "false");
    // Each broadcast join holds a page, by default of up to 64 MB, and a star makes many.
    configuration.put("spark.buffer.pageSize", "2m");
    if (!master.isRemote()) {
      configuration.put("spark.driver.host", Processes.LOOPBACK);
      configuration.put("spark.driver.bindAddress", Processes.LOOPBACK);
      configuration.put("spark.executor.extraJavaOptions", "-XX:-UsePerfData");
    }
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> configuration.put(key, System.getProperty(key, "")));
    configuration.putAll(settings.options());
    configuration.keySet().removeIf(key -> !key.startsWith("spark."));
    configuration.put("spark.master", master.url());
    configuration.merge(
        "spark.jars",
        jar.toUri() + "," + fastutil().toUri(),
        (theirs, ours) -> theirs + "," + ours);
    // Else ${...} in a label would be replaced.
    configuration.put("spark.sql.variable.substitute", "false");
    return configuration;
  }

  List<String> call(String... request) throws EngineException {
    return worker().call(List.of(request));
  }

  Connection connect() throws EngineException {
    return worker().connect(CANCEL_GRACE);
  }

  /** Removes a folder, unless the driver is busy or gone. Any thread may call it. */
  boolean tryToRemove(String location) {
    return worker().callIfIdle(List.of("remove", location), REMOVE_LIMIT);
  }

  /** Has the executors write a graph, and returns the time that took. */
  Duration generate(GeneratedGraph graph, String format, String out) throws EngineException {
    long start = System.nanoTime();
    var scenario = new Configuration("graph", graph.plan().schema(), List.of(), List.of());
    call(
        "generate",
        Configurations.yaml(scenario),
        Long.toString(graph.plan().size()),
        Long.toString(graph.seed()),
        graph.plan().matching().name(),
        format,
        out);
    String wait = Long.toString(PROGRESS_INTERVAL.toMillis());
    for (List<String> parts = call("await", wait); !parts.isEmpty(); parts = call("await", wait)) {
      settings.progress().accept("Spark has written " + parts.get(0) + " parts");
    }
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private Worker worker() {
    return requireNonNull(worker, "Spark has not started");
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
}
