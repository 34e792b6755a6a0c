package org.pathmark.harness.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.harness.run.Catalog;
import picocli.CommandLine.Command;

@Command(
    name = "engines",
    description =
        "List the engines, and say why any of them cannot run here. Native libraries are fetched and tried.",
    footer = "%nExample:%n  pathmark engines")
final class EnginesCommand extends BaseCommand {
  @Override
  public Integer call() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("engine", "language", "default", "runs here"));
    for (EngineProvider provider : Catalog.load().providers()) {
      rows.add(
          List.of(
              provider.name(),
              provider.language(),
              provider.isDefault() ? "yes" : "no",
              runsHere(provider)));
    }
    TextTable.lines(rows, rows.get(0).size()).forEach(out()::println);
    return ExitStatus.OK;
  }

  private String runsHere(EngineProvider provider) {
    try {
      Optional<String> reason = provider.unavailableReason();
      return (reason.isPresent() ? reason : provider.loadFailure(this::progress))
          .map(why -> "no: " + why)
          .orElse("yes");
    } catch (EngineException notFetched) {
      return "unknown: " + notFetched.getMessage();
    }
  }
}
