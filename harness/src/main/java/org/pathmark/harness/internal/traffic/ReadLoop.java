package org.pathmark.harness.internal.traffic;

import java.io.IOException;
import java.time.Duration;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.harness.internal.engines.Client;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.traffic.checking.Answer;
import org.pathmark.harness.internal.traffic.checking.Read;
import org.pathmark.harness.internal.traffic.checking.ReadLog;
import org.pathmark.harness.internal.traffic.checking.RowHasher;
import org.pathmark.harness.internal.traffic.plan.Arrivals;
import org.pathmark.harness.internal.traffic.plan.Call;
import org.pathmark.harness.internal.traffic.results.Ending;

/**
 * What one client does in a stage: it takes the next request, waits until it is due, and sends it.
 */
final class ReadLoop {
  private final StageRun run;
  private final Client client;
  private final ReadLog log;
  private final RowHasher rows;
  private final Duration timeout;

  ReadLoop(StageRun run, Client client, ReadLog log) {
    this.run = run;
    this.client = client;
    this.log = log;
    rows = run.scene.oracle().hasher(run.stage.updates() > 0 ? log::addRow : hash -> {});
    timeout = run.scene.timeout();
  }

  void run() throws IOException {
    StageClock clock = run.clock;
    boolean paced = run.stage.rate() != null;
    for (Arrivals.Arrival next = run.arrivals.next(); next != null; next = run.arrivals.next()) {
      boolean free = paced && clock.now() <= next.due();
      if (!clock.await(next.due())) {
        return;
      }
      long sent = clock.now();
      if (!paced && sent >= clock.end()) {
        return;
      }
      long due = paced ? next.due() : sent;
      if (free) {
        run.tally.overslept(sent - due);
      }
      send(next.call(), due, sent);
    }
  }

  private void send(Call call, long due, long sent) throws IOException {
    Translation.Text text = run.texts.of(call);
    if (text == null || run.clock.isTooLate(due, sent)) {
      run.tally.add(
          call.query(), text == null ? Ending.UNSUPPORTED : Ending.SKIPPED, due, sent, sent);
      return;
    }
    long rowsAt = log.rowsAt();
    int first = run.writer.acknowledged();
    Result result = run.texts.result(call);
    Outcome outcome = client.execute(text, result, timeout, rows.begin(call.meaning(), text.own()));
    long done = run.clock.now();
    int last = run.writer.sent();
    if (outcome instanceof Outcome.Answer given) {
      Answer answer =
          result == Result.COUNT ? Answer.ofCount(given.count()) : rows.answer(given.count());
      log.add(new Read(call, due, sent, done, first, last, answer, rowsAt));
      run.answered.increment();
      return;
    }
    // After Ctrl-C the engine is being closed, and is not to blame.
    Supervisor.requireRunning();
    Execution failed = run.failed(outcome);
    Ending ending = StageRun.ending(failed);
    run.tally.add(call.query(), ending, due, sent, done);
    run.example(call, ending, due, failed.message());
    run.checkEngine(client, outcome);
  }
}
