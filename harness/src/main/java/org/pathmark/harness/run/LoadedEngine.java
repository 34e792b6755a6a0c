package org.pathmark.harness.run;

import java.io.IOException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.generator.graph.Graph;
import org.pathmark.harness.results.Load;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.run.Inputs.GraphInput;

/** One engine that holds one graph. It executes queries, and is brought back after each fault. */
final class LoadedEngine implements AutoCloseable {
  private final EngineHistory history;
  private final GraphInput input;
  private final RunContext run;
  private final ConfiguredEngine configured;
  private final Protocol protocol;
  private final Map<Task, PreparedQuery> prepared = new HashMap<>();
  private @Nullable Instance instance;
  private @Nullable Load load;
  private boolean needsRestart;
  private int connection;
  private int lastRound = -1;

  LoadedEngine(EngineHistory history, GraphInput input, RunContext run) {
    this.history = history;
    this.input = input;
    this.run = run;
    configured = history.configured;
    protocol = run.suite().protocol();
  }

  /** Starts the engine and loads the graph. */
  void open() throws EngineException, IOException {
    String activity = configured.name() + ": starting and loading " + input.title();
    run.progress().routine(activity);
    run.meter().show(activity);
    prepared.clear();
    connection++;
    Instance fresh = new Instance(configured, run);
    instance = fresh;
    fresh.start();
    LoadReport report = fresh.engine().load(input.graph());
    Cold cold = fresh.canRestart() ? protocol.cold() : Cold.RECONNECT;
    fresh.guard(() -> history.started(cold, fresh.describe()));
    if (report.edges() != input.entry().edges()) {
      throw new EngineException(
          "it holds " + report.edges() + " edges after loading " + input.entry().edges());
    }
    OptionalLong disk = report.bytesOnDisk();
    load =
        new Load(
            configured.name(),
            input.key(),
            report.edges(),
            report.load().toNanos() / 1e6,
            report.index().toNanos() / 1e6,
            disk.isPresent() ? disk.getAsLong() : null,
            null);
    saveLoad();
    needsRestart = false;
  }

  /** A number that changes whenever the engine loses warmth, by a restart or a reconnect. */
  int connection() {
    return connection;
  }

  /** Restarts the engine if the last execution left it in doubt. */
  void recover() throws EngineException, IOException {
    if (needsRestart) {
      restart();
    }
  }

  /** The query as the engine will be sent it. */
  PreparedQuery prepare(EngineQuery query) {
    Graph graph = input.graph();
    return prepared.computeIfAbsent(
        query.task(),
        unused ->
            instance()
                .engine()
                .prepare(
                    query
                        .query()
                        .mapConstants(
                            name -> Long.toString(graph.nodeId(name).orElse(graph.nodeCount()))),
                    query.style()));
  }

  /**
   * Clears the server's cache, untimed, and executes a query once. {@link #cleanUpAfter} must
   * follow once the result is saved.
   */
  Execution execute(EngineQuery query, @Nullable BigInteger expected) {
    PreparedQuery translated;
    try {
      translated = prepare(query);
      instance().clearCache();
    } catch (EngineException failure) {
      return Execution.failed(Status.ERROR, String.valueOf(failure.getMessage()));
    } catch (RuntimeException defect) {
      return Execution.failed(Status.ERROR, defect.toString());
    }
    return Execution.of(
        instance().engine(), translated, protocol.timeout(), run.grace(), run.watchdog(), expected);
  }

  /** Sees to it that a failed execution does not disturb the next. */
  void cleanUpAfter(Execution execution) throws EngineException, IOException {
    needsRestart |= execution.status() == Status.ERROR || execution.mayRunOn();
    if (execution.mayRunOn()) {
      stopWork();
    }
  }

  /** The engine's plan for a query, where it has one. */
  Optional<String> explain(EngineQuery query) throws EngineException, IOException {
    recover();
    AtomicReference<String> plan = new AtomicReference<>();
    try {
      instance().guard(() -> prepare(query).explain().ifPresent(plan::set));
    } catch (EngineException | RuntimeException failure) {
      needsRestart = true;
      plan.set("No plan: " + failure.getMessage());
    }
    return Optional.ofNullable(plan.get()).map(configured::redact);
  }

  /**
   * Closes and reopens the database, as section 7.1 does between queries. A query that has no text
   * is never sent, and so is not worth a restart.
   */
  void coolFor(EngineQuery query, int round) throws EngineException, IOException {
    if (!needsRestart && text(query).isEmpty()) {
      return;
    }
    // The first of several rounds gets a new process too, or it alone would be warm from the load.
    boolean newRound = round != lastRound && protocol.rounds() > 1;
    lastRound = round;
    if (needsRestart
        || ((newRound || protocol.cold() == Cold.RESTART) && instance().canRestart())) {
      restart();
    } else {
      reconnect();
    }
  }

  /** Gets a new connection, or a new process if the engine is in doubt or has died. */
  void reconnect() throws EngineException, IOException {
    if (needsRestart) {
      restart();
      return;
    }
    connection++;
    try {
      instance().guard(instance().engine()::reconnect);
    } catch (EngineException died) {
      restart();
    }
  }

  /** What is sent for a query, unless it is unsupported or its translation fails. */
  Optional<SentText> text(EngineQuery query) {
    try {
      PreparedQuery translated = prepare(query);
      return Optional.of(new SentText(query.task(), translated.text(), translated.notes()))
          .filter(sent -> !sent.text().isEmpty());
    } catch (RuntimeException defect) {
      // Executing the query meets the same defect, and records it.
      return Optional.empty();
    }
  }

  private void restart() throws EngineException, IOException {
    connection++;
    try {
      instance().restart();
      if (instance().canRestart()) {
        history.newProcess();
      }
      needsRestart = false;
    } catch (EngineException failure) {
      if (configured.isUsersServer()) {
        throw failure;
      }
      // A crash may have spoiled the store, and the graph is still at hand.
      String why = configured.redact(String.valueOf(failure.getMessage()));
      run.progress().accept(configured.name() + ": could not restart: " + why);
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
    } else if (configured.isUsersServer()) {
      throw new EngineException(
          "a query that timed out may still be running on the server, and would slow the next;"
              + " give the suite a restart command or, for SPARQL, a timeout-parameter, or end the query and resume the run");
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
