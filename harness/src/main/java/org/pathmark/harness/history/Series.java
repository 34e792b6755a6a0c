package org.pathmark.harness.history;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pathmark.harness.compare.CaseIdentity;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.statistics.internal.NoiseModel;

/**
 * The times of one subject over the runs, and the changes in them.
 *
 * @param subject under the name and number that it had in the last run with a time for it
 * @param texts for a query, the hash of the text that was sent, by the position of each run that
 *     saved it
 */
record Series(Subject subject, Trend trend, List<Trend.Shift> shifts, Map<Integer, Integer> texts) {

  /** A query's logarithms of times, by the position of the run. */
  private record Times(Subject subject, Map<Integer, Double> logs, Map<Integer, Integer> texts) {
    double[] withGaps(int runs) {
      return IntStream.range(0, runs)
          .mapToDouble(run -> logs.getOrDefault(run, Double.NaN))
          .toArray();
    }
  }

  /**
   * For each engine the whole, then its workloads, then its queries.
   *
   * @param threshold the least change to report, as a fraction
   */
  static List<Series> of(List<RunTimes> runs, double threshold) {
    Map<String, Map<CaseIdentity, Times>> engines = byEngine(runs);
    double least = Math.log1p(threshold);
    List<Series> all = new ArrayList<>();
    engines.forEach(
        (engine, cases) ->
            all.addAll(
                ofEngine(
                    engine,
                    List.copyOf(cases.values()),
                    runs.size(),
                    NoiseModel.RISK / engines.size(),
                    least)));
    return all;
  }

  private static List<Series> ofEngine(
      String engine, List<Times> queries, int runs, double risk, double least) {
    Map<Subject, List<Integer>> workloads =
        IntStream.range(0, queries.size())
            .boxed()
            .collect(
                groupingBy(
                    i -> queries.get(i).subject().wholeWorkload(), LinkedHashMap::new, toList()));
    EngineTrends trends =
        EngineTrends.of(
            queries.stream().map(query -> query.withGaps(runs)).toList(),
            List.copyOf(workloads.values()),
            risk);
    List<Subject> groups = List.copyOf(workloads.keySet());
    List<GraphKey> graphs = groups.stream().map(Subject::graph).distinct().toList();
    Subject whole = new Subject(engine, graphs.size() == 1 ? graphs.get(0) : null, null, null);
    List<Series> series = new ArrayList<>(List.of(of(whole, trends.whole(), least)));
    for (int i = 0; i < groups.size(); i++) {
      series.add(of(groups.get(i), trends.groups().get(i), least));
    }
    for (int i = 0; i < queries.size(); i++) {
      Trend trend = trends.queries().get(i);
      series.add(
          new Series(queries.get(i).subject(), trend, trend.shifts(least), queries.get(i).texts()));
    }
    return series;
  }

  private static Series of(Subject subject, Trend trend, double least) {
    return new Series(subject, trend, trend.shifts(least), Map.of());
  }

  private static Map<String, Map<CaseIdentity, Times>> byEngine(List<RunTimes> runs) {
    Lineage lineage = new Lineage(runs);
    Map<String, Map<CaseIdentity, Times>> engines = new LinkedHashMap<>();
    for (int run = 0; run < runs.size(); run++) {
      for (var engine : runs.get(run).engines().entrySet()) {
        String name = lineage.of(engine.getKey());
        for (var query : engine.getValue().entrySet()) {
          RunTimes.Time time = query.getValue().time();
          if (time != null) {
            var cases = engines.computeIfAbsent(name, unused -> new LinkedHashMap<>());
            Times earlier = cases.get(query.getKey());
            Map<Integer, Double> logs = earlier == null ? new HashMap<>() : earlier.logs();
            logs.put(run, NoiseModel.log(time.ms()));
            Map<Integer, Integer> texts = earlier == null ? new HashMap<>() : earlier.texts();
            if (query.getValue().text() != 0) {
              texts.put(run, query.getValue().text());
            }
            cases.put(query.getKey(), new Times(query.getValue().subject().of(name), logs, texts));
          }
        }
      }
    }
    return engines;
  }

  /** Whether the engine is known to have been sent different texts in these two runs. */
  boolean textsDiffer(int run, int other) {
    return texts.containsKey(run)
        && texts.containsKey(other)
        && !texts.get(run).equals(texts.get(other));
  }

  boolean isQuery() {
    return subject.query() != null;
  }

  boolean hasTime(int run) {
    return !Double.isNaN(trend.series()[run]);
  }
}
