package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pathmark.harness.history.History;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "history",
    description =
        "Finds when times changed over many runs, and exports the last for benchmark trackers.",
    footer = "%nExample:%n  pathmark history nightly/* --out history")
final class HistoryCommand extends BaseCommand {
  @Parameters(arity = "1..*", paramLabel = "DIR", description = "Result folders, in any order.")
  private List<Path> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "OUT",
      description = "The folder for changes.csv, history.html and the exports.")
  private Path out;

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      defaultValue = "5%",
      converter = PercentConverter.class,
      description = "The least change to report (default: 5%%).")
  private double threshold;

  @Option(
      names = "--names",
      paramLabel = "KIND",
      description =
          "What the exports call a query: place (the default) is its first position in these runs,"
              + " and query is its own name or a digest, which needs no earlier run.")
  private History.Names names = History.Names.PLACE;

  @Override
  public Integer call() throws IOException {
    List<Path> runs = new ArrayList<>();
    for (Path folder : folders) {
      // A shell pattern may also match what an earlier call wrote, and a run's log.
      if (isEarlierOutput(folder) || (folders.size() > 1 && Files.isRegularFile(folder))) {
        warn(folder + " is left out: it is no result folder");
      } else {
        runs.add(folder);
      }
    }
    History history = History.of(runs, threshold);
    history.leftOut().forEach(this::warn);
    history.write(out, names);
    out().print(history.markdown());
    progress("Wrote " + out.resolve("history.html") + " and " + out.resolve("changes.csv"));
    return ExitStatus.OK;
  }

  private boolean isEarlierOutput(Path folder) throws IOException {
    return Files.isDirectory(out)
        && Files.isSameFile(folder, out)
        && !Files.exists(folder.resolve("manifest.json"));
  }
}
