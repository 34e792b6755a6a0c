package org.pathmark.harness.internal.traffic.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.harness.internal.traffic.results.Objective;
import org.pathmark.harness.suite.Choices;

/**
 * What the user asks of traffic, beside the suite.
 *
 * @param rates requests a second; with none, each client sends as fast as it is answered
 * @param searches whether the highest rate that holds the objective is to be found
 * @param updates writes a second
 * @param weights by the name of a query or a workload
 * @param starts the most for each query; null for the default
 * @param seed of the requests on a graph file, which has no seed of its own
 */
public record TrafficOptions(
    List<Integer> clients,
    List<Double> rates,
    boolean searches,
    Duration duration,
    @Nullable Objective objective,
    int updates,
    Map<String, Double> weights,
    @Nullable Integer starts,
    long seed) {
  private static final int MOST_CLIENTS = 1000;
  private static final int MOST_RATE = 1_000_000;
  private static final int MOST_UPDATES = 10_000;
  private static final int MOST_STARTS = 100_000;

  /** Takes options whose defaults have been filled in, and the starts as the flag gave them. */
  public static TrafficOptions of(Choices options, @Nullable Integer starts) {
    List<Long> clients = requireNonNull(options.clients);
    require(
        !clients.isEmpty() && clients.stream().allMatch(n -> n >= 1 && n <= MOST_CLIENTS),
        "--clients must be from 1 to " + MOST_CLIENTS);
    List<String> given = requireNonNullElse(options.rate, List.of());
    boolean searches = given.contains("max");
    require(!searches || given.size() == 1, "--rate takes max or numbers, not both");
    require(
        !searches || options.slo != null,
        "--rate max needs an objective to hold, such as --slo p99=200ms");
    List<Double> rates =
        searches ? List.of() : given.stream().map(Double::valueOf).distinct().toList();
    Duration duration = requireNonNull(options.duration);
    require(
        duration.toMillis() >= 100 && duration.compareTo(Duration.ofDays(1)) <= 0,
        "--duration must be from 100ms to 24 hours");
    for (double rate : rates) {
      require(rate <= MOST_RATE, "--rate must be at most " + MOST_RATE);
      require(rate * duration.toMillis() >= 1000, "--rate gives no request within the --duration");
    }
    int updates = requireNonNull(options.updates);
    require(updates >= 0 && updates <= MOST_UPDATES, "--updates must be from 0 to " + MOST_UPDATES);
    require(
        starts == null || (starts >= 0 && starts <= MOST_STARTS),
        "--starts must be from 0 to " + MOST_STARTS);
    return new TrafficOptions(
        clients.stream().map(Long::intValue).distinct().toList(),
        rates,
        searches,
        duration,
        options.slo == null ? null : Objective.parse(options.slo),
        updates,
        weights(requireNonNullElse(options.weights, List.of())),
        starts,
        requireNonNull(options.seeds).get(0));
  }

  private static Map<String, Double> weights(List<String> given) {
    Map<String, Double> weights = new LinkedHashMap<>();
    for (String weight : given) {
      int sign = weight.lastIndexOf('=');
      String name = weight.substring(0, sign);
      Double earlier = weights.put(name, Double.valueOf(weight.substring(sign + 1)));
      require(earlier == null, "--weights names " + name + " twice");
    }
    return weights;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new InputException(otherwise);
    }
  }
}
