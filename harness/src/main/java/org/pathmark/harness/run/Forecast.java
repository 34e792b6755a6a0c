package org.pathmark.harness.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.pathmark.adapter.api.DiskUsage;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.suite.Dataset;
import org.pathmark.harness.suite.Suite;

/**
 * Estimates the time and the disk space that a suite needs, from what the shipped suites cost on a
 * machine with 2 cores. The times of a workload's queries span orders of magnitude, so they are
 * taken to be log-normal around a median that grows with the graph. Most of a run then goes to the
 * few slowest queries, and depends on the timeout.
 */
final class Forecast {
  /**
   * What one kind of engine typically costs.
   *
   * @param start the seconds for its first start
   * @param restart the seconds for a restart
   * @param settle the seconds after which its warm-up ends by itself
   * @param load the seconds to load a million edges
   * @param allPairs the seconds of the median query without a start, for each million edges
   * @param fromStart the milliseconds of the median query from a start, on a million edges
   * @param bytes the disk space for each edge, with the file from which it is loaded
   */
  record Costs(
      double start,
      double restart,
      double settle,
      double load,
      double allPairs,
      double fromStart,
      double bytes) {}

  /** The standard deviation of the logarithms of a workload's times. */
  private static final double SPREAD = 2.8;

  /** Each of these stands for an equal share of the queries, as a multiple of their median. */
  private static final double[] QUANTILES =
      IntStream.range(0, 100)
          .mapToDouble(i -> (i + 0.5) / 100)
          .map(LogNormalDistribution.of(0, SPREAD)::inverseCumulativeProbability)
          .toArray();

  /** Not every query has a start in every band. */
  private static final double STARTS_FOUND = 0.7;

  /** A trial takes so many times the query's own time, and so many seconds more. */
  private static final double TRIAL_RUNS = 10;

  private static final double TRIAL_SECONDS = 0.3;

  private static final double SECONDS_TO_PREPARE_A_MILLION_EDGES = 6;
  private static final double SECONDS_TO_DRAW_A_QUERY = 0.3;
  private static final double FILE_BYTES_OF_AN_EDGE = 25;
  private static final double BYTES_OF_AN_EMPTY_STORE = 200e6;

  private final Protocol protocol;
  private double seconds;
  private double bytes;

  Forecast(Suite suite, List<ConfiguredEngine> engines) {
    protocol = suite.protocol();
    Map<String, Costs> known = typicalCosts();
    for (Dataset dataset : suite.datasets()) {
      long drawn = DryRun.queries(dataset);
      double queries = drawn * Math.max(1, STARTS_FOUND * dataset.starts());
      for (List<Double> sizes : millionsOfEdges(dataset)) {
        seconds += drawn * SECONDS_TO_DRAW_A_QUERY;
        seconds +=
            sizes.stream().mapToDouble(size -> size * SECONDS_TO_PREPARE_A_MILLION_EDGES).sum();
        List<Double> stores = new ArrayList<>();
        for (ConfiguredEngine engine : engines) {
          Costs costs =
              Objects.requireNonNull(
                  known.getOrDefault(engine.provider().name(), known.get("other")));
          addEngine(engine, costs, sizes, queries, dataset.starts() > 0);
          if (!engine.isUsersServer()) {
            stores.add(BYTES_OF_AN_EMPTY_STORE + costs.bytes() * 1e6 * Collections.max(sizes));
          }
        }
        // A store is deleted before the next is made, unless the engines are interleaved.
        DoubleStream each = stores.stream().mapToDouble(Double::doubleValue);
        bytes = Math.max(bytes, protocol.interleave() ? each.sum() : each.max().orElse(0));
      }
    }
  }

  /** The likely length of the run, without any further rounds. */
  double seconds() {
    return seconds;
  }

  /** The most disk space that the engines' stores take at one time. */
  double bytes() {
    return bytes;
  }

  private void addEngine(
      ConfiguredEngine engine, Costs costs, List<Double> sizes, double queries, boolean started) {
    double timeout = protocol.timeoutMs() / 1e3;
    double tasks = queries * engine.styles().size() / QUANTILES.length;
    double restart = engine.cold(protocol.cold()) == Protocol.Cold.RESTART ? costs.restart() : 0;
    double warmUp = Math.min(costs.settle(), protocol.warmUpMs() / 1e3);
    double newProcess = protocol.rounds() > 1 ? costs.restart() : 0;
    boolean best = engine.styles().contains(Style.BEST);
    double smallerMedian = 0;
    for (double size : sizes) {
      seconds += costs.start() + costs.load() * size + protocol.rounds() * (newProcess + warmUp);
      double median = started ? costs.fromStart() / 1e3 * Math.sqrt(size) : costs.allPairs() * size;
      for (double quantile : QUANTILES) {
        double time = median * quantile;
        if (time <= timeout) {
          seconds += tasks * protocol.rounds() * (restart + (1 + protocol.repetitions()) * time);
          seconds += best ? tasks * Math.min(TRIAL_RUNS * time + TRIAL_SECONDS, 3 * timeout) : 0;
        } else if (!protocol.skipAfterTimeout() || smallerMedian * quantile <= timeout) {
          // The cold run and the try at a warm one time out, and so do two texts in a trial.
          seconds += tasks * (restart + (best ? 4 : 2) * timeout);
        }
      }
      smallerMedian = median;
    }
  }

  /** The graphs of each seed, in rising order. */
  private static List<List<Double>> millionsOfEdges(Dataset dataset) {
    if (dataset instanceof Dataset.Generated scenario) {
      List<Double> sizes =
          scenario.sizes().stream()
              .map(
                  nodes ->
                      GeneratedGraph.of(
                          scenario.configuration().schema(),
                          nodes,
                          scenario.seeds().get(0),
                          scenario.matching()))
              .map(graph -> graph.plan().edgeCount() / 1e6)
              .toList();
      return Collections.nCopies(scenario.seeds().size(), sizes);
    }
    Path data =
        dataset instanceof Dataset.GraphFile graph
            ? graph.graph()
            : requireNonNull(dataset.own().texts());
    long file = DiskUsage.of(data).orElse(0);
    return List.of(List.of(file / FILE_BYTES_OF_AN_EDGE / 1e6));
  }

  private static Map<String, Costs> typicalCosts() {
    try (InputStream in = Forecast.class.getResourceAsStream("typical-costs.json")) {
      return new ObjectMapper().readValue(in, new TypeReference<>() {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
