package org.pathmark.harness.internal.traffic;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.LongAdder;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.harness.internal.engines.Client;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.traffic.checking.ReadJudge;
import org.pathmark.harness.internal.traffic.checking.ReadLog;
import org.pathmark.harness.internal.traffic.plan.Arrivals;
import org.pathmark.harness.internal.traffic.plan.Call;
import org.pathmark.harness.internal.traffic.plan.Updates;
import org.pathmark.harness.internal.traffic.results.Ending;
import org.pathmark.harness.internal.traffic.results.Objective;
import org.pathmark.harness.internal.traffic.results.StageResult;
import org.pathmark.harness.internal.traffic.results.StageTally;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.Status;

/** One stage on one engine: its threads, what they share, and what they leave to be judged. */
final class StageRun implements Closeable {
  /** Requests that were due in time are still sent for so long after the end, at least. */
  private static final Duration LEAST_DRAIN = Duration.ofSeconds(2);

  private static final long SECOND = Duration.ofSeconds(1).toNanos();

  /** Is told each second how a stage is going. */
  @FunctionalInterface
  interface Observer {
    /** Takes the answers so far, and tells whether the stage is to go on. */
    boolean goesOn(int second, long answers);
  }

  @FunctionalInterface
  private interface Loop {
    void run() throws IOException;
  }

  final Scene scene;
  final Stage stage;
  final EngineTexts texts;
  final Arrivals arrivals;
  final StageTally tally;
  final WriteLoop writer;
  final LongAdder answered = new LongAdder();
  final StageClock clock;
  final Troubles troubles;

  private final ConfiguredEngine configured;
  private final List<ReadLog> logs = new ArrayList<>();
  private final SupervisedEngine engine;

  StageRun(
      Scene scene,
      Stage stage,
      ConfiguredEngine configured,
      SupervisedEngine engine,
      EngineTexts texts) {
    this.scene = scene;
    this.stage = stage;
    this.configured = configured;
    this.engine = engine;
    this.texts = texts;
    Objective objective = scene.options().objective();
    arrivals = new Arrivals(scene.mix(), stage.seed(), stage.rate(), stage.duration());
    tally = new StageTally(scene.mix().names(), stage.duration(), objective);
    writer = new WriteLoop(stage);
    long drainMs = Math.max(LEAST_DRAIN.toMillis(), objective == null ? 0 : (long) objective.ms());
    clock = new StageClock(stage.duration(), scene.timeout(), Duration.ofMillis(drainMs));
    troubles = new Troubles(clock);
  }

  /**
   * Sends the stage's requests, and waits for the last answer or for Ctrl-C.
   *
   * @param clients at least as many as the stage has, and with updates one more, of which the last
   *     writes
   */
  StageResult.Usage send(List<Client> clients, Observer observer) throws IOException {
    List<Loop> loops = new ArrayList<>();
    for (int i = 0; i < stage.clients(); i++) {
      logs.add(new ReadLog(scene.folder(), i, scene.mix().calls()));
      loops.add(new ReadLoop(this, clients.get(i), logs.get(i))::run);
    }
    Updates updates = scene.updates();
    if (updates != null) {
      loops.add(() -> writer.run(this, clients.get(clients.size() - 1), updates));
    }
    CountDownLatch ready = new CountDownLatch(1);
    CompletableFuture<?>[] threads =
        loops.stream().map(loop -> start(loop, ready)).toArray(CompletableFuture[]::new);
    UsageMeter meter = new UsageMeter(engine);
    clock.start();
    ready.countDown();
    for (int second = 1; second * SECOND <= clock.end() && clock.await(second * SECOND); second++) {
      if (!observer.goesOn(second, answered.sum()) || Traffic.isInterrupted()) {
        clock.stop();
      }
    }
    clock.await(clock.end());
    CompletableFuture.allOf(threads).join();
    troubles.rethrow();
    return meter.read(troubles.failure() == null && !Traffic.isInterrupted(), tally.oversleepMs());
  }

  private CompletableFuture<Void> start(Loop loop, CountDownLatch ready) {
    Runnable guarded =
        () -> {
          try {
            ready.await();
            loop.run();
          } catch (InterruptedIOException | InterruptedException interrupted) {
            clock.stop();
          } catch (IOException | RuntimeException | Error failure) {
            troubles.ownFailure(failure);
          }
        };
    return CompletableFuture.runAsync(guarded, task -> new Thread(task, "pathmark-client").start());
  }

  /** Judges the answers, and returns the figures of all reads. */
  StageResult.Reads judge(ReadJudge judge, boolean mayTear) throws IOException {
    long timeout = scene.timeout().toNanos();
    judge.judge(
        logs,
        (read, judged, reason) -> {
          // An engine that is slow to notice the limit must not get an answer that others are
          // denied.
          boolean late = judged == Ending.RIGHT && read.done() - read.sent() > timeout;
          Ending ending = late ? Ending.TIMEOUT : judged;
          tally.add(read.call().query(), ending, read.due(), read.sent(), read.done());
          if (ending != Ending.RIGHT) {
            example(
                read.call(), ending, read.due(), late ? "the answer came after the limit" : reason);
          }
        });
    return tally.reads(clock.end(), mayTear);
  }

  void example(Call call, Ending ending, long due, String reason) {
    tally.example(
        call.query(),
        ending,
        () ->
            "%s, due at %s s: %s; %s."
                .formatted(call.title(), Figures.fixed(due / 1e9, 2), ending.label(), reason));
  }

  /** How a call without an answer ended, in words that are safe to save and show. */
  Execution failed(Outcome outcome) {
    if (outcome instanceof Outcome.Timeout) {
      return Execution.failed(Status.TIMEOUT, "no answer came within the timeout");
    }
    return outcome instanceof Outcome.Unsupported unsupported
        ? Execution.failed(Status.UNSUPPORTED, unsupported.reason())
        : Execution.failed(Status.ERROR, configured.brief(((Outcome.Failure) outcome).message()));
  }

  static Ending ending(Execution failed) {
    return switch (failed.status()) {
      case TIMEOUT -> Ending.TIMEOUT;
      case UNSUPPORTED -> Ending.UNSUPPORTED;
      default -> Ending.ERROR;
    };
  }

  /**
   * Readies a client for more after a call without an answer, or ends the stage if the engine is
   * gone.
   */
  void checkEngine(Client client, Outcome outcome) throws InterruptedIOException {
    if (outcome.equals(new Outcome.Timeout(false))) {
      troubles.mayRunOn();
    }
    if (leavesDoubt(outcome) && !answers(client)) {
      try {
        client.reconnect();
        if (texts.probe() == null || answers(client)) {
          return;
        }
      } catch (EngineException ignored) {
        // The call's own failure says more.
      }
      Supervisor.requireRunning();
      troubles.engineGone(outcome, failed(outcome).message());
    }
  }

  private boolean answers(Client client) {
    Translation.Text probe = texts.probe();
    return probe != null
        && !leavesDoubt(client.execute(probe, Result.COUNT, scene.timeout(), RowSink.NONE));
  }

  private static boolean leavesDoubt(Outcome outcome) {
    return outcome instanceof Outcome.Failure || outcome.equals(new Outcome.Timeout(false));
  }

  @Override
  public void close() throws IOException {
    for (ReadLog log : logs) {
      log.close();
    }
  }
}
