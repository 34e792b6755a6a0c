package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.results.WarmUp;

/**
 * One warm-up. It sends the queries through the same code that will time them, so that the client
 * gets warm with the engine, until times stop falling or its time is up.
 *
 * <p>After a restart among the warm runs, the engine is warmed up again.
 */
final class WarmUpRun {
  private final EngineTimer timer;
  private final GraphInput input;
  private final RunContext run;
  private final int round;
  private final double budgetMs;
  private final List<EngineQuery> requests = new ArrayList<>();
  private final Map<Integer, Integer> sent = new HashMap<>();
  private Settling settling = new Settling(1);
  private long start;
  private int executions;
  private int connection;

  WarmUpRun(EngineTimer timer, GraphInput input, RunContext run, int round) {
    this.timer = timer;
    this.input = input;
    this.run = run;
    this.round = round;
    budgetMs = (double) run.suite().protocol().warmUpMs();
  }

  void run(List<EngineQuery> queries) throws EngineException, IOException {
    requests.add(timer.emptyRequest());
    requests.addAll(queries);
    WarmUpSchedule schedule =
        new WarmUpSchedule(requests.stream().map(this::expectedMs).toList(), budgetMs);
    // A connection keeps traces of its last cold run. After one that took much memory, PostgreSQL
    // holds on to it, and every later query is faster than it would otherwise be.
    timer.engine.reconnect();
    startJudging();
    start = System.nanoTime();
    double shown = 0;
    while (!settling.isDone()) {
      OptionalInt next = schedule.next(elapsedMs());
      if (next.isEmpty()) {
        break;
      }
      send(next.getAsInt(), schedule);
      double share = Math.min(1, elapsedMs() / budgetMs);
      if (share > shown + 0.01) {
        run.meter().warmedUp(timer.name(), share - shown);
        run.meter().show(timer.name() + ": warm-up on " + input.title());
        shown = share;
      }
    }
    run.meter().warmedUp(timer.name(), 1 - shown);
    finish();
  }

  /** Whether the engine is still as this warm-up left it, once it has recovered from any fault. */
  boolean stillHolds(int round) throws EngineException, IOException {
    timer.engine.recover();
    return round == this.round && connection == timer.engine.connection();
  }

  /** What the samples of a query say of it; see {@link org.pathmark.harness.results.Sample}. */
  @Nullable Boolean settled(EngineQuery query) {
    return settling.isSettled(requests.indexOf(query)).orElse(null);
  }

  /** A query whose cold run timed out could use up the whole time, and so is not sent. */
  private double expectedMs(EngineQuery query) {
    Task task = query.task();
    return timer.log.timedOutCold(task) ? Double.MAX_VALUE : timer.log.latestMs(task);
  }

  private void send(int request, WarmUpSchedule schedule) throws EngineException, IOException {
    EngineQuery query = requests.get(request);
    boolean empty = request == Settling.EMPTY;
    Execution execution = timer.sender.execute(query, sent.merge(request, 1, Integer::sum));
    executions++;
    String message = execution.message();
    Task task = query.task();
    run.writer()
        .warmUpRun(
            new WarmUp.Run(
                task.engine(),
                task.graph(),
                empty ? null : task.query(),
                round,
                timer.log.process(),
                elapsedMs(),
                execution.status(),
                execution.ms(),
                message));
    if (execution.ms() != null) {
      schedule.took(request, execution.ms());
      if (!schedule.onTrial()) {
        settling.add(request, execution.ms());
      }
      return;
    }
    schedule.drop(request);
    run.notice(
        task.engine()
            + ": in the warm-up, "
            + query.title()
            + ": "
            + execution.status().label()
            + (message.isEmpty() ? "" : ", " + message));
    if (execution.status() == Status.WRONG) {
      // A query that only fails here is judged by its timed runs, but a wrong answer is never
      // excused.
      timer.log.record(task, execution.saying(message + ", in the warm-up"), null);
    }
    timer.sender.cleanUpAfter(query, execution);
    timer.engine.recover();
    if (connection != timer.engine.connection()) {
      startJudging();
    }
  }

  /** Forgets the times so far. A new process has only what is left of the time to settle in. */
  private void startJudging() {
    connection = timer.engine.connection();
    settling = new Settling(requests.size());
  }

  private void finish() throws IOException {
    boolean settled = settling.isSettled();
    double ms = elapsedMs();
    run.writer()
        .warmUp(
            new WarmUp(
                timer.name(),
                input.key(),
                round,
                timer.log.process(),
                ms,
                executions,
                settled,
                settling.floorMs().orElse(null)));
    run.routine(
        String.format(
            Locale.ROOT,
            "%s: warmed up for %.1f s and %d executions",
            timer.name(),
            ms / 1000,
            executions));
  }

  private double elapsedMs() {
    return (System.nanoTime() - start) / 1e6;
  }
}
