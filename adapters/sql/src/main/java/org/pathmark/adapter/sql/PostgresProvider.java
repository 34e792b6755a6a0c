package org.pathmark.adapter.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.ContainerRecipe;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.InputException;

/** PostgreSQL: a server that Pathmark starts, or the user's own at a JDBC URL. */
public final class PostgresProvider implements ServerProvider {
  @Override
  public String name() {
    return "postgres";
  }

  @Override
  public String language() {
    return SqlTranslator.LANGUAGE;
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public Optional<String> unavailableReason() {
    if (PostgresBinaries.platform().isPresent() && PostgresAccount.choose().isPresent()) {
      return Optional.empty();
    }
    String obstacle =
        PostgresBinaries.platform().isEmpty()
            ? "there are no PostgreSQL binaries for this platform; name"
            : "PostgreSQL refuses to run as root; run as another user, install util-linux, or name";
    return Optional.of(obstacle + " a server with NAME=jdbc:postgresql://HOST/DATABASE");
  }

  @Override
  public boolean acceptsUrl(String url) {
    return url.startsWith("jdbc:postgresql:");
  }

  @Override
  public Optional<ContainerRecipe> container() {
    return container(EngineSettings.DEFAULT_MEMORY);
  }

  @Override
  public Optional<ContainerRecipe> container(long memory) {
    List<String> command = new ArrayList<>(List.of("postgres"));
    LocalPostgres.memorySettings(memory)
        .forEach((name, value) -> command.addAll(List.of("-c", name + "=" + value)));
    return Optional.of(
        new ContainerRecipe(
            5432,
            Map.of("POSTGRES_HOST_AUTH_METHOD", "trust"),
            "jdbc:postgresql://{host}:{port}/postgres?user=postgres",
            command));
  }

  @Override
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    if (settings.java().isPresent()) {
      throw new InputException(
          settings.name() + ": PostgreSQL runs on no JVM, so it takes no java");
    }
    if (settings.url().isEmpty()) {
      return new PostgresServer(settings, new LocalPostgres(settings, PostgresAccount::choose));
    }
    // The driver logs a URL that it cannot parse.
    if (settings.url().get().matches("(?is).*password=.*|[^?]*//[^?]*@.*")) {
      throw new InputException(
          settings.name()
              + ": keep credentials out of the URL; set PATHMARK_NAME_USER and"
              + " PATHMARK_NAME_PASSWORD, with the engine's name in capitals for NAME");
    }
    if (!acceptsUrl(settings.url().get())) {
      throw new InputException(settings.name() + ": the URL must start with jdbc:postgresql:");
    }
    if (settings.version().isPresent()) {
      throw new InputException(settings.name() + ": give a version or a URL, not both");
    }
    return new PostgresServer(settings, new RemotePostgres(settings));
  }
}
