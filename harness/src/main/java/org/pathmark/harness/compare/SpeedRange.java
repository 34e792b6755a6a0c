package org.pathmark.harness.compare;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.Quantile;
import org.pathmark.harness.results.SpeedProbe;

/**
 * How far the machine's speed ranged during two runs. The cores of a shared machine slow down one
 * by one, and a probe may run on another core than the engine. So a probe cannot correct the time
 * of the query beside it, but all probes together show how much the machine can do to any time.
 */
final class SpeedRange {
  /** So many of the probes at either end may be flukes. */
  private static final double TAIL = 0.05;

  private SpeedRange() {}

  /** The logarithm of a slow probe's time over a fast one's, or 0 if there are no probes. */
  static double of(List<SpeedProbe> base, List<SpeedProbe> next) {
    double[] logs =
        Stream.concat(base.stream(), next.stream())
            .flatMapToDouble(probe -> DoubleStream.of(probe.beforeMs(), probe.afterMs()))
            .map(Timings::log)
            .toArray();
    if (logs.length == 0) {
      return 0;
    }
    double[] ends = Quantile.withDefaults().evaluate(logs, TAIL, 1 - TAIL);
    return ends[1] - ends[0];
  }
}
