package org.pathmark.harness.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.workload.GraphWorkloads;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadSpec;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.inputs.OwnQueries;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.suite.Dataset;
import org.pathmark.harness.suite.Suite;

/**
 * Tells what a suite would do, without fetching, starting or writing anything. It reads a graph
 * only to check a user's queries against it.
 */
public final class DryRun {
  private DryRun() {}

  /** The plan, its likely and its worst-case time, and its disk space, as lines for the user. */
  public static List<String> describe(Suite suite, Consumer<String> progress) {
    Protocol protocol = suite.protocol();
    List<String> lines = new ArrayList<>(List.of("Suite " + suite.name()));
    long graphs = 0;
    long tasks = 0;
    for (Dataset dataset : suite.datasets()) {
      List<String> workloads = new ArrayList<>();
      long own = 1;
      try {
        OwnQueries.inspect(dataset, suite.engines(), progress);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
      String where = dataset instanceof Dataset.OwnSchema ? "your own schema" : "a graph file";
      if (dataset instanceof Dataset.Generated generated) {
        own = (long) generated.sizes().size() * generated.seeds().size();
        where = "nodes " + generated.sizes() + ", seeds " + generated.seeds();
      }
      for (WorkloadSpec spec : toGenerate(dataset)) {
        workloads.add(spec.name() + " (" + spec.queries() + ")");
      }
      for (Workload workload : dataset.given()) {
        workloads.add(workload.name() + " (" + workload.queries().size() + ")");
      }
      OwnQueries.folder(dataset, suite.engines(), warning -> {})
          .ifPresent(folder -> workloads.add(folder.name() + " (" + folder.queries().size() + ")"));
      lines.add(
          "  "
              + dataset.name()
              + ": "
              + where
              + "; queries "
              + String.join(", ", workloads)
              + (dataset.starts() == 0 ? "" : "; up to " + dataset.starts() + " starts each"));
      graphs += own;
      tasks += own * queries(dataset) * Math.max(1, dataset.starts());
    }
    lines.add("Engines" + (protocol.interleave() ? ", interleaved" : ", one at a time"));
    List<ConfiguredEngine> available = new ArrayList<>();
    long styles = 0;
    long restarts = 0;
    for (ConfiguredEngine configured : Catalog.load().engines(suite, progress)) {
      configured.requireValidSettings();
      String reason = configured.unavailableReason().orElse(null);
      lines.add(
          "  " + configured.name() + ": " + (reason != null ? reason : how(configured, suite)));
      if (reason == null) {
        available.add(configured);
        styles += configured.styles().size();
        if (configured.cold(protocol.cold()) == Protocol.Cold.RESTART) {
          restarts += tasks * protocol.rounds() * configured.styles().size();
        } else if (protocol.rounds() > 1
            && configured.cold(Protocol.Cold.RESTART) == Protocol.Cold.RESTART) {
          restarts += graphs * protocol.rounds();
        }
      }
    }
    long executions = styles * tasks * protocol.rounds() * (1 + protocol.repetitions());
    lines.add(
        String.format(
            Locale.ROOT,
            "Each query: %d x (1 cold + %d warm) runs, each of at most %s",
            protocol.rounds(),
            protocol.repetitions(),
            time((double) protocol.timeoutMs())));
    lines.add(
        String.format(
            Locale.ROOT,
            "Worst case: %s for %d executions at the limit, plus %d loads and %d restarts",
            time((double) executions * protocol.timeoutMs()),
            executions,
            available.size() * graphs,
            restarts));
    if (protocol.warmsUp()) {
      long warmUps = available.size() * graphs * protocol.rounds();
      lines.add(
          String.format(
              Locale.ROOT,
              "Warm-up: at most %s more, for %d processes that get up to %s each",
              time((double) warmUps * protocol.warmUpMs()),
              warmUps,
              time((double) protocol.warmUpMs())));
    }
    if (available.stream().anyMatch(engine -> engine.styles().contains(Style.BEST))) {
      lines.add("Trials: each of a query's few texts first runs a few times, which comes on top");
    }
    if (suite.deciding() != null) {
      lines.add(
          "Further rounds: up to " + time((double) suite.deciding().budget().toMillis()) + " more");
    }
    Forecast forecast = new Forecast(suite, available);
    lines.add(
        "Likely: about "
            + time(1000 * forecast.seconds())
            + " on 2 cores, for queries like the shipped ones");
    lines.add(
        String.format(
            Locale.ROOT,
            "Disk: about %.1f GB at a time, for the engines' stores and load files",
            forecast.bytes() / 1e9));
    return lines;
  }

  /** How many queries a dataset asks for, before any starts. */
  static long queries(Dataset dataset) {
    return toGenerate(dataset).stream().mapToLong(WorkloadSpec::queries).sum()
        + dataset.given().stream().mapToLong(workload -> workload.queries().size()).sum()
        + OwnQueries.folder(dataset, List.of(), warning -> {})
            .map(folder -> folder.queries().size())
            .orElse(0);
  }

  private static List<WorkloadSpec> toGenerate(Dataset dataset) {
    if (dataset instanceof Dataset.Generated generated) {
      return generated.generate();
    }
    return dataset.given().isEmpty() && dataset.own().texts() == null
        ? List.of(GraphWorkloads.DEFAULT)
        : List.of();
  }

  private static String how(ConfiguredEngine configured, Suite suite) {
    String image = configured.spec().image();
    String place =
        configured.isUsersServer()
            ? "your server"
            : (image == null ? "" : "image " + image + ", ") + (configured.memory() >> 20) + " MiB";
    return place
        + ", cold by "
        + configured.cold(suite.protocol().cold()).label()
        + ", "
        + configured.styles().stream().map(Style::label).collect(Collectors.joining(" and "));
  }

  private static String time(double ms) {
    double seconds = ms / 1000;
    if (seconds < 1) {
      return Math.round(ms) + " ms";
    }
    return seconds < 120
        ? String.format(Locale.ROOT, "%.1f s", seconds)
        : seconds < 7200
            ? String.format(Locale.ROOT, "%.1f min", seconds / 60)
            : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }
}
