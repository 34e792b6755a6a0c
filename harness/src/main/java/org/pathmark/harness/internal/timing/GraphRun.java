package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.InputException;
import org.pathmark.harness.internal.engines.LoadableGraph;
import org.pathmark.harness.internal.engines.OtherPrograms;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.results.Protocol;

/** Takes one graph through the evaluator and all engines. */
public final class GraphRun {
  @FunctionalInterface
  private interface EngineCall {
    void run() throws EngineException, IOException;
  }

  @FunctionalInterface
  private interface QueryCall {
    void run(EngineTimer timer, int position) throws EngineException, IOException;
  }

  private final GraphInput input;
  private final RunContext run;
  private final Protocol protocol;
  private final @Nullable FurtherRounds further;
  private final RightAnswers answers = new RightAnswers();
  private final List<EngineTimer> timers = new ArrayList<>();

  /** There is a log for each engine. */
  public GraphRun(
      GraphInput input, RunContext run, List<SampleLog> logs, @Nullable FurtherRounds further) {
    this.further = further;
    this.input = input;
    this.run = run;
    protocol = run.suite().protocol();
    LoadableGraph graph = new LoadableGraph(input.graph(), input.entry().edges(), input.own());
    ChosenForms forms = new ChosenForms();
    for (SampleLog log : logs) {
      timers.add(new EngineTimer(log, input, graph, run, answers, forms));
    }
    timers.removeIf(timer -> !timer.hasWork());
  }

  /** How many engines have work on this graph, as far as is known before it is run. */
  public int engines() {
    return timers.size();
  }

  /** Takes all samples that are still due. */
  public void run() throws IOException {
    List<EngineTimer> due = new ArrayList<>();
    for (EngineTimer timer : timers) {
      for (EngineQuery query : timer.queries()) {
        timer.log.skipIfHopeless(query.task());
      }
      if (timer.hasWork()) {
        due.add(timer);
      } else {
        run.meter().finished(timer.name());
      }
    }
    if (due.isEmpty()) {
      return;
    }
    try (answers) {
      answers.find(input, run);
      if (protocol.interleave()) {
        runTogether(due);
      } else {
        for (EngineTimer timer : due) {
          runTogether(List.of(timer));
        }
      }
    }
  }

  private void runTogether(List<EngineTimer> together) throws IOException {
    try {
      for (EngineTimer timer : together) {
        attempt(timer, timer.engine::open);
        run.meter().loaded(timer.name());
        run.manifest().save(null);
        attempt(timer, () -> timer.holdTrials(hasSibling(timer)));
      }
      // The order is drawn for every query, due or not, so a resumed run keeps to the same one.
      Random random = new Random(input.key().seed() * 31 + input.key().nodes());
      List<Integer> all = IntStream.range(0, input.queries().size()).boxed().toList();
      for (int round = 0; round < protocol.rounds(); round++) {
        runRound(together, round, all, random);
      }
      if (further != null) {
        further.run(input, together, (round, open) -> runRound(together, round, open, random));
      }
      for (EngineTimer timer : together) {
        attempt(timer, timer::countWork);
      }
      if (run.suite().explain()) {
        for (EngineTimer timer : together) {
          attempt(timer, timer::savePlans);
        }
      }
    } finally {
      together.forEach(timer -> run.meter().finished(timer.name()));
      closeAll(together);
    }
  }

  /** Whether another engine of the run has the same adapter. */
  private boolean hasSibling(EngineTimer timer) {
    String kind = timer.log.entry().kind();
    return timers.stream().filter(other -> other.log.entry().kind().equals(kind)).count() > 1;
  }

  /** All cold runs come first, so that none of them finds what the warm-up leaves behind. */
  private void runRound(
      List<EngineTimer> together, int round, List<Integer> positions, Random random)
      throws IOException {
    Optional<OtherPrograms> before = OtherPrograms.now();
    together.forEach(timer -> timer.restrictTo(positions));
    pass(together, positions, random, (timer, position) -> timer.timeCold(position, round));
    if (protocol.warmsUp()) {
      for (EngineTimer timer : shuffled(together, random)) {
        attempt(timer, () -> timer.warmUp(round));
      }
      pass(together, positions, random, (timer, position) -> timer.timeWarm(position, round));
      for (EngineTimer timer : together) {
        for (int position : positions) {
          attempt(timer, () -> timer.retryWarm(position, round));
        }
      }
    }
    Optional<OtherPrograms> after = OtherPrograms.now();
    // Any other server on this machine would itself count as another program.
    if (before.isPresent()
        && after.isPresent()
        && together.stream().allMatch(timer -> timer.engine.isOurProcess())) {
      for (EngineTimer timer : together) {
        timer.noteContention(round, before.get(), after.get());
      }
    }
  }

  /** Gives each query to every engine, in a new order each time. */
  private void pass(
      List<EngineTimer> together, List<Integer> positions, Random random, QueryCall call)
      throws IOException {
    for (int position : positions) {
      for (EngineTimer timer : shuffled(together, random)) {
        attempt(timer, () -> call.run(timer, position));
      }
    }
  }

  private static List<EngineTimer> shuffled(List<EngineTimer> timers, Random random) {
    List<EngineTimer> order = new ArrayList<>(timers);
    Collections.shuffle(order, random);
    return order;
  }

  private static void closeAll(List<EngineTimer> timers) throws IOException {
    if (!timers.isEmpty()) {
      try (SupervisedEngine unused = timers.get(0).engine) {
        closeAll(timers.subList(1, timers.size()));
      }
    }
  }

  /** Calls an engine that is still in the run, and goes on without it if it fails for good. */
  private void attempt(EngineTimer timer, EngineCall call) throws IOException {
    if (timer.isLost()) {
      return;
    }
    try {
      call.run();
    } catch (EngineException | RuntimeException | LinkageError failure) {
      Supervisor.requireRunning();
      boolean worded = failure instanceof EngineException || failure instanceof InputException;
      timer.lose(worded ? String.valueOf(failure.getMessage()) : failure.toString());
    }
  }
}
