package org.pathmark.harness.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.pathmark.harness.statistics.internal.NoiseModel.log;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.SpeedProbe;
import org.pathmark.harness.results.TrimmedMeans;
import org.pathmark.harness.statistics.Moments;
import org.pathmark.harness.statistics.internal.NoiseModel;

/**
 * The warm times of one query in one run. The runs within a round share a process, its compiled
 * code and its memory layout, so a round is one observation, however many runs it has.
 *
 * @param rounds the warm runs of each round, in milliseconds
 * @param probes the logarithms of the machine's probes beside them
 */
record Timings(List<List<Double>> rounds, List<Double> probes) {
  Timings(List<List<Double>> rounds) {
    this(rounds, List.of());
  }

  Timings beside(List<SpeedProbe> taken) {
    return new Timings(rounds, NoiseModel.logs(taken));
  }

  /** One query in both runs. */
  record Pair(Timings base, Timings next) {
    double logRatio() {
      return Moments.mean(next.observations()) - Moments.mean(base.observations());
    }

    int rounds() {
      return Math.min(base.rounds().size(), next.rounds().size());
    }

    /** This pair without any rounds beyond the given number. */
    Pair first(int rounds) {
      return new Pair(base.first(rounds), next.first(rounds));
    }
  }

  /** The warm times among the samples of an ok query, whose cold runs may have timed out. */
  static Timings of(List<Sample> samples) {
    Map<Integer, List<Double>> rounds =
        samples.stream()
            .filter(sample -> !sample.cold())
            .collect(
                groupingBy(
                    Sample::round,
                    TreeMap::new,
                    mapping(sample -> Objects.requireNonNull(sample.ms()), toList())));
    return new Timings(List.copyOf(rounds.values()));
  }

  private Timings first(int count) {
    return new Timings(rounds.subList(0, Math.min(count, rounds.size())), probes);
  }

  /** The logarithm of each round's trimmed mean. */
  List<Double> observations() {
    return rounds.stream().map(runs -> log(TrimmedMeans.ofRuns(runs))).toList();
  }

  /** The logarithm of each round's fastest run. */
  List<Double> fastest() {
    return rounds.stream().map(runs -> log(Collections.min(runs))).toList();
  }

  /** The logarithm of each round's median. */
  List<Double> medians() {
    return rounds.stream().map(runs -> log(Moments.median(runs))).toList();
  }

  /** The logarithm of every run. */
  List<Double> samples() {
    return rounds.stream().flatMap(List::stream).map(NoiseModel::log).toList();
  }
}
