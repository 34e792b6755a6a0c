package org.pathmark.harness.history;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.pathmark.harness.compare.CaseIdentity;
import org.pathmark.harness.output.internal.OutputFiles;
import org.pathmark.harness.report.Figures;

/**
 * Writes a run's warm times for two services that track benchmarks: github-action-benchmark, as its
 * tool {@code customSmallerIsBetter}, and Bencher, in the Bencher Metric Format. Neither format can
 * say that a query failed, so one without a time is left out.
 */
final class TrackerExport {
  /** Bencher's built-in measure {@code latency} is in nanoseconds. */
  private static final double NANOS_PER_MS = 1e6;

  private TrackerExport() {}

  static void write(RunTimes run, ExportNames names, Path folder) throws IOException {
    ObjectMapper json = new ObjectMapper();
    ArrayNode github = json.createArrayNode();
    ObjectNode bencher = json.createObjectNode();
    for (Map<CaseIdentity, RunTimes.Outcome> outcomes : run.engines().values()) {
      for (Map.Entry<CaseIdentity, RunTimes.Outcome> query : outcomes.entrySet()) {
        RunTimes.Outcome outcome = query.getValue();
        RunTimes.Time time = outcome.time();
        if (time == null) {
          continue;
        }
        // The services follow a benchmark by its name, so that must not depend on what else ran.
        String engine = outcome.subject().engine();
        String name = engine + ": " + names.of(query.getKey(), outcome);
        github
            .addObject()
            .put("name", name)
            .put("unit", "ms")
            .put("value", time.ms())
            .put("range", "± " + Figures.plain((time.slowestMs() - time.fastestMs()) / 2))
            .put("extra", Objects.requireNonNullElse(run.entry(engine).version(), ""));
        bencher
            .putObject(name)
            .putObject("latency")
            .put("value", Math.round(time.ms() * NANOS_PER_MS))
            .put("lower_value", Math.round(time.fastestMs() * NANOS_PER_MS))
            .put("upper_value", Math.round(time.slowestMs() * NANOS_PER_MS));
      }
    }
    OutputFiles.write(
        folder.resolve("github-action-benchmark.json"), github.toPrettyString() + "\n");
    OutputFiles.write(folder.resolve("bencher.json"), bencher.toPrettyString() + "\n");
  }
}
