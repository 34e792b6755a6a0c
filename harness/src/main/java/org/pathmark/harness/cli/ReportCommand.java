package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.pathmark.harness.internal.traffic.results.TrafficFolder;
import org.pathmark.harness.internal.traffic.results.TrafficReport;
import org.pathmark.harness.internal.traffic.results.TrafficResults;
import org.pathmark.harness.report.Report;
import org.pathmark.harness.results.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Rebuilds the summaries, the plots and the HTML report of a result folder.",
    footer = "%nExample:%n  pathmark report results/runs/nightly")
final class ReportCommand extends BaseCommand {
  @Parameters(paramLabel = "DIR", description = "The result folder. The run may be unfinished.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    if (TrafficFolder.holdsTraffic(folder)) {
      TrafficResults results = TrafficFolder.read(folder);
      TrafficFolder.writeTables(folder, results);
      out().println(new TrafficReport(results).write(folder));
    } else {
      out().println(Report.write(Results.read(folder)));
    }
    return ExitStatus.OK;
  }
}
