package org.pathmark.adapter.sql;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.spi.ParquetReader;

/**
 * Reads Parquet with the DuckDB that is fetched as an engine. It runs in this JVM, in a database
 * that lasts only as long as the file is open.
 */
public final class DuckDbParquetReader implements ParquetReader {
  /** There is one for the JVM, since its native library is large and is never unloaded. */
  private static @Nullable Driver driver;

  @Override
  public Rows open(Path file) throws IOException {
    // DuckDB takes a path for a pattern, in which brackets make a wildcard an ordinary character.
    String pattern = file.toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]");
    Cursor rows = new Cursor(connect());
    try {
      rows.start(
          "SELECT COLUMNS(*)::VARCHAR FROM read_parquet("
              + SqlWriter.literal(pattern)
              + ", hive_partitioning = false)");
      return rows;
    } catch (SQLException fault) {
      rows.close();
      throw unreadable(fault);
    }
  }

  static Connection connect() {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    settings.setProperty("jdbc_stream_results", "true");
    try {
      return driver().connect("jdbc:duckdb:", settings);
    } catch (EngineException
        | IOException
        | ReflectiveOperationException
        | SQLException
        | LinkageError fault) {
      throw new UncheckedIOException(
          new IOException(
              "Parquet is read with DuckDB, which cannot start: " + fault.getMessage(), fault));
    }
  }

  private static synchronized Driver driver()
      throws EngineException, IOException, ReflectiveOperationException {
    if (driver == null) {
      var duckDb = DuckDbProvider.LIBRARY;
      Path jar =
          Artifacts.jar(duckDb.artifacts().get(0) + ":" + duckDb.version(), System.err::println);
      ClassLoader loader =
          new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
      driver =
          loader
              .loadClass("org.duckdb.DuckDBDriver")
              .asSubclass(Driver.class)
              .getConstructor()
              .newInstance();
    }
    return driver;
  }

  /** Further lines of DuckDB's message only repeat the statement. */
  private static IOException unreadable(SQLException fault) {
    return new IOException(
        "not valid Parquet: " + String.valueOf(fault.getMessage()).split("\n", 2)[0], fault);
  }

  private static final class Cursor implements Rows {
    private final Connection connection;
    private final List<String> names = new ArrayList<>();
    private @Nullable ResultSet result;

    Cursor(Connection connection) {
      this.connection = connection;
    }

    void start(String query) throws SQLException {
      ResultSet rows = connection.createStatement().executeQuery(query);
      for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
        names.add(rows.getMetaData().getColumnLabel(column));
      }
      result = rows;
    }

    @Override
    public List<String> names() {
      return names;
    }

    @Override
    public boolean next() throws IOException {
      try {
        return Objects.requireNonNull(result).next();
      } catch (SQLException fault) {
        throw unreadable(fault);
      }
    }

    @Override
    public String text(int column) throws IOException {
      try {
        return Objects.requireNonNullElse(Objects.requireNonNull(result).getString(column + 1), "");
      } catch (SQLException fault) {
        throw unreadable(fault);
      }
    }

    /** Closing the connection closes its statement and its result too. */
    @Override
    public void close() throws IOException {
      try {
        connection.close();
      } catch (SQLException fault) {
        throw unreadable(fault);
      }
    }
  }
}
