package org.pathmark.harness.internal.traffic.results;

import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Percentiles in milliseconds. One that has too few samples behind it is null. */
public record Times(
    @Nullable Double p50,
    @Nullable Double p95,
    @Nullable Double p99,
    @Nullable Double p999,
    @Nullable Double max) {
  /** A histogram's values are microseconds. */
  static Times of(Histogram times) {
    return new Times(
        at(times, 50),
        at(times, 95),
        at(times, 99),
        at(times, 99.9),
        times.getTotalCount() == 0 ? null : times.getMaxValue() / 1e3);
  }

  static @Nullable Double at(Histogram times, double percentile) {
    return times.getTotalCount() < Objective.leastSamples(percentile)
        ? null
        : times.getValueAtPercentile(percentile) / 1e3;
  }
}
