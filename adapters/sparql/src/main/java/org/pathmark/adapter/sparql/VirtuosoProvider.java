package org.pathmark.adapter.sparql;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;

/** OpenLink Virtuoso, from the PATH or in a container. */
public final class VirtuosoProvider implements ServerProvider {
  @Override
  public String name() {
    return "virtuoso";
  }

  @Override
  public String language() {
    return SparqlTranslator.LANGUAGE;
  }

  @Override
  public Optional<String> unavailableReason() {
    return Virtuoso.server().isPresent() && Virtuoso.client().isPresent()
        ? Optional.empty()
        : Optional.of(Virtuoso.MISSING);
  }

  @Override
  public Optional<ContainerRecipe> container() {
    return container(EngineSettings.DEFAULT_MEMORY);
  }

  /**
   * These are the variables of {@code tenforce/virtuoso}. Its own limits on a query's time and
   * estimated time are lifted, because each query brings the suite's.
   */
  @Override
  public Optional<ContainerRecipe> container(long memory) {
    Map<String, String> environment = new HashMap<>();
    Virtuoso.defaults(memory)
        .forEach((name, value) -> environment.put("VIRT_" + name.replace('.', '_'), value));
    environment.put("SPARQL_UPDATE", "true");
    environment.put("VIRT_SPARQL_MaxQueryExecutionTime", "0");
    environment.put("VIRT_SPARQL_MaxQueryCostEstimationTime", "0");
    return Optional.of(new ContainerRecipe(8890, environment, "http://{host}:{port}/sparql"));
  }

  @Override
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    return settings.url().isPresent() ? new RemoteEndpoint(settings) : new Virtuoso(settings);
  }
}
