package org.pathmark.harness.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.results.WarmUp;
import org.pathmark.harness.run.Inputs.GraphInput;

/**
 * One warm-up. It sends the queries through the same code that will time them, so that the client
 * gets warm with the engine, until times stop falling or its time is up.
 *
 * <p>The empty request asks for the neighbours of a node that the graph lacks. After a restart
 * among the warm runs, the engine is warmed up again.
 */
final class WarmUpRun {
  private final Session session;
  private final GraphInput input;
  private final RunContext run;
  private final int round;
  private final double budgetMs;
  private final List<EngineQuery> requests = new ArrayList<>();
  private Settling settling = new Settling(1);
  private long start;
  private int executions;
  private int connection;

  WarmUpRun(Session session, GraphInput input, RunContext run, int round) {
    this.session = session;
    this.input = input;
    this.run = run;
    this.round = round;
    budgetMs = (double) run.suite().protocol().warmUpMs();
  }

  void run(List<EngineQuery> queries) throws EngineException, IOException {
    requests.add(emptyRequest());
    requests.addAll(queries);
    WarmUpSchedule schedule =
        new WarmUpSchedule(
            requests.stream().map(query -> session.history.latestMs(query.task())).toList(),
            budgetMs);
    // A connection keeps traces of its last cold run. After one that took much memory, PostgreSQL
    // holds on to it, and every later query is faster than it would otherwise be.
    session.engine.reconnect();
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
        run.meter().warmedUp(session.name(), share - shown);
        run.meter().show(session.activity("warming up"));
        shown = share;
      }
    }
    run.meter().warmedUp(session.name(), 1 - shown);
    finish();
  }

  /** Whether the engine is still as this warm-up left it, once it has recovered from any fault. */
  boolean stillHolds(int round) throws EngineException, IOException {
    session.engine.recover();
    return round == this.round && connection == session.engine.connection();
  }

  /** What the samples of a query say of it; see {@link org.pathmark.harness.results.Sample}. */
  @Nullable Boolean settled(EngineQuery query) {
    return settling.isSettled(requests.indexOf(query)).orElse(null);
  }

  /**
   * Asks for the neighbours of a node that the graph lacks. That takes an engine through all that
   * every query costs, from the client to an index and back, and finds nothing.
   */
  private EngineQuery emptyRequest() {
    String absent = "none";
    while (input.graph().nodeId(absent).isPresent()) {
      absent += "?";
    }
    Term.Variable neighbour = new Term.Variable("y");
    Step step = new Step(input.graph().labels().stream().findFirst().orElse("edge"), false);
    Rule rule =
        new Rule(
            List.of(neighbour), List.of(new Conjunct(new Term.Constant(absent), step, neighbour)));
    Task task = new Task(session.name(), input.key(), input.key().query("", -1));
    return new EngineQuery(task, new Query(List.of(rule)), Style.PLANNED);
  }

  private void send(int request, WarmUpSchedule schedule) throws EngineException, IOException {
    EngineQuery query = requests.get(request);
    boolean empty = request == Settling.EMPTY;
    Execution execution = session.execute(query);
    executions++;
    String message = session.history.message(execution);
    Task task = query.task();
    run.writer()
        .warmUpRun(
            new WarmUp.Run(
                task.engine(),
                task.graph(),
                empty ? null : task.query(),
                round,
                session.history.process(),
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
    String what =
        empty ? "the empty request" : task.query().workload() + " " + task.query().query();
    run.progress()
        .accept(
            task.engine()
                + ": in the warm-up, "
                + what
                + ": "
                + execution.status().label()
                + (message.isEmpty() ? "" : ", " + message));
    if (execution.status() == Status.WRONG) {
      // A query that only fails here is judged by its timed runs, but a wrong answer is never
      // excused.
      session.history.record(
          task,
          new Execution(Status.WRONG, execution.count(), null, message + ", in the warm-up", false),
          null);
    }
    session.engine.cleanUpAfter(execution);
    session.engine.recover();
    if (connection != session.engine.connection()) {
      startJudging();
    }
  }

  /** Forgets the times so far. A new process has only what is left of the time to settle in. */
  private void startJudging() {
    connection = session.engine.connection();
    settling = new Settling(requests.size());
  }

  private void finish() throws IOException {
    boolean settled = settling.isSettled();
    double ms = elapsedMs();
    run.writer()
        .warmUp(
            new WarmUp(
                session.name(),
                input.key(),
                round,
                session.history.process(),
                ms,
                executions,
                settled,
                settling.floorMs().orElse(null)));
    run.progress()
        .routine(
            String.format(
                Locale.ROOT,
                "%s: %s after %.1f s and %d executions",
                session.name(),
                settled ? "settled" : "not settled",
                ms / 1000,
                executions));
  }

  private double elapsedMs() {
    return (System.nanoTime() - start) / 1e6;
  }
}
