package org.pathmark.adapter.datalog;

import java.util.Optional;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.InputException;

/** The clingo that is on the PATH. */
public final class ClingoProvider implements ServerProvider {
  @Override
  public String name() {
    return "clingo";
  }

  @Override
  public String language() {
    return DatalogTranslator.LANGUAGE;
  }

  @Override
  public Optional<String> unavailableReason() {
    return Command.find("clingo").isPresent()
        ? Optional.empty()
        : Optional.of("clingo is not on the PATH; install it (Debian's package is gringo)");
  }

  @Override
  public Server server(EngineSettings settings) {
    if (Stream.of(settings.url(), settings.version(), settings.home(), settings.java())
        .anyMatch(Optional::isPresent)) {
      throw new InputException(
          settings.name()
              + ": clingo comes from the PATH, so it takes no URL and no version, home or java");
    }
    return new ClingoServer(settings);
  }
}
