package org.pathmark.harness.results;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.results.QueryResult.Check;

/** Turns samples into one verdict a task, checking engines against each other where need be. */
final class Verdicts {
  private final Manifest manifest;
  private final Map<Task, List<Sample>> samples;

  private Verdicts(Manifest manifest, List<Sample> samples) {
    this.manifest = manifest;
    this.samples = samples.stream().collect(groupingBy(Sample::task, HashMap::new, toList()));
  }

  static Map<Task, QueryResult> of(
      Manifest manifest,
      List<SavedQuery> queries,
      Map<GraphKey, Map<QueryKey, BigInteger>> expected,
      List<Sample> samples) {
    Verdicts verdicts = new Verdicts(manifest, samples);
    Map<Task, QueryResult> results = new LinkedHashMap<>();
    for (Manifest.EngineEntry engine : manifest.engines()) {
      for (Manifest.GraphEntry graph : manifest.graphs()) {
        Map<QueryKey, BigInteger> counts = expected.getOrDefault(graph.key(), Map.of());
        for (SavedQuery query : queries) {
          Task task = new Task(engine.name(), graph.key(), query.key());
          if (verdicts.hasEnded(task)) {
            results.put(task, verdicts.judge(task, query, counts.get(query.key())));
          }
        }
      }
    }
    return results;
  }

  private List<Sample> samplesOf(Task task) {
    return samples.getOrDefault(task, List.of());
  }

  private boolean hasEnded(Task task) {
    Protocol protocol = manifest.protocol();
    return samplesOf(task).size() >= protocol.rounds() * (1 + protocol.repetitions())
        || samplesOf(task).stream().anyMatch(sample -> sample.status() != Status.OK);
  }

  private QueryResult judge(Task task, SavedQuery query, @Nullable BigInteger expected) {
    List<Sample> own = samplesOf(task);
    Sample last =
        own.stream().filter(sample -> sample.status() != Status.OK).findFirst().orElse(own.get(0));
    Status status = last.status();
    String message = last.message();
    BigInteger count = last.count();
    Check check = count != null && expected != null ? Check.EVALUATOR : Check.NONE;
    if (status == Status.OK && expected == null) {
      List<BigInteger> answers = answers(task);
      int agreeing = Collections.frequency(answers, count);
      check = answers.size() > 1 ? Check.ENGINES : Check.NONE;
      if (2 * agreeing <= answers.size()) {
        status = Status.WRONG;
        message = "the evaluator gave up, and no majority of the engines agrees: " + answers;
      }
    }
    boolean ok = status == Status.OK;
    return new QueryResult(
        task,
        query.selectivity(),
        status,
        count,
        expected,
        check,
        ok ? coldMs(own) : null,
        ok ? warmMs(own) : null,
        message,
        own);
  }

  /** One answer from each engine that gave any and did not contradict itself. */
  private List<BigInteger> answers(Task task) {
    List<BigInteger> answers = new ArrayList<>();
    for (Manifest.EngineEntry engine : manifest.engines()) {
      List<BigInteger> counts =
          samplesOf(new Task(engine.name(), task.graph(), task.query())).stream()
              .map(Sample::count)
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      if (counts.size() == 1) {
        answers.addAll(counts);
      }
    }
    return answers;
  }

  private static Double coldMs(List<Sample> samples) {
    return TrimmedMeans.mean(samples.stream().filter(Sample::cold).map(Verdicts::time).toList());
  }

  private static Double warmMs(List<Sample> samples) {
    Map<Integer, List<Double>> rounds =
        samples.stream()
            .filter(sample -> !sample.cold())
            .collect(groupingBy(Sample::round, TreeMap::new, mapping(Verdicts::time, toList())));
    return TrimmedMeans.mean(rounds.values().stream().map(TrimmedMeans::ofRuns).toList());
  }

  private static Double time(Sample sample) {
    return Objects.requireNonNull(sample.ms());
  }
}
