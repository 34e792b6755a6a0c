package org.pathmark.adapter.gremlin;

import java.util.List;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.embedded.EngineLibrary;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;

/** Apache TinkerPop's in-memory graph, in a child JVM. */
public final class TinkerGraphProvider implements ServerProvider {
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
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    return LIBRARY.server(settings, (graph, statistics) -> GremlinTranslator.dialect(statistics));
  }
}
