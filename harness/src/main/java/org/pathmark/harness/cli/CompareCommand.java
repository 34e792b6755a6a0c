package org.pathmark.harness.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.compare.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "compare",
    description =
        "Says which queries and workloads changed between two runs; exits 1 on a regression.",
    footer =
        "%nExample:%n  pathmark compare base new --junit verdict.xml"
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
      converter = Percent.class,
      description = "The least slowdown that is a regression (default: 10%%).")
  private double threshold;

  @Option(
      names = "--drift",
      paramLabel = "PERCENT",
      defaultValue = "3%",
      converter = Percent.class,
      description =
          "How much whole runs vary on this machine, as a standard deviation (default: 3%%).")
  private double drift;

  @Option(names = "--markdown", paramLabel = "FILE", description = "Also write the output here.")
  private @Nullable Path markdown;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write JUnit XML here.")
  private @Nullable Path junit;

  @Override
  public Integer call() throws IOException {
    Comparison comparison = Comparison.of(base, next, threshold, drift);
    comparison.warnings().forEach(this::warn);
    out().print(comparison.markdown());
    write(markdown, comparison.markdown());
    write(junit, comparison.junit());
    return comparison.hasRegression() ? ExitStatus.WRONG : ExitStatus.OK;
  }

  private static void write(@Nullable Path file, String text) throws IOException {
    if (file != null) {
      Path folder = file.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text);
    }
  }

  /** Reads 10% or 10 as a tenth. A bare 0.1 might mean either, so it is refused. */
  static final class Percent implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      if (!text.strip().matches("\\d{1,6}([.,]\\d+)? ?%?")) {
        throw new TypeConversionException("'" + text + "' is no percentage, such as 10%");
      }
      double percent = Double.parseDouble(text.replace("%", "").replace(',', '.'));
      if (percent > 0 && percent < 1 && !text.contains("%")) {
        throw new TypeConversionException("'" + text + "' is ambiguous; write it with a % sign");
      }
      return percent / 100;
    }
  }
}
