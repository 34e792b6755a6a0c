package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.run.Progress;
import org.pathmark.harness.suite.Choices;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands share that take a suite and write a result folder. */
abstract class SuiteCommand extends BaseCommand {
  static final Path RUNS = Path.of("results", "runs");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss", Locale.ROOT);

  @Parameters(
      arity = "0..1",
      paramLabel = "SUITE",
      description =
          "quick (the default), regression, scale, paper, or a suite's file. A scenario's name or file"
              + " runs that scenario with the defaults.")
  @Nullable String name;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. Default: a new one in results/runs.")
  @Nullable Path out;

  @Mixin private GraphFileOptions graphFile;
  @Mixin private QueryFileOptions queryFiles;

  final SuiteFlags flags = new SuiteFlags();

  /** Long work that tells how it is going. */
  @FunctionalInterface
  interface Work<T> {
    T run(Progress progress) throws IOException;
  }

  /** What all the flags say. */
  final Choices choices() {
    Choices choices = flags.choices();
    choices.skipRefused = queryFiles.skipRefused ? Boolean.TRUE : null;
    choices.columns = graphFile.columns;
    choices.label = graphFile.label;
    choices.header = graphFile.header;
    choices.separator = graphFile.separator;
    return choices;
  }

  /** Does the work under a bar on a terminal, and with plain lines elsewhere. */
  final <T> T withProgress(String howToResume, Work<T> work) throws IOException {
    // A program that calls Main.execute with its own writers has no use for a bar.
    OptionalInt width = out() instanceof StandardOutput ? Terminal.width() : OptionalInt.empty();
    if (width.isPresent()) {
      try (RunProgressBar bar = new RunProgressBar(err(), width.getAsInt(), howToResume)) {
        return work.run(bar);
      }
    }
    return work.run(
        new Progress() {
          @Override
          public void accept(String line) {
            progress(line);
          }

          @Override
          public String howToResume(Path folder) {
            return howToResume;
          }
        });
  }

  static Path newFolder() {
    String stamp = LocalDateTime.now(ZoneId.systemDefault()).format(STAMP);
    Path folder = RUNS.resolve(stamp);
    for (int attempt = 2; Files.exists(folder); attempt++) {
      folder = RUNS.resolve(stamp + "-" + attempt);
    }
    return folder;
  }
}
