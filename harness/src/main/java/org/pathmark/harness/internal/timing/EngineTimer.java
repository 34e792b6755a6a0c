package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.FileNames;
import org.pathmark.harness.internal.engines.LoadableGraph;
import org.pathmark.harness.internal.engines.OtherPrograms;
import org.pathmark.harness.internal.engines.ProcessorReading;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.internal.inputs.Inputs.KeyedQuery;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.results.Contention;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.SpeedProbe;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.results.Work;

/** Takes the samples of one engine on one graph, in each of its styles. */
final class EngineTimer {
  /** A log needs a sign of life, and not a line for each query. */
  private static final Duration BETWEEN_LINES = Duration.ofSeconds(15);

  private static final double COUNT_TWICE_BELOW_MS = 1000;

  final SampleLog log;
  final SupervisedEngine engine;
  final QuerySender sender;

  private final GraphInput input;
  private final RunContext run;
  private final Protocol protocol;
  private final EngineRecorder recorder;
  private @Nullable WarmUpRun warmUp;
  private List<Integer> positions;
  private int roundShown = -1;
  private long lastLine = System.nanoTime();
  private int lastRound = -1;
  private boolean lost;

  /** The engine is not yet open, and the right answers need not be known until it is. */
  EngineTimer(
      SampleLog log,
      GraphInput input,
      LoadableGraph graph,
      RunContext run,
      RightAnswers answers,
      ChosenForms forms) {
    this.log = log;
    this.input = input;
    this.run = run;
    recorder = new EngineRecorder(log, input, run);
    engine = new SupervisedEngine(log.configured, graph, run.supervisor(), recorder);
    sender = new QuerySender(engine, log, run, answers, forms);
    protocol = run.suite().protocol();
    positions = IntStream.range(0, input.queries().size()).boxed().toList();
    queries().forEach(query -> run.writer().earlierText(query.task()).ifPresent(sender::resume));
  }

  /** Whether the engine has failed for good on this graph. */
  boolean isLost() {
    return lost;
  }

  /** Goes on without the engine, for this reason. */
  void lose(String why) throws IOException {
    lost = true;
    run.notice(name() + ": failed " + log.fail("on " + input.title() + ": " + why));
    engine.close();
    run.manifest().save(null);
  }

  /** From now on, warms the engine up for the queries at these positions alone. */
  void restrictTo(List<Integer> positions) {
    this.positions = positions;
  }

  /** For each style, the samples of one query, or none if it or the engine has failed. */
  List<List<Sample>> timedSamples(int position) {
    return inEachStyle(input.queries().get(position)).stream()
        .map(query -> lost ? List.<Sample>of() : log.timedSamples(query.task()))
        .toList();
  }

  String name() {
    return log.configured.firstName();
  }

  /** Every query in every style. */
  List<EngineQuery> queries() {
    return input.queries().stream().flatMap(keyed -> inEachStyle(keyed).stream()).toList();
  }

  /** Whether any sample is still to be taken. */
  boolean hasWork() {
    return !due(protocol.rounds() - 1).isEmpty();
  }

  /**
   * Holds the trials of the best style. They come first, so that no timed run lies between.
   *
   * @param shared whether another engine may take over its choices, or it those of another
   */
  void holdTrials(boolean shared) throws EngineException, IOException {
    List<EngineQuery> open =
        due(protocol.rounds() - 1).stream().filter(query -> query.style() == Style.BEST).toList();
    if (!open.isEmpty()) {
      run.routine(name() + ": trying the texts of " + open.size() + " queries");
      recorder.enter("trials");
      sender.wake(emptyRequest());
      for (EngineQuery query : open) {
        sender.choose(query);
      }
      if (shared && protocol.rounds() == 1 && protocol.cold() == Protocol.Cold.RECONNECT) {
        // Otherwise the engine that held the trials would be timed on a warmer process.
        engine.renew();
      }
    }
  }

