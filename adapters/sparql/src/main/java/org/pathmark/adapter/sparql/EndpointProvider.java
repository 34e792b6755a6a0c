package org.pathmark.adapter.sparql;

import java.util.Optional;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.InputException;

/** A SPARQL endpoint that the user runs. */
public final class EndpointProvider implements ServerProvider {
  private static final String NEEDS_URL = "it stands for your own server; write NAME=http://…";

  @Override
  public String name() {
    return "sparql";
  }

  @Override
  public String language() {
    return SparqlTranslator.LANGUAGE;
  }

  @Override
  public Optional<String> unavailableReason() {
    return Optional.of(NEEDS_URL);
  }

  @Override
  public boolean acceptsUrl(String url) {
    return url.matches("(?is)https?://.*");
  }

  @Override
  public boolean acceptsLoadCommand() {
    return true;
  }

  @Override
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    if (settings.url().isEmpty()) {
      throw new InputException(settings.name() + ": " + NEEDS_URL);
    }
    return new RemoteEndpoint(settings);
  }
}
