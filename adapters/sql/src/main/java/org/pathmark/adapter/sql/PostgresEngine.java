package org.pathmark.adapter.sql;

import java.io.IOException;
import java.math.BigInteger;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.RemoteData;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** One graph in PostgreSQL, in a schema that has a random name and holds nothing else. */
final class PostgresEngine implements Engine {
  /** Other categories can hold secrets, such as a standby's connection string. */
  private static final String SETTINGS =
      """
      SELECT name, current_setting(name) FROM pg_settings
      WHERE name IN ('shared_buffers', 'work_mem', 'hash_mem_multiplier', 'effective_cache_size',
          'max_parallel_workers_per_gather', 'jit', 'fsync', 'debug_assertions')
        OR lower(name) IN (%s)
        OR source NOT IN ('default', 'override')
          AND category SIMILAR TO '(Resource Usage|Query Tuning|Write-Ahead Log / (Set|Check))%%'
      """;

  /** How the server was built. Only a superuser may read this view. */
  private static final String BUILD =
      "SELECT 'build.' || lower(name), setting FROM pg_config WHERE name IN ('CONFIGURE', 'CFLAGS')";

  private final EngineSettings settings;
  private final Translator translator;
  private final PostgresServer server;
  private final String schema = "pathmark_" + UUID.randomUUID().toString().replace("-", "");
  private volatile @Nullable PostgresSession session;
  private final RemoteData data;
  private Duration lastTimeout = Duration.ZERO;

  PostgresEngine(EngineSettings settings, Translator translator, PostgresServer server) {
    this.settings = settings;
    this.translator = translator;
    this.server = server;
    this.data = new RemoteData(settings, "the schema " + schema, this::dropSchema);
  }

  @Override
  public void start() throws EngineException {
    server.start();
    connect();
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    try {
      PostgresSession sql = session();
      long start = System.nanoTime();
      if (!server.isOwn()) {
        data.beginWriting();
      }
      sql.run("CREATE SCHEMA " + schema);
      // FREEZE needs a table from the same transaction, and allows index-only scans at once.
      sql.run("BEGIN");
      sql.run("CREATE TABLE edge (source bigint, label text COLLATE \"C\", target bigint)");
      sql.copy("COPY edge FROM STDIN (FORMAT csv, FREEZE)", graph);
      sql.run("COMMIT");
      long loaded = System.nanoTime();
      sql.run("ALTER TABLE edge ADD PRIMARY KEY (label, source, target)");
      sql.run("CREATE INDEX ON edge (label, target, source)");
      sql.run("VACUUM ANALYZE edge");
      if (server.isOwn()) {
        // Otherwise the load's pages would be written out while queries are timed.
        sql.run("CHECKPOINT");
      }
      long indexed = System.nanoTime();
      return new LoadReport(
          Long.parseLong(sql.value("SELECT count(*) FROM edge")),
          Duration.ofNanos(loaded - start),
          Duration.ofNanos(indexed - loaded),
          OptionalLong.of(Long.parseLong(sql.value("SELECT pg_total_relation_size('edge')"))));
    } catch (SQLException | IOException e) {
      throw failure("cannot load the graph", e);
    }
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
      public String text() {
        return text;
      }

      @Override
      public Outcome execute(Duration timeout) {
        return count(text, timeout);
      }

      @Override
      public Optional<String> explain() throws EngineException {
        return Optional.of(
            rows("EXPLAIN " + text).stream()
                .map(row -> row.get(0) + "\n")
                .collect(Collectors.joining()));
      }
    };
  }

  private Outcome count(String text, Duration timeout) {
    long start = System.nanoTime();
    try {
      lastTimeout = timeout;
      PostgresSession sql = session();
      sql.limitTo(timeout);
      return new Outcome.Answer(new BigInteger(sql.value(text)));
    } catch (SQLException e) {
      // An administrator's cancel has the same SQLSTATE as a timeout, but comes early.
      boolean late = System.nanoTime() - start >= timeout.toNanos() * 0.99;
      if (late && (PostgresSession.wasCancelled(e) || PostgresSession.gaveUpWaiting(e))) {
        return new Outcome.Timeout(PostgresSession.wasCancelled(e));
      }
      return new Outcome.Failure(message(e));
    }
  }

  @Override
  public void reconnect() throws EngineException {
    disconnect();
    connect();
  }

  @Override
  public boolean canRestart() {
    return server.isOwn();
  }

  @Override
  public void restart() throws EngineException {
    disconnect();
    start();
  }

  private void connect() throws EngineException {
    try {
      PostgresSession opened = PostgresSession.open(server, schema);
      session = opened;
      try {
        data.requireOpen();
      } catch (EngineException closed) {
        opened.close();
        throw closed;
      }
      opened.endEarlierSessions();
      // Set ahead, so that a cold run does not pay for it.
      opened.limitTo(lastTimeout);
    } catch (SQLException e) {
      throw failure("cannot connect", e);
    }
  }

  private void disconnect() {
    // A backend's peak can only be read while it runs.
    server.peakMemory();
    PostgresSession open = session;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public EngineInfo describe() throws EngineException {
    String options =
        settings.options().keySet().stream()
            .map(name -> ", lower(" + SqlWriter.literal(name) + ")")
            .collect(Collectors.joining("", "''", ""));
    Map<String, String> values = new HashMap<>();
    rows(SETTINGS.formatted(options)).forEach(row -> values.put(row.get(0), row.get(1)));
    // The setting jit is on by default even in a build that has no compiler to load.
    rowsIfAllowed("SELECT pg_jit_available()::text")
        .forEach(row -> values.put("jit_available", row.get(0)));
    rowsIfAllowed(BUILD).forEach(row -> values.put(row.get(0), row.get(1)));
    settings.home().ifPresent(home -> values.put("home", home.toString()));
    return new EngineInfo(rows("SELECT version()").get(0).get(0), values);
  }

  /** A server may lack a view or keep it from this role, which is no reason not to time it. */
  private List<List<String>> rowsIfAllowed(String query) {
    try {
      return rows(query);
    } catch (EngineException refused) {
      return List.of();
    }
  }

  List<List<String>> rows(String query) throws EngineException {
    try {
      PostgresSession sql = session();
      sql.limitTo(Duration.ofMinutes(1));
      try {
        return sql.rows(query);
      } finally {
        sql.limitTo(lastTimeout);
      }
    } catch (SQLException e) {
      throw failure("cannot ask the server", e);
    }
  }

  @Override
  public OptionalLong peakMemory() {
    return server.peakMemory();
  }

  @Override
  public void kill() {
    server.kill();
    disconnect();
  }

  @Override
  public synchronized void close() {
    data.close(this::disconnect);
    server.close();
  }

  /** Without CASCADE, so that nothing that someone else built on the table goes with it. */
  private void dropSchema() throws EngineException {
    try (PostgresSession last = PostgresSession.open(server, schema)) {
      last.limitTo(Duration.ofMinutes(1));
      last.endEarlierSessions();
      last.run("DROP TABLE IF EXISTS " + schema + ".edge");
      last.run("DROP SCHEMA IF EXISTS " + schema);
    } catch (SQLException e) {
      throw new EngineException(message(e), e);
    }
  }

  private PostgresSession session() throws SQLException {
    PostgresSession open = session;
    if (open == null) {
      throw new SQLException("not connected");
    }
    return open;
  }

  private EngineException failure(String what, Exception cause) {
    return new EngineException(settings.name() + ": " + what + ": " + message(cause), cause);
  }

  private static String message(Exception failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
