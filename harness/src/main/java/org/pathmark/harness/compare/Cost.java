package org.pathmark.harness.compare;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.Load;
import org.pathmark.harness.statistics.Uncertainty;

/**
 * What a graph costs an engine apart from its queries. A run measures each once, so the noise
 * cannot come from the data and is assumed: a share of the figure, and a fixed amount beside it.
 */
enum Cost {
  LOAD_TIME("load time", Comparison.Check.LOAD, 0.15, 30, "ms"),
  DISK("size on disk", Comparison.Check.DISK, 0.01, 0.004, "MiB"),
  MEMORY("peak memory", Comparison.Check.MEMORY, 0.15, 10, "MiB");

  private static final double MIB = 1 << 20;

  final String label;
  final Comparison.Check check;
  private final double relativeNoise;
  private final double absoluteNoise;
  private final String unit;

  Cost(
      String label,
      Comparison.Check check,
      double relativeNoise,
      double absoluteNoise,
      String unit) {
    this.label = label;
    this.check = check;
    this.relativeNoise = relativeNoise;
    this.absoluteNoise = absoluteNoise;
    this.unit = unit;
  }

  /** The verdict on two loads of a graph, if both have this figure. */
  Optional<Finding> compare(
      String engine, String graph, Load base, Load next, TimeAnalysis analysis, double risk) {
    Double before = of(base);
    Double after = of(next);
    if (before == null || after == null || before <= 0 || after <= 0) {
      return Optional.empty();
    }
    double drift = this == LOAD_TIME ? analysis.runVariance() : 0;
    Uncertainty noise = Uncertainty.assumed(variance(before) + variance(after) + drift);
    Change change = Change.of(Math.log(after / before), noise::margin, risk, analysis.threshold());
    String detail =
        Figures.rounded(before) + " " + unit + ", now " + Figures.rounded(after) + " " + unit;
    return Optional.of(
        new Finding(
            engine,
            label + " of " + graph,
            worded(change.verdict()),
            change,
            detail,
            null,
            null,
            0));
  }

  private @Nullable Double of(Load load) {
    if (this == LOAD_TIME) {
      return load.loadMs() + load.indexMs();
    }
    Long bytes = this == DISK ? load.diskBytes() : load.peakMemoryBytes();
    return bytes == null ? null : Double.valueOf(bytes / MIB);
  }

  private double variance(double figure) {
    return relativeNoise * relativeNoise + Math.pow(Math.log1p(absoluteNoise / figure), 2);
  }

  private Verdict worded(Verdict verdict) {
    if (this == LOAD_TIME) {
      return verdict;
    }
    return switch (verdict) {
      case SLOWER -> Verdict.LARGER;
      case FASTER -> Verdict.SMALLER;
      default -> verdict;
    };
  }
}
