package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.pathmark.harness.internal.traffic.Traffic;
import org.pathmark.harness.internal.traffic.plan.TrafficOptions;
import org.pathmark.harness.internal.traffic.results.EngineResult;
import org.pathmark.harness.internal.traffic.results.TrafficReport;
import org.pathmark.harness.internal.traffic.results.TrafficResults;
import org.pathmark.harness.report.Markup;
import org.pathmark.harness.report.Table;
import org.pathmark.harness.results.ResultWriter;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "traffic",
    description =
        "Put many clients and updates on each engine, check every answer, and judge the response times.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  pathmark traffic parts --nodes 100K --engines postgres --clients 1,4,16",
      "  pathmark traffic --graph edges.csv --queries mine.ucrpq --clients 16 \\",
      "      --rate 200 --updates 50 --slo p99=200ms",
      "  pathmark traffic --graph edges.csv --rate max --slo p99=200ms"
    })
final class TrafficCommand extends SuiteCommand {
  /** The flags of {@code run} that belong to its protocol. */
  private static final Set<String> FOR_RUN =
      Set.of(
          "--cold",
          "--repetitions",
          "--rounds",
          "--interleave",
          "--decide",
          "--threshold",
          "--skip-after-timeout",
          "--explain");

  private static final Map<String, String> OWN_HELP =
      Map.of(
          "--starts",
          "The most start nodes for each query; 0 sends queries as written. Default: 1000, or 10,000 for all together.",
          "--warm-up",
          "The most time that an engine gets to settle under load; 0 for none. Default: 60s.");

  @Option(names = "--dry-run", description = "Check the input, print the plan, and stop.")
  private boolean dryRun;

  @Override
  void addFlags(CommandSpec command) {
    flags.addTo(command, flag -> !FOR_RUN.contains(flag), OWN_HELP);
  }

  @Override
  public Integer call() throws IOException {
    Choices choices = choices();
    TrafficOptions options = TrafficOptions.of(Suites.options(name, choices), choices.starts);
    // Traffic draws its own starts, and so has a use for a seed even where the queries are given.
    choices.starts = 0;
    if (choices.graph != null
        && choices.queries != null
        && choices.seeds != null
        && choices.seeds.size() == 1) {
      choices.seeds = null;
    }
    Suite suite = Suites.load(name, choices, this::warn);
    Path folder = out != null ? out : newFolder();
    if (dryRun) {
      out().println(new Traffic(suite, options, this::progress).describe());
      return ExitStatus.OK;
    }
    ResultWriter.requireUsable(folder, false);
    try (Farewell farewell = new Farewell()) {
      TrafficResults results =
          withProgress(
              "",
              progress -> {
                Traffic traffic = new Traffic(suite, options, progress);
                progress.accept(traffic.describe());
                farewell.waitOnExit();
                return traffic.run(folder);
              });
      TrafficReport report = new TrafficReport(results);
      report.summarize(out()::println, this::print);
      out().println("Results: " + folder);
      out().println("Report:  " + report.write(folder));
      out().flush();
      return exitStatus(results);
    }
  }

  private void print(Table table) {
    List<List<String>> rows = new ArrayList<>(List.of(table.columns()));
    table
        .rows()
        .forEach(row -> rows.add(row.stream().map(cell -> Markup.oneLine(cell.text())).toList()));
    TextTable.lines(rows, 1).forEach(out()::println);
    out().println();
  }

  /** A missed objective is a result, as a timeout is. */
  private static int exitStatus(TrafficResults results) {
    List<EngineResult> engines = results.engines();
    if (engines.stream().anyMatch(EngineResult::wasWrong)) {
      return ExitStatus.WRONG;
    }
    if (engines.stream().anyMatch(EngineResult::failed)) {
      return ExitStatus.FAILED;
    }
    return engines.stream().allMatch(engine -> engine.stages().isEmpty())
        ? ExitStatus.BAD_INPUT
        : ExitStatus.OK;
  }

  /** Keeps the JVM alive after Ctrl-C until it is closed, so that the report is still written. */
  private static final class Farewell implements AutoCloseable {
    private final CompletableFuture<Boolean> reported = new CompletableFuture<>();
    private final Thread hook = new Thread(reported::join, "pathmark-report");

    void waitOnExit() {
      Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
      reported.complete(true);
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException exiting) {
        // The hook has just been released.
      }
    }
  }
}
