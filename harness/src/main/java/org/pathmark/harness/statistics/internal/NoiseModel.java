package org.pathmark.harness.statistics.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.harness.results.SpeedProbe;
import org.pathmark.harness.statistics.Moments;

/**
 * How a time varies while the engine stays the same. It works on logarithms, so a difference is a
 * ratio. Three things move a time:
 *
 * <ul>
 *   <li>The round, whose runs share a process. From {@value #FEWEST_ROUNDS} rounds on, their
 *       scatter is measured. With fewer, it is assumed to equal the drift.
 *   <li>The drift of a run as a whole. Two runs cannot reveal it, so it is assumed; a history
 *       measures it.
 *   <li>The machine's speed, as far as the probes beside the queries show it.
 * </ul>
 *
 * Sides that take turns within each round share the last two.
 */
public final class NoiseModel {
  /** The chance that any of the intervals of one report, comparison or history misses. */
  public static final double RISK = 0.05;

  /** The standard deviation of a run as a whole, unless the user knows better. */
  public static final double DRIFT = 0.03;

  /** With fewer rounds, the variance between them is too uncertain to judge by. */
  public static final int FEWEST_ROUNDS = 3;

  /** The most that a slow spell of the machine is taken to do. */
  public static final double SLOW_SPELL = Math.log(2);

  // While other programs keep the cores busy, a request gets a share of one, and waits for it.
  private static final double CONTENDED_FACTOR = 5;
  private static final double CONTENDED_WAIT_MS = 10;

  private static final double SPELL_OF_ONE_QUERY = 0.35;

  /**
   * A query needs memory and two processes, so a slow spell hits it harder than it hits a probe.
   */
  private static final double SHIFT_PER_PROBE = 2;

  /**
   * A probe may run on another core than the engine, so this share of their scatter stays unseen.
   */
  private static final double UNSEEN_SHARE = 0.2;

  /** Keeps the logarithm finite where a clock was too coarse to see any time pass. */
  private static final double SHORTEST_MS = 1e-6;

  private NoiseModel() {}

  public static double log(double ms) {
    return Math.log(Math.max(ms, SHORTEST_MS));
  }

  /** What a busy machine may do to the logarithm of a time. A probe is too short to show it. */
  public static double contention(double logMs) {
    return Math.log(CONTENDED_FACTOR + CONTENDED_WAIT_MS / Math.exp(logMs));
  }

  /** The logarithms of the times of these probes. */
  public static List<Double> logs(List<SpeedProbe> probes) {
    return probes.stream()
        .flatMap(probe -> Stream.of(probe.beforeMs(), probe.afterMs()))
        .map(NoiseModel::log)
        .toList();
  }

  /** What the rounds leave open of the difference between two sides' means. */
  public static Spread betweenRounds(List<Double> one, List<Double> other, boolean interleaved) {
    if (interleaved) {
      List<Double> differences = differences(one, other);
      return Spread.estimated(Moments.variance(differences) / one.size(), one.size() - 1);
    }
    double variance = Moments.variance(one) / one.size() + Moments.variance(other) / other.size();
    return Spread.estimated(variance, 2 * (Math.min(one.size(), other.size()) - 1));
  }

  /** Each of the other's values less its partner. */
  public static List<Double> differences(List<Double> one, List<Double> other) {
    return IntStream.range(0, one.size()).mapToObj(i -> other.get(i) - one.get(i)).toList();
  }

  /**
   * What brief spells do to the difference between two single rounds of so many queries. A spell
   * covers neighbouring queries alike, so their scatter does not show it.
   */
  public static Spread spells(int queries) {
    return Spread.assumed(SPELL_OF_ONE_QUERY * SPELL_OF_ONE_QUERY / queries);
  }

  /** What so much drift on each of two sides does to their difference. */
  public static Spread drift(double drift) {
    return Spread.assumed(2 * drift * drift);
  }

  /**
   * What the machine may have done to the difference between two separate turns, given the
   * logarithms of their probes. It never corrects a time, since an engine's own background work
   * slows a probe too.
   */
  public static Spread machine(List<Double> one, List<Double> other) {
    if (one.isEmpty() || other.isEmpty()) {
      return Spread.NONE;
    }
    double unseen = UNSEEN_SHARE * UNSEEN_SHARE * (Moments.variance(one) + Moments.variance(other));
    return Spread.assumed(unseen)
        .plus(Spread.shift(SHIFT_PER_PROBE * Math.abs(Moments.mean(other) - Moments.mean(one))));
  }
}
