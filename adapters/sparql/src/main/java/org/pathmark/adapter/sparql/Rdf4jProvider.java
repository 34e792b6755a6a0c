package org.pathmark.adapter.sparql;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.embedded.EngineLibrary;

/** Eclipse RDF4J with its LMDB store, in a child JVM. */
public final class Rdf4jProvider implements EngineProvider {
  private static final EngineLibrary LIBRARY =
      new EngineLibrary(
          Rdf4jDatabase.class,
          List.of("org.eclipse.rdf4j:rdf4j-sail-lmdb", "org.eclipse.rdf4j:rdf4j-repository-sail"),
          "5.2.0",
          EngineLibrary.Storage.MAPPED_FILES,
          List.of(Rdf4jDatabase.INDEXES));

  @Override
  public String name() {
    return "rdf4j";
  }

  @Override
  public String language() {
    return SparqlTranslator.LANGUAGE;
  }

  @Override
  public Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
    return LIBRARY.loadFailure(progress);
  }

  @Override
  public Engine create(EngineSettings settings) {
    return LIBRARY.create(settings, graph -> new SparqlTranslator(new Rdf4jDialect(), null));
  }
}
