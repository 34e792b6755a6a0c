package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.export.ClusterWriter;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.export.GraphWriter;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.GraphPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Generates one graph. */
@Command(
    description = {
      "Generates a graph from a configuration.",
      "The same configuration, size and seed always give the same graph."
    },
    footer = "%nExample:%n  pathmark graph bib --nodes 1M --seed 7 --out bib.nt.gz")
final class GraphCommand extends BaseCommand {
  private static final String PARQUET = "parquet";
  private static final int MAX_THREADS = 1024;
  private static final long PROGRESS_NANOS = Duration.ofSeconds(2).toNanos();

  @Mixin GraphOptions options;

  @Option(
      names = "--seed",
      paramLabel = "S",
      defaultValue = DEFAULT_SEED,
      description = "The seed (default: ${DEFAULT-VALUE}).")
  long seed;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description =
          "The file, compressed if it ends in .gz, or - for standard output. With --spark, a folder.")
  String out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "edges, ntriples, csv, neo4j or datalog; with --spark also parquet (default: by the"
              + " extensions .nt, .csv, .lp and .dl, else edges).")
  @Nullable String formatWord;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "How many threads generate (default: one for each core).")
  int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Generate part files on this Spark master, such as local[*].")
  @Nullable String master;

  private long started;
  private long nextProgress;

  @Override
  public Integer call() throws IOException {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new InputException("--threads must be between 1 and " + MAX_THREADS);
    }
    if (master != null && out.equals("-")) {
      throw new InputException("--spark writes a folder, so --out cannot be -");
    }
    GraphPlan plan = options.plan(options.load(this::warn));
    plan.warnings().forEach(this::warn);
    started = System.nanoTime();
    nextProgress = started + PROGRESS_NANOS;
    String written;
    try {
      written = master == null ? writeHere(plan) : writeOnCluster(plan, master);
    } catch (IOException failure) {
      if (out() instanceof StandardOutput standard && standard.failed()) {
        // Main says why, as for every command, unless the reader just closed its pipe.
        return ExitStatus.FAILED;
      }
      throw failure;
    }
    // The one locale for which Java need not load locale data, which would slow a small run.
    progress(
        String.format(
            Locale.US,
            "Wrote %,d nodes and %,d edges in %.1f s to %s",
            plan.nodeCount(),
            plan.edgeCount(),
            (System.nanoTime() - started) / 1e9,
            written));
    return ExitStatus.OK;
  }

  private String writeHere(GraphPlan plan) throws IOException {
    GeneratedGraph graph = GeneratedGraph.of(plan, seed);
    GraphWriter writer = new GraphWriter(threads, this::showProgress);
    if (out.equals("-")) {
      writer.write(GraphText.edges(graph, format()), StandardOutput.bytes(out()));
      return "standard output";
    }
    List<Path> files = writer.write(graph, format(), file());
    StringJoiner names = new StringJoiner(", ");
    files.forEach(file -> names.add(file.toString()));
    return names.toString();
  }

  private String writeOnCluster(GraphPlan plan, String cluster) throws IOException {
    String word = PARQUET.equalsIgnoreCase(formatWord) ? PARQUET : format().word();
    ServiceLoader.load(ClusterWriter.class)
        .findFirst()
        .orElseThrow(
            () -> new IOException("--spark needs the Spark adapter, which this build lacks"))
        .write(
            plan.schema(), plan.size(), seed, plan.matching(), word, cluster, out, this::progress);
    return out;
  }

  private Path file() {
    if (out.endsWith("/")) {
      throw new InputException(out + " is a folder; name a file to write");
    }
    if (out.contains("://")) {
      throw new InputException("--out " + out + ": only --spark can write to a URI");
    }
    try {
      return Path.of(out);
    } catch (InvalidPathException invalid) {
      throw new InputException("--out: " + invalid.getMessage(), invalid);
    }
  }

  private GraphFormat format() {
    String word = formatWord;
    if (word == null) {
      return GraphFormat.ofFile(out);
    }
    if (word.equalsIgnoreCase(PARQUET)) {
      throw new InputException("--format parquet needs --spark, for instance --spark 'local[*]'");
    }
    return GraphFormat.named(word)
        .orElseThrow(
            () ->
                new InputException(
                    "no format is named " + word + "; use edges, ntriples, csv, neo4j or datalog"));
  }

  /** Speaks less often as the run gets longer, so that a log of hours stays short. */
  private void showProgress(double done) {
    long now = System.nanoTime();
    if (now - nextProgress >= 0 && done > 0 && done < 1) {
      long elapsed = now - started;
      nextProgress = now + Math.min(30 * PROGRESS_NANOS, Math.max(PROGRESS_NANOS, elapsed / 10));
      double left = elapsed / 1e9 * (1 - done) / done;
      progress(String.format(Locale.US, "%4.1f%% written, about %,.0f s left", 100 * done, left));
    }
  }
}
