package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.harness.output.internal.RecordedCommand;
import org.pathmark.harness.output.internal.ShellCommand;
import org.pathmark.harness.report.Report;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.run.DryRun;
import org.pathmark.harness.run.Progress;
import org.pathmark.harness.run.Runner;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
final class RunCommand extends BaseCommand {
  private static final Path RUNS = Path.of("results", "runs");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss", Locale.ROOT);

  @Parameters(
      arity = "0..1",
      paramLabel = "SUITE",
      description =
          "quick (the default), regression, scale, paper, or a suite's file. A scenario's name or file"
              + " runs that scenario with the defaults.")
  private @Nullable String name;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. Default: a new one in results/runs.")
  private @Nullable Path out;

  @Option(
      names = "--resume",
      description = "Go on with the run in --out, or with the newest in results/runs.")
  private boolean resume;

  @Option(
      names = "--dry-run",
      description = "Print the plan and its time and disk space, and stop.")
  private boolean dryRun;

  @Mixin private GraphFileOptions graphFile;
  @Mixin private QueryFileOptions queryFiles;
  private final SuiteFlags flags = new SuiteFlags();

  @Override
  void addFlags(CommandSpec command) {
    flags.addTo(command, flag -> !SuiteFlags.FOR_TRAFFIC.contains(flag), Map.of());
  }

  @Override
  public Integer call() throws IOException {
    Choices choices = flags.choices();
    choices.skipRefused = queryFiles.skipRefused ? Boolean.TRUE : null;
    choices.columns = graphFile.columns;
    choices.label = graphFile.label;
    choices.header = graphFile.header;
    choices.separator = graphFile.separator;
    Suite suite = Suites.load(name, choices, this::warn);
    if (dryRun) {
      DryRun.describe(suite, this::progress).forEach(out()::println);
      return ExitStatus.OK;
    }
    Path folder = out != null ? out : resume ? newestFolder() : newFolder();
    Results results = run(suite, folder);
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

  private Results run(Suite suite, Path folder) throws IOException {
    // A program that calls Main.execute with its own writers has no use for a bar.
    OptionalInt width = out() instanceof StandardOutput ? Terminal.width() : OptionalInt.empty();
    if (width.isEmpty()) {
      return Runner.run(suite, folder, resume, new Lines());
    }
    try (RunProgressBar bar = new RunProgressBar(err(), width.getAsInt(), howToResume(folder))) {
      return Runner.run(suite, folder, resume, bar);
    }
  }

  /** Shows a run's progress where there is no terminal. */
  private final class Lines implements Progress {
    @Override
    public void accept(String line) {
      progress(line);
    }

    @Override
    public String howToResume(Path folder) {
      return RunCommand.this.howToResume(folder);
    }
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

  private static Path newFolder() {
    String stamp = LocalDateTime.now(ZoneId.systemDefault()).format(STAMP);
    Path folder = RUNS.resolve(stamp);
    for (int attempt = 2; Files.exists(folder); attempt++) {
      folder = RUNS.resolve(stamp + "-" + attempt);
    }
    return folder;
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
