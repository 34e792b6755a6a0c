package org.pathmark.adapter.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.RemoteData;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.graph.Graph;

/** One graph in PostgreSQL, in a schema that has a random name and holds nothing else. */
final class PostgresServer implements Server {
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

  /** ANALYZE samples this many rows for each unit of the highest statistics target. */
  private static final int SAMPLED_ROWS = 300;

  /** The tables of our schema that have more rows than ANALYZE reads. */
  private static final String SAMPLED_TABLES =
      """
      SELECT oid::regclass::text FROM pg_class
      WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'm')
        AND reltuples > %d * (
          SELECT greatest(max(attstattarget), current_setting('default_statistics_target')::int)
          FROM pg_attribute WHERE attrelid = pg_class.oid)
      """;

  private static final String TABLES =
      "SELECT oid::regclass::text FROM pg_class WHERE relkind IN ('r', 'm') AND relnamespace::regnamespace::text IN ('%s', '%s')";

  private static final int BYTES_FOR_A_SAMPLED_ROW = 1024;
  private static final int LONGEST_KEY = 2600;

  private final EngineSettings settings;
  private final PostgresHost host;
  private final String schema = "pathmark_" + UUID.randomUUID().toString().replace("-", "");
  private final Set<PostgresConnection> connections = ConcurrentHashMap.newKeySet();
  private final RemoteData data;
  private volatile @Nullable OwnLayout own;

  PostgresServer(EngineSettings settings, PostgresHost host) {
    this.settings = settings;
    this.host = host;
    this.data = new RemoteData(settings, "the schema " + schema, this::dropSchema);
  }