  /** Takes the cold run of a query and, where there is no warm-up, its warm runs straight after. */
  void timeCold(int position, int round) throws EngineException, IOException {
    for (EngineQuery query : inTurn(position, round)) {
      if (log.isColdDue(query.task(), round)) {
        recorder.enter(protocol.warmsUp() ? "cold runs" : "timed runs");
        coolFor(query, round);
        take(query, position, protocol.warmsUp() ? 1 : 1 + protocol.repetitions(), null);
      }
      if (!protocol.warmsUp() && log.isDue(query.task(), round)) {
        // The cold run timed out.
        engine.recover();
        take(query, position, protocol.repetitions(), null);
      }
    }
  }

  /**
   * Closes and reopens the database, as section 7.1 does between queries. A query that has no text
   * is never sent, and so is not worth a restart.
   */
  private void coolFor(EngineQuery query, int round) throws EngineException, IOException {
    sender.choose(query);
    if (engine.needsRestart() || sender.hasText(query)) {
      // The first of several rounds gets a new process too, or it alone would be warm from the
      // load.
      boolean newRound = round != lastRound && protocol.rounds() > 1;
      if (newRound && lastRound >= 0) {
        engine.redraw();
      }
      lastRound = round;
      if (newRound || protocol.cold() == Protocol.Cold.RESTART) {
        engine.renew();
      } else {
        engine.reconnect();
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
      recorder.enter("warm-up");
      warmUp = new WarmUpRun(this, input, run, round);
      warmUp.run(due);
    }
  }

  /** Takes the warm runs of a query, after another warm-up if a fault has cost the last. */
  void timeWarm(int position, int round) throws EngineException, IOException {
    for (EngineQuery query : inTurn(position, round)) {
      if (log.isDue(query.task(), round) && !log.timedOutCold(query.task())) {
        warmUp(round);
        takeWarm(query, position, round);
      }
    }
  }

  /**
   * Gives a query whose cold run timed out its try at a warm time. Most such queries time out
   * again, which may cost the process, so they come last and no warm-up is repeated for them.
   */
  void retryWarm(int position, int round) throws EngineException, IOException {
    for (EngineQuery query : inTurn(position, round)) {
      takeWarm(query, position, round);
    }
  }

  private void takeWarm(EngineQuery query, int position, int round)
      throws EngineException, IOException {
    // The warm-up may have ended the query, by a wrong answer.
    if (warmUp != null && log.isDue(query.task(), round)) {
      recorder.enter("warm runs");
      Boolean settled = warmUp.stillHolds(round) ? warmUp.settled(query) : Boolean.FALSE;
      take(query, position, protocol.repetitions(), settled);
    }
  }

  /**
   * Has the engine count the work of each query that has a time. A second count shows how far that
   * varies, where it is cheap.
   */
  void countWork() throws EngineException, IOException {
    recorder.enter("counting of work");
    for (EngineQuery query : queries()) {
      Task task = query.task();
      if (!log.timedSamples(task).isEmpty() && sender.hasText(query)) {
        for (int counts = log.latestMs(task) < COUNT_TWICE_BELOW_MS ? 2 : 1; counts > 0; counts--) {
          for (Map.Entry<String, Long> count : sender.work(query).entrySet()) {
            run.writer().work(new Work(task, count.getKey(), count.getValue().doubleValue()));
          }
        }
      }
    }
  }

  /** Saves what other programs took of the machine during a round. */
  void noteContention(int round, OtherPrograms before, OtherPrograms after) throws IOException {
    if (!lost) {
      run.writer()
          .contention(
              new Contention(
                  name(),
                  input.key(),
                  round,
                  after.msSince(before),
                  after.cores(),
                  after.coresSince(before)));
    }
  }

  /** Plans are asked for after all timing, because planning fills an engine's caches. */
  void savePlans() throws EngineException, IOException {
    recorder.enter("plans");
    GraphKey graph = input.key();
    String graphName = FileNames.of(graph.scenario()) + "-" + graph.nodes() + "-" + graph.seed();
    for (EngineQuery query : queries()) {
      Optional<String> plan = sender.explain(query);
      if (plan.isPresent()) {
        Task task = query.task();
        Path folder =
            run.folder().resolve("plans").resolve(FileNames.of(task.engine())).resolve(graphName);
        String name = FileNames.of(task.query().workload()) + "-" + task.query().query();
        name += query.bound().texts().isEmpty() ? "" : "-" + FileNames.of(query.title());
        Files.writeString(
            Files.createDirectories(folder).resolve(name + ".txt"),
            plan.get().stripTrailing() + "\n");
      }
    }
  }

  /** The request that finds nothing, and so shows what every query costs. */
  EngineQuery emptyRequest() {
    Task task = new Task(name(), input.key(), input.key().query("", -1));
    return new EngineQuery(
        task, "the empty request", BoundQuery.of(engine.emptyQuery()), Style.PLANNED);
  }

  /** Takes so many samples, or fewer if one is not ok. */
  private void take(EngineQuery query, int position, int runs, @Nullable Boolean settled)
      throws EngineException, IOException {
    Execution last;
    Sample sample;
    int taken = 0;
    double beforeMs = SpeedTest.ms();
    Optional<ProcessorReading> before = Optional.empty();
    do {
      if (taken == runs - protocol.repetitions()) {
        before = engine.processorReading();
      }
      last = sender.execute(query, log.nextRunInRound(query.task()));
      sample = log.record(query.task(), last, settled);
    } while (last.status() == Status.OK && ++taken < runs);
    if (last.status() == Status.OK && !sample.cold()) {
      Optional<Double> cpuMs =
          before.flatMap(then -> engine.processorReading().map(now -> now.msSince(then)));
      if (cpuMs.isPresent()) {
        run.writer()
            .work(new Work(query.task(), Work.CPU_MS, cpuMs.get() / protocol.repetitions()));
      }
      run.writer().probe(new SpeedProbe(query.task(), sample.round(), beforeMs, SpeedTest.ms()));
    }
    if (sample.cold() && last.mayRunOn() && !engine.canStopWork()) {
      // A try at a warm time would most likely halt the run once more.
      log.record(
          query.task(),
          Execution.failed(Status.SKIPPED, "the cold run could not be stopped"),
          null);
    }
    run.writer().sync();
    int passes = protocol.warmsUp() ? 2 : 1;
    int styles = log.configured.styles().size();
    run.meter().timed(name(), 1.0 / passes / input.queries().size() / styles);
    report(sample, position);
    sender.cleanUpAfter(query, last);
  }

  /** A line for each query; over several rounds, one for each round and each failure. */
  private void report(Sample last, int position) {
    Task task = last.task();
    String start =
        String.format(
            Locale.ROOT,
            "%s: [%d/%d] %s: %s",
            task.engine(),
            position + 1,
            input.queries().size(),
            input.queries().get(position).title(),
            last.status().label());
    if (last.status() != Status.OK) {
      String line =
          start
              + (last.cold() && last.status() == Status.TIMEOUT ? " in the cold run" : "")
              + (last.count() == null ? "" : ", count " + last.count())
              + (last.message().isEmpty() ? "" : ", " + last.message());
      if (last.status() == Status.UNSUPPORTED) {
        run.routine(line);
      } else {
        run.notice(line);
      }
    } else if (protocol.rounds() == 1 && last.round() == 0) {
      if (System.nanoTime() - lastLine < BETWEEN_LINES.toNanos()
          && position + 1 < input.queries().size()) {
        return;
      }
      lastLine = System.nanoTime();
      run.routine(
          String.format(
              Locale.ROOT,
              "%s, count %d, %s run %.1f ms",
              start,
              last.count(),
              last.cold() ? "cold" : "last",
              last.ms()));
    } else if (roundShown != last.round() && last.round() < protocol.rounds()) {
      roundShown = last.round();
      run.routine(name() + ": round " + (last.round() + 1) + " of " + protocol.rounds());
    }
  }

  private List<EngineQuery> due(int round) {
    return positions.stream()
        .flatMap(position -> inEachStyle(input.queries().get(position)).stream())
        .filter(query -> log.isDue(query.task(), round))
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
    ConfiguredEngine configured = log.configured;
    return configured.styles().stream()
        .map(
            style ->
                new EngineQuery(
                    new Task(configured.name(style), input.key(), keyed.key()),
                    keyed.title(),
                    keyed.bound(),
                    style))
        .toList();
  }
}
