package org.pathmark.adapter.sparql;

import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;

/** OpenLink Virtuoso, from the PATH or in a container. */
public final class VirtuosoProvider implements EngineProvider {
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

  /** The variable is that of {@code tenforce/virtuoso}; OpenLink's own image has none like it. */
  @Override
  public Optional<ContainerRecipe> container() {
    return Optional.of(
        new ContainerRecipe(8890, Map.of("SPARQL_UPDATE", "true"), "http://{host}:{port}/sparql"));
  }

  @Override
  public Engine create(EngineSettings settings) {
    return settings.url().isPresent() ? new RemoteEndpoint(settings) : new Virtuoso(settings);
  }
}
