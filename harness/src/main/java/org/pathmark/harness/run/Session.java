package org.pathmark.harness.run;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.results.Load;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.run.Inputs.Question;
import org.pathmark.harness.run.Inputs.Stage;

/** One engine on one graph. It times queries, and brings the engine back after each fault. */
final class Session implements AutoCloseable {
  private final Ledger ledger;
  private final Stage stage;
  private final RunContext run;
  private final Contender contender;
  private final Protocol protocol;
  private @Nullable Instance instance;
  private @Nullable Load load;
  private boolean needsRestart;
  private int lastRound = -1;

  Session(Ledger ledger, Stage stage, RunContext run) {
    this.ledger = ledger;
    this.stage = stage;
    this.run = run;
    contender = ledger.contender;
    protocol = run.suite().protocol();
  }

  Ledger ledger() {
    return ledger;
  }

  Task task(Question question) {
    return new Task(contender.name(), stage.key(), question.key());
  }

  /** Starts the engine and loads the graph. */
  void open() throws EngineException, IOException {
    run.progress().accept(contender.name() + ": starting and loading " + stage.title());
    Instance fresh = new Instance(contender, run);
    instance = fresh;
    fresh.start();
    LoadReport report = fresh.engine().load(stage.graph());
    Cold cold = fresh.canRestart() ? protocol.cold() : Cold.RECONNECT;
    fresh.guard(() -> ledger.started(cold, fresh.engine().describe()));
    if (report.edges() != stage.entry().edges()) {
      throw new EngineException(
          "it holds " + report.edges() + " edges after loading " + stage.entry().edges());
    }
    OptionalLong disk = report.bytesOnDisk();
    load =
        new Load(
            contender.name(),
            stage.key(),
            report.edges(),
            report.load().toNanos() / 1e6,
            report.index().toNanos() / 1e6,
            disk.isPresent() ? disk.getAsLong() : null,
            null);
    saveLoad();
    needsRestart = false;
  }

  /** Times one round of a query: a cold run, then the warm ones, until one is not ok. */
  Execution measure(Question question, int round, @Nullable BigInteger expected)
      throws EngineException, IOException {
    cool(round);
    Task task = task(question);
    PreparedQuery prepared;
    try {
      prepared = prepare(question.query());
    } catch (RuntimeException defect) {
      return ledger.record(task, round, 0, Execution.failed(Status.ERROR, defect.toString()));
    }
    Execution last;
    int index = 0;
    do {
      // Where the evaluator gave up, an engine must at least agree with itself.
      BigInteger right = expected != null ? expected : ledger.firstCount(task);
      last =
          Execution.of(
              instance().engine(),
              prepared,
              protocol.timeout(),
              run.grace(),
              run.watchdog(),
              right);
      last = ledger.record(task, round, index++, last);
    } while (last.status() == Status.OK && index <= protocol.repetitions());
    run.writer().sync();
    needsRestart = last.status() == Status.ERROR || last.mayRunOn();
    if (last.mayRunOn()) {
      stopWork();
    }
    return last;
  }

  /** The engine's plan for a query, where it has one. */
  Optional<String> explain(Question question) throws EngineException, IOException {
    if (needsRestart) {
      restart();
    }
    AtomicReference<String> plan = new AtomicReference<>();
    try {
      instance().guard(() -> prepare(question.query()).explain().ifPresent(plan::set));
    } catch (EngineException | RuntimeException failure) {
      needsRestart = true;
      plan.set("No plan: " + failure.getMessage());
    }
    return Optional.ofNullable(plan.get()).map(contender::redact);
  }

  private PreparedQuery prepare(Query query) {
    Graph graph = stage.graph();
    Query byId =
        query.mapConstants(name -> Long.toString(graph.nodeId(name).orElse(graph.nodeCount())));
    return instance().engine().prepare(byId);
  }

  /** Closes and reopens the database, as section 7.1 does between queries. */
  private void cool(int round) throws EngineException, IOException {
    // The first of several rounds gets a new process too, or it alone would be warm from the load.
    boolean newRound = round != lastRound && protocol.rounds() > 1;
    lastRound = round;
    if (needsRestart
        || ((newRound || protocol.cold() == Cold.RESTART) && instance().canRestart())) {
      restart();
      return;
    }
    try {
      instance().guard(instance().engine()::reconnect);
    } catch (EngineException died) {
      restart();
    }
  }

  private void restart() throws EngineException, IOException {
    try {
      instance().restart();
      if (instance().canRestart()) {
        ledger.newProcess();
      }
      needsRestart = false;
    } catch (EngineException failure) {
      if (contender.isUsersServer()) {
        throw failure;
      }
      // A crash may have spoiled the store, and the graph is still at hand.
      String why = contender.redact(String.valueOf(failure.getMessage()));
      run.progress().accept(contender.name() + ": could not restart: " + why);
      reopen();
    }
  }

  /**
   * Ends a query that the engine did not confirm to have stopped, before anything else is timed.
   */
  private void stopWork() throws EngineException, IOException {
    if (instance().engine().canRestart()) {
      instance().kill();
    } else if (instance().canRestart()) {
      restart();
    } else if (contender.isUsersServer()) {
      throw new EngineException(
          "a query that timed out may still be running on the server, and would slow the next;"
              + " give the suite a restart command, or end the query and go on with --resume");
    } else {
      reopen();
    }
  }

  private void reopen() throws EngineException, IOException {
    Shutdown.check();
    close();
    open();
  }

  private Instance instance() {
    return Objects.requireNonNull(instance);
  }

  private void saveLoad() throws IOException {
    if (load != null) {
      OptionalLong peak = instance().engine().peakMemory();
      run.writer().load(peak.isPresent() ? load.withPeakMemory(peak.getAsLong()) : load);
    }
  }

  @Override
  public void close() throws IOException {
    try (Instance unused = instance) {
      saveLoad();
    } finally {
      load = null;
      instance = null;
    }
  }
}
