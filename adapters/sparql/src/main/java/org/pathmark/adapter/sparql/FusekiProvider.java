package org.pathmark.adapter.sparql;

import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;

/** Apache Jena Fuseki, in a child JVM or a container. */
public final class FusekiProvider implements EngineProvider {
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

  /** Apache publishes no image. These are the variables of {@code secoresearch/fuseki}. */
  @Override
  public Optional<ContainerRecipe> container() {
    return Optional.of(
        new ContainerRecipe(
            3030, Map.of("ENABLE_UPDATE", "true"), "http://{host}:{port}/ds/sparql"));
  }

  @Override
  public Engine create(EngineSettings settings) {
    return settings.url().isPresent()
        ? new RemoteEndpoint(settings)
        : new Fuseki(settings, Fuseki.BULK_FROM_EDGES);
  }
}
