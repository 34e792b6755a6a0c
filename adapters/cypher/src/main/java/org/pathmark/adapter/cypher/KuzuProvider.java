package org.pathmark.adapter.cypher;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.embedded.EngineLibrary;

/** Kuzu, in a child JVM. */
public final class KuzuProvider implements EngineProvider {
  private static final EngineLibrary LIBRARY =
      new EngineLibrary(
          KuzuDatabase.class,
          List.of("com.kuzudb:kuzu"),
          "0.11.2",
          EngineLibrary.Storage.NATIVE,
          KuzuDatabase.OPTIONS);

  @Override
  public String name() {
    return "kuzu";
  }

  @Override
  public String language() {
    return CypherTranslator.LANGUAGE;
  }

  @Override
  public Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
    return LIBRARY.loadFailure(progress);
  }

  @Override
  public Engine create(EngineSettings settings) {
    return LIBRARY.create(
        settings,
        graph ->
            new KuzuTranslator(
                new KuzuTables(graph.labels()),
                new SearchDepth(graph, KuzuTables.MOST_DEPTH)::fits));
  }
}
