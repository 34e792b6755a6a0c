package org.pathmark.adapter.sql;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.embedded.EngineLibrary;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.InputException;

/** DuckDB, in a child JVM. */
public final class DuckDbProvider implements ServerProvider {
  static final EngineLibrary LIBRARY =
      new EngineLibrary(
          DuckDbDatabase.class,
          List.of("org.duckdb:duckdb_jdbc"),
          "2.0.0.1",
          EngineLibrary.Storage.NATIVE,
          List.of("*"));

  @Override
  public String name() {
    return "duckdb";
  }

  @Override
  public String language() {
    return SqlTranslator.LANGUAGE;
  }

  @Override
  public Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
    return LIBRARY
        .loadFailure(progress)
        .map(cause -> "DuckDB's native library cannot load (" + cause + ")");
  }

  @Override
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    String version = settings.version().orElse(LIBRARY.version());
    if (!version.matches("\\d+(\\.\\d+){2,3}")) {
      throw new InputException(
          "duckdb@" + version + ": write the JDBC driver's version, such as duckdb@1.5.6.0");
    }
    return LIBRARY.server(settings, (graph, statistics) -> SqlDialect.duckDb(statistics));
  }
}
