package org.pathmark.harness.results;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.results.QueryResult.Check;
import org.pathmark.harness.results.Witnesses.Witness;

/** Turns samples into one verdict a task, checking engines against each other where need be. */
final class Verdicts {
  /** Warm runs fell if their first half took this many times as long as their second. */
  private static final double FALL = 1.15;

  /** With fewer warm runs than this, a fall cannot be told from chance. */
  private static final int FEWEST_TO_JUDGE = 5;

  /** The first edition of the timing in which a cold timeout does not end a query. */
  private static final int RETRIES_COLD_TIMEOUTS = 3;

  private final Manifest manifest;
  private final Map<ProcessRound, Double> floors = new HashMap<>();
  private final Map<Task, List<Sample>> samples;

  private record ProcessRound(String engine, GraphKey graph, int round, int process) {}

  private Verdicts(Manifest manifest, List<Sample> samples, List<WarmUp> warmUps) {
    for (WarmUp one : warmUps) {
      if (one.floorMs() != null) {
        floors.put(
            new ProcessRound(one.engine(), one.graph(), one.round(), one.process()), one.floorMs());
      }
    }
    this.manifest = manifest;
    this.samples = samples.stream().collect(groupingBy(Sample::task, HashMap::new, toList()));
  }

  static Map<Task, QueryResult> of(
      Manifest manifest,
      List<SavedQuery> queries,
      BiFunction<GraphKey, QueryKey, Optional<BigInteger>> expected,
      List<Sample> samples,
      List<WarmUp> warmUps) {
    Verdicts verdicts = new Verdicts(manifest, samples, warmUps);
    Map<Task, QueryResult> results = new LinkedHashMap<>();
    for (Manifest.EngineEntry engine : manifest.engines()) {
      for (Manifest.GraphEntry graph : manifest.graphs()) {
        for (SavedQuery query : queries) {
          Task task = new Task(engine.name(), graph.key(), query.key());
          if (verdicts.hasEnded(task)) {
            BigInteger count = expected.apply(graph.key(), query.key()).orElse(null);
            results.put(task, verdicts.judge(engine, task, query, count));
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
        || samplesOf(task).stream().anyMatch(this::ends);
  }

  private boolean ends(Sample sample) {
    return manifest.timing() < RETRIES_COLD_TIMEOUTS
        ? sample.status() != Status.OK
        : sample.endsItsQuery();
  }

  private QueryResult judge(
      Manifest.EngineEntry engine, Task task, SavedQuery query, @Nullable BigInteger expected) {
    List<Sample> own = samplesOf(task);
    Sample last = own.stream().filter(this::ends).findFirst().orElse(own.get(own.size() - 1));
    if (last.status() == Status.SKIPPED && !last.cold()) {
      // The try at a warm time was left out, so the cold timeout stands.
      last = own.get(own.indexOf(last) - 1);
    }
    Status status = last.status();
    String message = last.message();
    BigInteger count = last.count();
    Check check = count != null && expected != null ? Check.EVALUATOR : Check.NONE;
    Integer independent = null;
    Sample.Detail detail = last.detail();
    if (detail != null && status == Status.OK) {
      Map<Manifest.EngineEntry, List<Sample>> all = new LinkedHashMap<>();
      manifest
          .engines()
          .forEach(
              each -> all.put(each, samplesOf(new Task(each.name(), task.graph(), task.query()))));
      DetailedVerdict verdict = DetailedVerdict.of(own, all);
      status = verdict.objection() == null ? Status.OK : Status.WRONG;
      message = requireNonNullElse(verdict.objection(), "");
      check = verdict.checked();
      count = verdict.count();
      expected = check == Check.EVALUATOR || check == Check.EXPECTED ? count : null;
      independent = verdict.witnesses();
    } else if (detail != null) {
      check = detail.checked();
    } else if (status == Status.OK && expected == null && count != null) {
      Witnesses witnesses = new Witnesses(answers(task));
      check = witnesses.severalEngines() ? Check.ENGINES : Check.NONE;
      independent = witnesses.independent(count);
      String objection = witnesses.objection(count);
      status = objection == null ? Status.OK : Status.WRONG;
      message = objection == null ? witnesses.caveat(count) : objection;
    }
    boolean ok = status == Status.OK;
    boolean coldOk = own.stream().allMatch(sample -> sample.status() == Status.OK);
    if (ok && !coldOk) {
      message = "the cold run timed out" + (message.isEmpty() ? "" : "; " + message);
    }
    Boolean settled = null;
    if (ok && manifest.protocol().warmsUp()) {
      settled = warmRounds(own).stream().allMatch(Verdicts::settled);
    }
    return new QueryResult(
        task,
        query.selectivity(),
        status,
        count,
        expected,
        check,
        ok && coldOk ? coldMs(own) : null,
        ok ? warmMs(own) : null,
        message,
        own,
        settled,
        ok ? floorMs(engine, own) : null,
        independent);
  }

  /** One answer from each engine that gave any and did not contradict itself. */
  private List<Witness> answers(Task task) {
    List<Witness> answers = new ArrayList<>();
    for (Manifest.EngineEntry engine : manifest.engines()) {
      List<BigInteger> counts =
          samplesOf(new Task(engine.name(), task.graph(), task.query())).stream()
              .map(Sample::count)
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      if (counts.size() == 1) {
        answers.add(new Witness(engine, counts.get(0)));
      }
    }
    return answers;
  }

  private static Double coldMs(List<Sample> samples) {
    return TrimmedMeans.mean(samples.stream().filter(Sample::cold).map(Verdicts::time).toList());
  }

  private static Double warmMs(List<Sample> samples) {
    return TrimmedMeans.mean(
        warmRounds(samples).stream().map(round -> TrimmedMeans.ofRuns(times(round))).toList());
  }

  /**
   * The warm-up's finding or, for a query that was too slow for it, that of the runs themselves.
   */
  private static boolean settled(List<Sample> round) {
    Boolean found = round.get(0).settled();
    if (found != null) {
      return found;
    }
    int runs = round.size();
    // The first run is passed over, because it fills the caches that the last reconnect cleared.
    int half = (runs - 1) / 2;
    List<Double> times = times(round);
    return runs >= FEWEST_TO_JUDGE
        && TrimmedMeans.mean(times.subList(1, 1 + half))
            <= FALL * TrimmedMeans.mean(times.subList(runs - half, runs));
  }

  private @Nullable Double floorMs(Manifest.EngineEntry engine, List<Sample> samples) {
    List<Double> known =
        warmRounds(samples).stream()
            .map(round -> round.get(0))
            .map(
                first ->
                    new ProcessRound(
                        engine.engine(), first.task().graph(), first.round(), first.process()))
            .map(floors::get)
            .filter(Objects::nonNull)
            .toList();
    return known.isEmpty() ? null : TrimmedMeans.mean(known);
  }

  private static List<List<Sample>> warmRounds(List<Sample> samples) {
    return List.copyOf(
        samples.stream()
            .filter(sample -> !sample.cold())
            .collect(groupingBy(Sample::round, TreeMap::new, toList()))
            .values());
  }

  private static List<Double> times(List<Sample> samples) {
    return samples.stream().map(Verdicts::time).toList();
  }

  private static Double time(Sample sample) {
    return Objects.requireNonNull(sample.ms());
  }
}
