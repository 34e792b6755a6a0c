package org.pathmark.harness.internal.traffic;

import java.io.IOException;
import java.util.Collection;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.harness.internal.engines.Client;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.traffic.plan.Updates;
import org.pathmark.harness.internal.traffic.results.Ending;
import org.pathmark.harness.internal.traffic.results.StageResult;
import org.pathmark.harness.internal.traffic.results.Tally;

/**
 * The one writer of a stage. It sends the writes in order and at even intervals, so the graph has
 * numbered versions.
 *
 * <p>A write that fails or times out may have been made, or may be made at any later time. It stays
 * sent and never acknowledged, so every later read may see it or not. No write follows it, since
 * the order of the two would be unknown.
 */
final class WriteLoop {
  private final Tally tally;
  private volatile int sent;
  private volatile int acknowledged;
  private volatile @Nullable String open;

  WriteLoop(Stage stage) {
    tally = new Tally("", stage.duration(), null);
  }

  void run(StageRun run, Client client, Updates updates) throws IOException {
    StageClock clock = run.clock;
    for (int turn = 0; turn < run.stage.writes(); turn++) {
      long due = turn * 1_000_000_000L / run.stage.updates();
      if (!clock.await(due)) {
        return;
      }
      long now = clock.now();
      if (open != null || clock.isTooLate(due, now)) {
        tally.add(Ending.SKIPPED, due, now, now);
        continue;
      }
      int number = acknowledged + 1;
      sent = number;
      Outcome outcome = client.change(updates.write(number), run.scene.timeout());
      long done = clock.now();
      if (outcome instanceof Outcome.Answer) {
        acknowledged = number;
        tally.add(Ending.RIGHT, due, now, done);
      } else {
        Supervisor.requireRunning();
        Execution failed = run.failed(outcome);
        tally.add(StageRun.ending(failed), due, now, done);
        open =
            "write %d has an unknown outcome (%s), so no other followed it"
                .formatted(number, failed.message());
        run.checkEngine(client, outcome);
      }
    }
  }

  /** The number of the last write that was sent. */
  int sent() {
    return sent;
  }

  /** The number of the last write that was acknowledged. */
  int acknowledged() {
    return acknowledged;
  }

  /**
   * The figures, with a sentence on each lost write, or with null if the state could not be read.
   */
  StageResult.Writes result(long end, @Nullable Collection<String> lost) {
    Stream<String> first = lost == null ? Stream.empty() : lost.stream().limit(1);
    return new StageResult.Writes(
        tally.row(end, false),
        lost == null ? null : lost.size(),
        Stream.concat(first, Stream.ofNullable(open)).map(sentence -> sentence + ".").toList());
  }
}
