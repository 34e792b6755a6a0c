package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.harness.output.internal.RecordedCommand;
import org.pathmark.harness.output.internal.ShellCommand;
import org.pathmark.harness.report.Report;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.run.DryRun;
import org.pathmark.harness.run.Runner;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Start the engines, load the graphs, time the queries and check every answer.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  pathmark run",
      "  pathmark run bib --nodes 2K,4K --engines postgres,duckdb --timeout 10s",
      "  pathmark run --style both --warm-up 2m",
      "  pathmark run scale --nodes 10M --engines postgres,duckdb",
      "  pathmark run --graph edges.csv",
      "  pathmark run --graph edges.csv --texts my-queries --engines postgres,neo4j",
      "  pathmark run --graph edges.csv --queries mine.ucrpq --out first-try"
    })
final class RunCommand extends SuiteCommand {
  @Option(
      names = "--resume",
      description = "Go on with the run in --out, or with the newest in results/runs.")
  private boolean resume;

  @Option(
      names = "--dry-run",
      description = "Print the plan and its time and disk space, and stop.")
  private boolean dryRun;

  @Override
  void addFlags(CommandSpec command) {
    flags.addTo(command, flag -> !SuiteFlags.FOR_TRAFFIC.contains(flag), Map.of());
  }

  @Override
  public Integer call() throws IOException {
    Suite suite = Suites.load(name, choices(), this::warn);
    if (dryRun) {
      DryRun.describe(suite, this::progress).forEach(out()::println);
      return ExitStatus.OK;
    }
    Path folder = out != null ? out : resume ? newestFolder() : newFolder();
    Results results =
        withProgress(howToResume(folder), progress -> Runner.run(suite, folder, resume, progress));
    RecordedCommand.write(
        folder,
        argumentsByFlag().stream().filter(word -> !word.matches("(?s)--out=.*|--resume")).toList());
    RunSummary.lines(results, suite, name).forEach(out()::println);
    out().println();
    out().println("Results: " + folder);
    out().println("Report:  " + Report.write(results));
    if (suite.deciding() != null) {
      printComparisons(results, suite.deciding().threshold());
    }
    return exitStatus(results);
  }

  private void printComparisons(Results results, double threshold) {
    List<String> sides =
        results.manifest().engines().stream().map(e -> results.folder() + ":" + e.name()).toList();
    for (String side : sides.subList(1, sides.size())) {
      ShellCommand compare = new ShellCommand("compare").path(sides.get(0)).path(side);
      out().println("Verdicts: " + compare.percent("--threshold", threshold));
    }
  }

  /** The user's own command, with the flags for resuming that it lacks. */
  private String howToResume(Path folder) {
    return "To go on: "
        + new ShellCommand("run")
            .words(resume ? List.of() : List.of("--resume"))
            .add("--out", out == null ? folder : null)
            .words(arguments());
  }

  /** A wrong answer outranks a failed engine. A timeout is neither. */
  static int exitStatus(Results results) {
    if (ended(results, Status.WRONG)) {
      return ExitStatus.WRONG;
    }
    boolean failed =
        ended(results, Status.ERROR)
            || !results.manifest().faults().isEmpty()
            || results.manifest().engines().stream().anyMatch(engine -> engine.failure() != null);
    return failed ? ExitStatus.FAILED : ExitStatus.OK;
  }

  private static boolean ended(Results results, Status status) {
    return results.queries().stream().anyMatch(query -> query.status() == status);
  }

  private static Path newestFolder() throws IOException {
    try (Stream<Path> folders = Files.isDirectory(RUNS) ? Files.list(RUNS) : Stream.empty()) {
      return folders
          .filter(folder -> String.valueOf(folder.getFileName()).matches("\\d{4}-[\\d-]+"))
          .max(Comparator.naturalOrder())
          .orElseThrow(
              () -> new InputException(RUNS + " holds no run to resume; name one with --out"));
    }
  }
}