  @Override
  public void start() throws EngineException {
    host.start();
    try (PostgresConnection sql = open()) {
      endOtherBackends(sql);
    } catch (SQLException e) {
      throw failure("cannot connect", e);
    }
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    try (PostgresConnection sql = open()) {
      long start = System.nanoTime();
      createSchema(sql);
      // FREEZE needs a table from the same transaction, and allows index-only scans at once.
      sql.run("BEGIN");
      sql.run("CREATE TABLE edge (source bigint, label text COLLATE \"C\", target bigint)");
      sql.copy("COPY edge FROM STDIN (FORMAT csv, FREEZE)", out -> EdgeCsv.write(graph, out));
      sql.run("COMMIT");
      long loaded = System.nanoTime();
      sql.run("ALTER TABLE edge ADD PRIMARY KEY (label, source, target)");
      sql.run("CREATE INDEX ON edge (label, target, source)");
      sql.run("ALTER TABLE edge ALTER label SET STATISTICS " + statisticsTarget());
      sql.run("VACUUM ANALYZE edge");
      if (host.isOwn()) {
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

  private void createSchema(PostgresConnection sql) throws SQLException, EngineException {
    if (!host.isOwn()) {
      data.beginWriting();
    }
    sql.run("CREATE SCHEMA " + schema);
  }

  @Override
  public LoadReport load(OwnLayout layout) throws EngineException {
    own = layout;
    LoadReport edges = new LoadReport(0, Duration.ZERO, Duration.ZERO, OptionalLong.empty());
    if (layout.isEmpty()) {
      return edges;
    }
    boolean confined = !host.isOwn() && !layout.setUp().unconfined();
    try (PostgresConnection sql = open()) {
      if (confined) {
        PostgresSetUp.requireConfined(layout.setUp(), sql);
      }
      if (layout.graph() == null) {
        createSchema(sql);
      } else {
        edges = load(layout.graph());
      }
      long start = System.nanoTime();
      if (layout.graph() != null) {
        loadNodes(layout.nodes(), sql);
      }
      if (!confined) {
        sql.searchFurther();
      }
      PostgresSetUp.run(layout.setUp(), sql);
      long loaded = System.nanoTime();
      String tables = TABLES.formatted(schema, host.isOwn() ? "public" : schema);
      for (List<String> table : sql.rows(tables)) {
        sql.run("VACUUM ANALYZE " + table.get(0));
      }
      if (host.isOwn()) {
        sql.run("CHECKPOINT");
      }

      long bytes =
          Long.parseLong(
              sql.value(
                  "SELECT coalesce(sum(pg_total_relation_size(name::regclass)), 0) FROM ("
                      + tables
                      + ") ours(name)"));
      return new LoadReport(
          edges.edges(),
          edges.load().plusNanos(loaded - start),
          edges.index().plusNanos(System.nanoTime() - loaded),
          OptionalLong.of(bytes));
    } catch (SQLException | IOException e) {
      throw failure("cannot load the graph", e);
    }
  }

  private static void loadNodes(NodeTable nodes, PostgresConnection sql)
      throws SQLException, IOException {
    sql.run(NodeTableSql.create(nodes, "text COLLATE \"C\""));
    sql.copy(
        "COPY node FROM STDIN (FORMAT csv)",
        out -> nodes.writeCsv(new BufferedWriter(new OutputStreamWriter(out, UTF_8))));
    sql.run("ALTER TABLE node ADD PRIMARY KEY (id)");
    // A key of a B-tree must fit a third of a page, which a literal of an RDF graph may not.
    boolean fits =
        Long.parseLong(sql.value("SELECT coalesce(max(octet_length(name)), 0) FROM node"))
            <= LONGEST_KEY;
    sql.run(fits ? "CREATE UNIQUE INDEX ON node (name)" : "CREATE INDEX ON node USING hash (name)");
  }

  /**
   * The sample is random, and serves all columns. Where it holds every row, equal loads get equal
   * plans, so it is as large as PostgreSQL and the memory allow.
   */
  private long statisticsTarget() {
    long target = settings.memory() / BYTES_FOR_A_SAMPLED_ROW / SAMPLED_ROWS;
    return Math.max(100, Math.min(10_000, target));
  }

  @Override
  public void redraw() throws EngineException {
    try (PostgresConnection sql = open()) {
      for (List<String> table : sql.rows(SAMPLED_TABLES.formatted(SAMPLED_ROWS))) {
        sql.run("ANALYZE " + table.get(0));
      }
    } catch (SQLException e) {
      throw failure("cannot analyze the graph", e);
    }
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return SqlDialect.postgres(statistics);
  }

  @Override
  public PostgresConnection connect() throws EngineException {
    PostgresConnection opened = open();
    try {
      if (own != null) {
        opened.searchFurther();
        opened.refuseWrites();
        if (settings.options().keySet().stream().noneMatch("plan_cache_mode"::equalsIgnoreCase)) {
          // A user's text is planned as it would be in their service.
          opened.rowsIfAllowed("RESET plan_cache_mode");
        }
      }
      return opened;
    } catch (SQLException e) {
      opened.close();
      throw failure("cannot connect", e);
    }
  }

  private PostgresConnection open() throws EngineException {
    try {
      PostgresConnection opened = PostgresConnection.open(host, schema, this::forget);
      connections.add(opened);
      try {
        data.requireOpen();
      } catch (EngineException closed) {
        opened.close();
        throw closed;
      }
      return opened;
    } catch (SQLException e) {
      throw failure("cannot connect", e);
    }
  }

  private void forget(PostgresConnection connection) {
    if (connections.remove(connection)) {
      // A backend's peak can only be read while it runs.
      host.peakMemory();
    }
  }

  @Override
  public boolean takesWrites() {
    return true;
  }

  /** At every level, one statement sees one snapshot, and each of our queries is one statement. */
  @Override
  public Isolation isolation() {
    return Isolation.SNAPSHOT;
  }

  @Override
  public boolean canRestart() {
    return host.isOwn();
  }

  @Override
  public void restart() throws EngineException {
    disconnect();
    start();
  }

  private void disconnect() {
    connections.forEach(PostgresConnection::close);
  }

  /** A backend that lost its client computes on. The schema's name marks those that are ours. */
  private void endOtherBackends(PostgresConnection sql) throws SQLException {
    sql.rows(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = session_user"
            + " AND state <> 'idle' AND pid <> pg_backend_pid() AND application_name = "
            + SqlWriter.literal(schema));
  }

  @Override
  public EngineInfo describe() throws EngineException {
    String options =
        settings.options().keySet().stream()
            .map(name -> ", lower(" + SqlWriter.literal(name) + ")")
            .collect(Collectors.joining("", "''", ""));
    Map<String, String> values = new HashMap<>();
    try (PostgresConnection sql = open()) {
      sql.rows(SETTINGS.formatted(options)).forEach(row -> values.put(row.get(0), row.get(1)));
      // The setting jit may be on even in a build that has no compiler to load.
      sql.rowsIfAllowed("SELECT pg_jit_available()::text")
          .forEach(row -> values.put("jit_available", row.get(0)));
      sql.rowsIfAllowed(BUILD).forEach(row -> values.put(row.get(0), row.get(1)));
      settings.home().ifPresent(home -> values.put("home", home.toString()));
      return new EngineInfo(sql.rows("SELECT version()").get(0).get(0), values);
    } catch (SQLException e) {
      throw failure("cannot ask the server", e);
    }
  }

  @Override
  public OptionalLong peakMemory() {
    return host.peakMemory();
  }

  @Override
  public void kill() {
    host.kill();
    disconnect();
  }

  @Override
  public synchronized void close() {
    data.close(this::disconnect);
    host.close();
  }

  /**
   * Only what a set-up made takes CASCADE. Otherwise, nothing that someone built on our tables
   * goes.
   */
  private void dropSchema() throws EngineException {
    try (PostgresConnection last = PostgresConnection.open(host, schema, this::forget)) {
      endOtherBackends(last);
      OwnLayout layout = own;
      if (layout == null || layout.setUp().isEmpty()) {
        last.rows("DROP TABLE IF EXISTS %1$s.edge, %1$s.node".formatted(schema));
        last.rows("DROP SCHEMA IF EXISTS " + schema);
      } else {
        last.rows("DROP SCHEMA IF EXISTS " + schema + " CASCADE");
      }
    } catch (SQLException e) {
      throw new EngineException(PostgresConnection.message(e), e);
    }
  }

  private EngineException failure(String what, Exception cause) {
    String message = PostgresConnection.message(cause);
    return new EngineException(settings.name() + ": " + what + ": " + message, cause);
  }
}
