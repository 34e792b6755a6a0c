package org.pathmark.adapter.sparql;

import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;

/** Apache Jena Fuseki, in a child JVM or a container. */
public final class FusekiProvider implements ServerProvider {
  @Override
  public String name() {
    return "fuseki";
  }

  @Override
  public String language() {
    return SparqlTranslator.LANGUAGE;
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public Optional<ContainerRecipe> container() {
    return container(EngineSettings.DEFAULT_MEMORY);
  }

  /**
   * Apache publishes no image, so these are the variables of {@code secoresearch/fuseki}. Its own
   * limit of 60 s on a query is lifted, because each query brings the suite's.
   */
  @Override
  public Optional<ContainerRecipe> container(long memory) {
    Map<String, String> environment =
        Map.of(
            "ENABLE_UPDATE",
            "true",
            "QUERY_TIMEOUT",
            Integer.toString(Integer.MAX_VALUE),
            "JAVA_TOOL_OPTIONS",
            "-Xmx" + ((memory / 4 * 3) >> 20) + "m -Xss512m");
    return Optional.of(new ContainerRecipe(3030, environment, "http://{host}:{port}/ds/sparql"));
  }

  @Override
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    return settings.url().isPresent()
        ? new RemoteEndpoint(settings)
        : new Fuseki(settings, Fuseki.BULK_FROM_EDGES);
  }
}
