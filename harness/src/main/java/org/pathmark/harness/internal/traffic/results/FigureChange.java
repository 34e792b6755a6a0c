package org.pathmark.harness.internal.traffic.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * One figure of a stage in two runs. Requests that share a queue are far from independent, so the
 * noise is taken from the spread between the equal parts of each stage.
 *
 * @param logRatio how much worse it has become
 * @param error the standard error of that
 * @param freedom the degrees of freedom of that error
 */
record FigureChange(
    String figure, double base, double next, double logRatio, double error, int freedom) {
  /** The chance that a comparison of equal engines finds any change. */
  private static final double RISK = 0.05;

  private static final int LEAST_PARTS = 3;

  enum Finding {
    WORSE,
    BETTER,
    UNCHANGED,
    INCONCLUSIVE
  }

  /** The figures that both rows have enough requests for. With a rate, the throughput is given. */
  static List<FigureChange> of(Row base, Row next, boolean throughput, double drift) {
    List<FigureChange> changes = new ArrayList<>();
    if (throughput) {
      of("answers/s", base, next, Interval::perSecond, -1, drift).ifPresent(changes::add);
    }
    of("p50 ms", base, next, part -> part.response().p50(), 1, drift).ifPresent(changes::add);
    of("p99 ms", base, next, part -> part.response().p99(), 1, drift).ifPresent(changes::add);
    return changes;
  }

  private static Optional<FigureChange> of(
      String name,
      Row base,
      Row next,
      Function<Interval, @Nullable Double> figure,
      int worse,
      double drift) {
    double[] before = logs(base, figure);
    double[] after = logs(next, figure);
    if (Math.min(before.length, after.length) < LEAST_PARTS) {
      return Optional.empty();
    }
    double from = Mean.of(before).getAsDouble();
    double to = Mean.of(after).getAsDouble();
    double variance =
        Variance.of(before).getAsDouble() / before.length
            + Variance.of(after).getAsDouble() / after.length
            + 2 * drift * drift;
    return Optional.of(
        new FigureChange(
            name,
            Math.exp(from),
            Math.exp(to),
            worse * (to - from),
            Math.sqrt(variance),
            before.length + after.length - 2));
  }

  private static double[] logs(Row row, Function<Interval, @Nullable Double> figure) {
    return row.parts().stream()
        .flatMap(part -> Stream.ofNullable(figure.apply(part)))
        .filter(value -> value > 0)
        .mapToDouble(Math::log)
        .toArray();
  }

  /** A change must pass the threshold, and stand out from the noise among so many figures. */
  Finding judge(double threshold, int figures) {
    double least = Math.log1p(threshold);
    if (Math.abs(logRatio) > Math.max(least, margin(RISK / 2 / figures))) {
      return logRatio > 0 ? Finding.WORSE : Finding.BETTER;
    }
    return logRatio + margin(RISK) < least ? Finding.UNCHANGED : Finding.INCONCLUSIVE;
  }

  private double margin(double risk) {
    return TDistribution.of(freedom).inverseSurvivalProbability(risk) * error;
  }
}
