package org.pathmark.adapter.gremlin;

import java.util.List;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.embedded.EngineLibrary;

/** Apache TinkerPop's in-memory graph, in a child JVM. */
public final class TinkerGraphProvider implements EngineProvider {
  private static final EngineLibrary LIBRARY =
      new EngineLibrary(
          TinkerGraphDatabase.class,
          List.of("org.apache.tinkerpop:tinkergraph-gremlin"),
          "3.8.1",
          EngineLibrary.Storage.HEAP,
          List.of());

  @Override
  public String name() {
    return "tinkergraph";
  }

  @Override
  public String language() {
    return GremlinTranslator.LANGUAGE;
  }

  @Override
  public Engine create(EngineSettings settings) {
    return LIBRARY.create(settings, graph -> new GremlinTranslator());
  }
}
