package org.pathmark.adapter.sql;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.embedded.RowDatabase;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.graph.Graph;

/** A DuckDB database in one file. Files are named relative to the engine's folder. */
final class DuckDbDatabase implements RowDatabase {
  private static final String COPY =
      """
      COPY %s FROM 'rows.csv' (FORMAT csv, AUTO_DETECT false, HEADER false, DELIMITER ',',
        QUOTE '"', ESCAPE '"', NEW_LINE '\\n', ALLOW_QUOTED_NULLS false)
      """;

  private static final Path ROWS = Path.of("rows.csv");

  private final String url;
  private final Properties options = new Properties();
  private Connection connection;
  private final AtomicReference<@Nullable Statement> running = new AtomicReference<>();

  DuckDbDatabase(Setup setup) throws SQLException {
    url = "jdbc:duckdb:" + setup.store().getFileName();
    options.put("memory_limit", setup.memory() / 1024 + "KiB");
    options.put("autoinstall_known_extensions", "false");
    // Otherwise the driver holds a whole result before it gives the first row.
    options.put("jdbc_stream_results", "true");
    options.putAll(setup.options());
    connection = DriverManager.getConnection(url, options);
  }

  @Override
  public void load(Graph graph) throws IOException, SQLException {
    try (OutputStream out = Files.newOutputStream(ROWS)) {
      EdgeCsv.write(graph, out);
    }
    run("CREATE TEMPORARY TABLE arrived (source bigint, label text, target bigint)");
    copyInto("arrived");
  }

  private void copyInto(String table) throws IOException, SQLException {
    run(COPY.formatted(table));
    Files.delete(ROWS);
  }

  @Override
  public long load(OwnLayout layout) throws Exception {
    long edges = 0;
    if (layout.graph() != null) {
      load(layout.graph());
      index();
      edges = edgeCount();
      try (Writer out = Files.newBufferedWriter(ROWS)) {
        layout.nodes().writeCsv(out);
      }
      run(NodeTableSql.create(layout.nodes(), "text"));
      copyInto("node");
      run("CREATE UNIQUE INDEX node_name ON node (name)");
    }
    layout.setUp().run(TextSyntax.SQL.escape(layout.setUp().folder().toString()), this::run);
    run("CHECKPOINT");
    return edges;
  }

  /** DuckDB joins by hashing. What helps is an order that lets a scan skip other labels. */
  @Override
  public boolean index() throws SQLException {
    run("CREATE TABLE edge AS SELECT * FROM arrived ORDER BY label, source, target");
    run("DROP TABLE arrived");
    run("CHECKPOINT");
    return true;
  }

  @Override
  public long edgeCount() throws Exception {
    return count("SELECT count(*) FROM edge").longValueExact();
  }

  @Override
  public HostedStatement prepare(String text, Result result) throws SQLException {
    return new DuckDbStatement(connection, text, result, running);
  }

  /** The parameters come in the order of their first use. */
  @Override
  public HostedStatement prepareOwn(String text, Result result) throws SQLException {
    Map<String, Integer> numbers = new HashMap<>();
    return prepare(
        TextSyntax.SQL.replace(
            text,
            Set.of(),
            name -> " $" + numbers.computeIfAbsent(name, first -> numbers.size() + 1)),
        result);
  }

  /** The driver has no way to interrupt the wait for a further row. */
  @Override
  public void cancel() throws SQLException {
    Statement statement = running.get();
    if (statement != null) {
      statement.cancel();
    }
  }

  /** Closing the database empties its buffer pool. */
  @Override
  public void reconnect() throws SQLException {
    connection.close();
    connection = DriverManager.getConnection(url, options);
  }

  @Override
  public EngineInfo describe() throws SQLException {
    Set<String> reported = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    reported.addAll(List.of("threads", "preserve_insertion_order"));
    reported.addAll(options.stringPropertyNames());
    Map<String, String> values = new HashMap<>();
    String version = "";
    try (Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT name, value, version() FROM duckdb_settings()")) {
      while (rows.next()) {
        if (reported.contains(rows.getString(1))) {
          values.put(rows.getString(1), String.valueOf(rows.getString(2)));
          version = rows.getString(3);
        }
      }
    }
    return new EngineInfo("DuckDB " + version, values);
  }

  private void run(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
