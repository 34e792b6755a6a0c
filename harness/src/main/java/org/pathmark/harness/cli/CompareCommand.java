package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.harness.compare.Comparison;
import org.pathmark.harness.internal.traffic.results.TrafficComparison;
import org.pathmark.harness.output.internal.OutputFiles;
import org.pathmark.harness.report.Page;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description =
        "Says which queries and workloads changed between two runs; exits 1 on a regression.",
    footer =
        "%nExample:%n  pathmark compare base new --junit verdict.xml --html verdict.html"
            + "%n  pathmark compare both:postgres both:duckdb")
final class CompareCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "BASE", description = "A result folder, or DIR:ENGINE.")
  private String base;

  @Parameters(index = "1", paramLabel = "NEW", description = "The one to judge, in the same form.")
  private String next;

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      defaultValue = "10%",
      converter = PercentConverter.class,
      description = "The least slowdown that is a regression (default: 10%%).")
  private double threshold;

  @Option(
      names = "--drift",
      paramLabel = "PERCENT",
      defaultValue = "3%",
      converter = PercentConverter.class,
      description =
          "How much whole runs vary on this machine, as a standard deviation (default: 3%%).")
  private double drift;

  @Option(names = "--markdown", paramLabel = "FILE", description = "Also write the output here.")
  private @Nullable Path markdown;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML here.")
  private @Nullable Path junit;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page here, with the saved plans of each query that got worse.")
  private @Nullable Path html;

  @Option(
      names = "--fail-on",
      paramLabel = "CHECK",
      split = ",",
      description = "Also exit 1 on any of: inconclusive, work, load, disk, memory.")
  private Set<Comparison.Check> checks = new HashSet<>();

  @Override
  public Integer call() throws IOException {
    if (TrafficComparison.isTraffic(base) || TrafficComparison.isTraffic(next)) {
      return compareTraffic();
    }
    Comparison comparison = Comparison.of(base, next, threshold, drift, checks);
    comparison.warnings().forEach(this::warn);
    out().print(comparison.markdown());
    write(markdown, comparison.markdown());
    write(junit, comparison.junit());
    if (html != null) {
      OutputFiles.write(html, comparison::writeHtml);
    }
    if (!comparison.hasRegression() && comparison.baseFailed()) {
      return ExitStatus.FAILED;
    }
    return comparison.passes() ? ExitStatus.OK : ExitStatus.WRONG;
  }

  private int compareTraffic() throws IOException {
    if (junit != null || !Set.of(Comparison.Check.INCONCLUSIVE).containsAll(checks)) {
      throw new InputException(
          "traffic folders take no --junit, and no --fail-on but inconclusive");
    }
    TrafficComparison comparison = new TrafficComparison(base, next, threshold, drift, this::warn);
    Page page = comparison.page();
    out().print(page.markdown());
    write(markdown, page.markdown());
    if (html != null) {
      OutputFiles.write(html, page::writeHtml);
    }
    boolean fails = comparison.hasRegression() || (!checks.isEmpty() && !comparison.isConclusive());
    return fails ? ExitStatus.WRONG : ExitStatus.OK;
  }

  private static void write(@Nullable Path file, String text) throws IOException {
    if (file != null) {
      OutputFiles.write(file, text);
    }
  }
}
