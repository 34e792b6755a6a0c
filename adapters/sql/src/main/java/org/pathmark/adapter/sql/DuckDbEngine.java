package org.pathmark.adapter.sql;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Artifacts;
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
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.Worker;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** One graph in a DuckDB file, which a {@link DuckDbWorker} holds open. */
final class DuckDbEngine implements Engine {
  static final String DEFAULT_VERSION = "2.0.0.1";
  static final String DRIVER = "org.duckdb:duckdb_jdbc:";

  /** How long a cancelled query may take to end before its process is killed. */
  private static final Duration CANCEL_GRACE = Duration.ofSeconds(3);

  private static final String COPY =
      """
      COPY arrived FROM 'edges.csv' (FORMAT csv, AUTO_DETECT false, HEADER false, DELIMITER ',',
        QUOTE '"', ESCAPE '"', NEW_LINE '\\n', ALLOW_QUOTED_NULLS false)
      """;

  private final EngineSettings settings;
  private final Translator translator;
  private final String version;
  private final Processes processes;
  private final Map<String, String> options = new TreeMap<>();
  private @Nullable Worker worker;

  DuckDbEngine(EngineSettings settings, Translator translator, String version) {
    this.settings = settings;
    this.translator = translator;
    this.version = version;
    this.processes = new Processes(settings);
    options.put("memory_limit", settings.memory() / 1024 + "KiB");
    options.put("autoinstall_known_extensions", "false");
    options.putAll(settings.options());
  }

  @Override
  public void start() throws EngineException {
    List<Path> jars = Artifacts.classpath(List.of(DRIVER + version), List.of("*:*"), settings);
    worker = Worker.start(Worker.command(DuckDbWorker.class, jars), processes, settings);
    reconnect();
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    long start = System.nanoTime();
    Path file = settings.directory().resolve("edges.csv");
    try {
      try (OutputStream out = Files.newOutputStream(file)) {
        EdgeCsv.write(graph, out);
      }
      run("CREATE TEMPORARY TABLE arrived (source bigint, label text, target bigint)");
      run(COPY);
      Files.delete(file);
    } catch (IOException e) {
      throw new EngineException("cannot write " + file + ": " + e.getMessage(), e);
    }
    long loaded = System.nanoTime();
    // DuckDB joins by hashing. What helps is an order that lets a scan skip other labels.
    run("CREATE TABLE edge AS SELECT * FROM arrived ORDER BY label, source, target");
    run("DROP TABLE arrived");
    run("CHECKPOINT");
    long indexed = System.nanoTime();
    return new LoadReport(
        Long.parseLong(run("SELECT count(*) FROM edge").get(0)),
        Duration.ofNanos(loaded - start),
        Duration.ofNanos(indexed - loaded),
        DiskUsage.of(settings.directory().resolve(DuckDbWorker.DATABASE)));
  }

  @Override
  public PreparedQuery prepare(Query query) {
    return prepare(query, Style.PLANNED);
  }

  @Override
  public PreparedQuery prepare(Query query, Style style) {
    return translator
        .translate(query, Translator.Result.COUNT, style)
        .prepare(sql -> prepare(sql.text()));
  }

  private PreparedQuery prepare(String text) {
    return new PreparedQuery() {
      @Override
      public Outcome execute(Duration timeout) {
        return count(text, timeout);
      }

      @Override
      public Optional<String> explain() throws EngineException {
        return Optional.of(run("EXPLAIN " + text).get(1));
      }

      @Override
      public String text() {
        return text;
      }
    };
  }

  private Outcome count(String text, Duration timeout) {
    List<String> request = List.of(DuckDbWorker.RUN_WITHIN, text, Long.toString(timeout.toNanos()));
    try {
      Optional<List<String>> reply = worker().call(request, timeout.plus(CANCEL_GRACE));
      return reply.isEmpty() || reply.get().isEmpty()
          ? new Outcome.Timeout(reply.isPresent())
          : new Outcome.Answer(new BigInteger(reply.get().get(0)));
    } catch (EngineException e) {
      return new Outcome.Failure(String.valueOf(e.getMessage()));
    }
  }

  /** Closing the database empties its buffer pool. */
  @Override
  public void reconnect() throws EngineException {
    List<String> request = new ArrayList<>(List.of(DuckDbWorker.OPEN));
    options.forEach((name, value) -> request.addAll(List.of(name, value)));
    worker().call(request);
  }

  @Override
  public EngineInfo describe() throws EngineException {
    String names =
        options.keySet().stream()
            .map(name -> "lower(" + SqlWriter.literal(name) + ")")
            .collect(joining(", ", "('threads', 'preserve_insertion_order', ", ")"));
    List<String> cells =
        run("SELECT name, value FROM duckdb_settings() WHERE lower(name) IN " + names);
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < cells.size(); i += 2) {
      values.put(cells.get(i), cells.get(i + 1));
    }
    return new EngineInfo("DuckDB " + run("SELECT version()").get(0), values);
  }

  List<String> run(String sql) throws EngineException {
    return worker().call(List.of(DuckDbWorker.RUN, sql));
  }

  private Worker worker() throws EngineException {
    if (worker == null) {
      throw new EngineException(settings.name() + " has not started");
    }
    return worker;
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void restart() throws EngineException {
    start();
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
}
