package org.pathmark.harness.compare;

import java.util.List;
import org.pathmark.harness.results.TrimmedMeans;

/**
 * The warm times of one query in one run. The runs within a round share a process, its compiled
 * code and its memory layout, so a round is one observation, however many runs it has.
 *
 * @param rounds the warm runs of each round, in milliseconds
 */
record Timings(List<List<Double>> rounds) {
  /** Keeps the logarithm finite where a clock was too coarse to see any time pass. */
  private static final double SHORTEST_MS = 1e-6;

  /** The logarithm of each round's trimmed mean. */
  List<Double> observations() {
    return rounds.stream().map(runs -> log(TrimmedMeans.ofRuns(runs))).toList();
  }

  /** The logarithm of every run. */
  List<Double> samples() {
    return rounds.stream().flatMap(List::stream).map(Timings::log).toList();
  }

  private static double log(double ms) {
    return Math.log(Math.max(ms, SHORTEST_MS));
  }
}
