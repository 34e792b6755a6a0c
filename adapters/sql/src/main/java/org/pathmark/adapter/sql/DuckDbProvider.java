package org.pathmark.adapter.sql;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Worker;
import org.pathmark.generator.InputException;

/** DuckDB, in a child JVM. */
public final class DuckDbProvider implements EngineProvider {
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
    Path driver = Artifacts.jar(DuckDbEngine.DRIVER + DuckDbEngine.DEFAULT_VERSION, progress);
    return loadFailure(Worker.command(DuckDbWorker.class, List.of(driver)));
  }

  static Optional<String> loadFailure(Command worker) throws EngineException {
    return Worker.trial(worker, List.of(DuckDbWorker.OPEN))
        .map(cause -> "DuckDB's native library cannot load (" + cause + ")");
  }

  @Override
  public Engine create(EngineSettings settings) {
    if (settings.url().isPresent()) {
      throw new InputException(settings.name() + ": DuckDB is no server, so it takes no URL");
    }
    String version = settings.version().orElse(DuckDbEngine.DEFAULT_VERSION);
    if (!version.matches("\\d+(\\.\\d+){2,3}")) {
      throw new InputException(
          "duckdb@" + version + ": write the JDBC driver's version, such as duckdb@1.5.6.0");
    }
    return new DuckDbEngine(settings, new SqlTranslator(), version);
  }
}
