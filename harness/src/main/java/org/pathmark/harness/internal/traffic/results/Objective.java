package org.pathmark.harness.internal.traffic.results;

import org.pathmark.generator.format.Numbers;
import org.pathmark.harness.report.Figures;

/** That so many percent of the requests are answered within so many milliseconds. */
public record Objective(double percentile, double ms) {
  /** Reads one such as {@code p99=200ms}, whose form has been checked. */
  public static Objective parse(String text) {
    int sign = text.indexOf('=');
    return new Objective(
        Double.parseDouble(text.substring(1, sign)),
        Numbers.duration(text.substring(sign + 1)).toNanos() / 1e6);
  }

  /**
   * The fewest samples from which a percentile is given: with so many, the slowest of them lies
   * above it 19 times in 20. That is 5 for the median, 299 for p99 and 2,995 for p99.9.
   */
  static long leastSamples(double percentile) {
    return (long) Math.ceil(Math.log(0.05) / Math.log(percentile / 100));
  }

  /** Too few requests can still miss it, if no number of quick ones up to the least would help. */
  Verdict judge(long requests, long late) {
    long least = leastSamples(percentile);
    // The small term keeps 100 - 99.9 from being less than 0.1.
    if (late > (100 - percentile + 1e-9) / 100 * Math.max(requests, least)) {
      return Verdict.MISSES;
    }
    return requests < least ? Verdict.UNDECIDED : Verdict.HOLDS;
  }

  /** Its percentile's name, such as p99. */
  String name() {
    return "p" + Figures.plain(percentile);
  }

  @Override
  public String toString() {
    return name() + " = " + Figures.plain(ms) + " ms";
  }
}
