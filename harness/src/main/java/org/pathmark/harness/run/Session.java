package org.pathmark.harness.run;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.results.SpeedProbe;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.run.Inputs.GraphInput;
import org.pathmark.harness.run.Inputs.KeyedQuery;

/** Takes the samples of one engine on one graph, in each of its styles. */
final class Session {
  final EngineHistory history;
  final LoadedEngine engine;

  private final GraphInput input;
  private final RunContext run;
  private final Protocol protocol;
  private final Map<QueryKey, BigInteger> expected;
  private @Nullable WarmUpRun warmUp;
  private List<Integer> positions;
  private int roundShown = -1;

  /** A session that is not yet open, whose expected counts may be filled in until it is. */
  Session(
      EngineHistory history, GraphInput input, RunContext run, Map<QueryKey, BigInteger> expected) {
    this.history = history;
    this.input = input;
    this.run = run;
    this.expected = expected;
    engine = new LoadedEngine(history, input, run);
    protocol = run.suite().protocol();
    positions = IntStream.range(0, input.queries().size()).boxed().toList();
  }

  /** From now on, warms the engine up for the queries at these positions alone. */
  void restrictTo(List<Integer> positions) {
    this.positions = positions;
  }

  /** For each style, the samples of one query, or none if it has failed. */
  List<List<Sample>> timedSamples(int position) {
    return inEachStyle(input.queries().get(position)).stream()
        .map(query -> history.timedSamples(query.task()))
        .toList();
  }

  String name() {
    return history.configured.name();
  }

  /** Every query in every style. */
  List<EngineQuery> queries() {
    return input.queries().stream().flatMap(keyed -> inEachStyle(keyed).stream()).toList();
  }

  /** Whether any sample is still to be taken. */
  boolean hasWork() {
    return !due(protocol.rounds() - 1).isEmpty();
  }

  /** Takes the cold run of a query and, where there is no warm-up, its warm runs straight after. */
  void timeCold(int position, int round) throws EngineException, IOException {
    for (EngineQuery query : inTurn(position, round)) {
      if (history.isColdDue(query.task(), round)) {
        run.meter().show(activity(protocol.warmsUp() ? "cold runs" : "timing"));
        engine.coolFor(query, round);
        Optional<SentText> text = round == 0 ? engine.text(query) : Optional.empty();
        if (text.isPresent()) {
          run.writer().text(text.get());
        }
        take(query, position, protocol.warmsUp() ? 1 : 1 + protocol.repetitions(), null);
      }
    }
  }

  /** Warms the engine up for the queries that are due, unless it is still warm. */
  void warmUp(int round) throws EngineException, IOException {
    if (warmUp != null && warmUp.stillHolds(round)) {
      return;
    }
    List<EngineQuery> due = due(round);
    if (!due.isEmpty()) {
      warmUp = new WarmUpRun(this, input, run, round);
      warmUp.run(due);
    }
  }

  /** Takes the warm runs of a query, after another warm-up if a fault has cost the last. */
  void timeWarm(int position, int round) throws EngineException, IOException {
    for (EngineQuery query : inTurn(position, round)) {
      if (history.isDue(query.task(), round)) {
        warmUp(round);
      }
      // The warm-up may have ended the query, by a wrong answer.
      if (warmUp != null && history.isDue(query.task(), round)) {
        run.meter().show(activity("warm runs"));
        take(query, position, protocol.repetitions(), warmUp.settled(query));
      }
    }
  }

  /** Executes a query once, and checks its answer. */
  Execution execute(EngineQuery query) {
    BigInteger right = expected.get(query.task().query());
    // Where the evaluator gave up, an engine must at least agree with itself.
    return engine.execute(query, right != null ? right : history.firstCount(query.task()));
  }

  String activity(String phase) {
    return name() + ": " + phase + " on " + input.title();
  }

  /** Takes so many samples, or fewer if one is not ok. */
  private void take(EngineQuery query, int position, int runs, @Nullable Boolean settled)
      throws EngineException, IOException {
    Execution last;
    Sample sample;
    int taken = 0;
    double beforeMs = FixedWork.ms();
    do {
      last = execute(query);
      sample = history.record(query.task(), last, settled);
    } while (last.status() == Status.OK && ++taken < runs);
    if (last.status() == Status.OK && !sample.cold()) {
      run.writer().probe(new SpeedProbe(query.task(), sample.round(), beforeMs, FixedWork.ms()));
    }
    run.writer().sync();
    int passes = protocol.warmsUp() ? 2 : 1;
    run.meter().timed(name(), 1.0 / passes / input.queries().size() / history.entries().size());
    report(sample, position);
    engine.cleanUpAfter(last);
  }

  /** A line for each query; over several rounds, one for each round and each failure. */
  private void report(Sample last, int position) {
    Task task = last.task();
    String start =
        String.format(
            Locale.ROOT,
            "%s: [%d/%d] %s %d: %s",
            task.engine(),
            position + 1,
            input.queries().size(),
            task.query().workload(),
            task.query().query(),
            last.status().label());
    if (last.status() != Status.OK) {
      String line =
          start
              + (last.count() == null ? "" : ", count " + last.count())
              + (last.message().isEmpty() ? "" : ", " + last.message());
      if (last.status() == Status.UNSUPPORTED) {
        run.progress().routine(line);
      } else {
        run.progress().accept(line);
      }
    } else if (protocol.rounds() == 1 && last.round() == 0) {
      run.progress()
          .routine(
              String.format(
                  Locale.ROOT,
                  "%s, count %d, %s run %.1f ms",
                  start,
                  last.count(),
                  last.cold() ? "cold" : "last",
                  last.ms()));
    } else if (roundShown != last.round() && last.round() < protocol.rounds()) {
      roundShown = last.round();
      run.progress().routine(name() + ": round " + (last.round() + 1) + " of " + protocol.rounds());
    }
  }

  private List<EngineQuery> due(int round) {
    return positions.stream()
        .flatMap(position -> inEachStyle(input.queries().get(position)).stream())
        .filter(query -> history.isDue(query.task(), round))
        .toList();
  }

  /**
   * A query in each style. The second finds data in caches that the first has filled, so the styles
   * take turns at going first, from query to query and from round to round.
   */
  private List<EngineQuery> inTurn(int position, int round) {
    List<EngineQuery> styles = new ArrayList<>(inEachStyle(input.queries().get(position)));
    Collections.rotate(styles, position + round);
    return styles;
  }

  private List<EngineQuery> inEachStyle(KeyedQuery keyed) {
    ConfiguredEngine configured = history.configured;
    return configured.styles().stream()
        .map(
            style ->
                new EngineQuery(
                    new Task(configured.name(style), input.key(), keyed.key()),
                    keyed.query(),
                    style))
        .toList();
  }
}
