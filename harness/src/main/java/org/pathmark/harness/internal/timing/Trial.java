package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.results.Status;

/**
 * Picks the fastest of a query's texts, by executions that no result counts.
 *
 * <p>Each text runs once, which includes its planning, and is stopped at a small multiple of the
 * best first time so far. Those that are left then race in turns. A text is judged by the least of
 * its latest times, since an engine may plan a prepared statement anew after some executions.
 */
public final class Trial {
  /** Sends one text, and leaves the engine ready for the next. */
  @FunctionalInterface
  public interface Sender {
    Execution send(String form, Duration limit) throws EngineException, IOException;
  }

  /** An execution is stopped at this multiple of the best time, and a text then drops out. */
  private static final double STOP_AT = 4;

  /** A first execution gets at least this, since planning may take far longer than the query. */
  private static final double LEAST_FIRST_MS = 400;

  /** Below this, one pause of the machine would decide. */
  private static final double LEAST_LIMIT_MS = 100;

  /** A longer timeout is first tried at a tenth, so that a slow first text does not use it all. */
  private static final Duration LONG_TIMEOUT = Duration.ofSeconds(4);

  private static final int MOST_TURNS = 12;
  private static final int TURNS_JUDGED = 3;

  /** The time for further turns, after the first that follows the planning. */
  private static final double RACE_MS = 250;

  /** A later text must lead by this factor, so that chance seldom changes the text between runs. */
  private static final double LEAD = 1.1;

  /** One text, and how it has done. */
  private static final class Entrant {
    final String form;
    final List<Double> times = new ArrayList<>();
    @Nullable Execution last;
    double limitMs;
    boolean racing;

    Entrant(String form) {
      this.form = form;
    }

    boolean ended(Status status) {
      return last != null && last.status() == status;
    }

    boolean wasStopped() {
      return last != null && last.status() == Status.TIMEOUT && !last.mayRunOn();
    }

    Optional<SentText.Tried> result() {
      if (last == null) {
        return Optional.empty();
      }
      Double firstMs = times.isEmpty() ? null : times.get(0);
      if (firstMs != null && (ended(Status.OK) || ended(Status.TIMEOUT))) {
        return Optional.of(new SentText.Tried(form, Status.OK, ms(), firstMs, ""));
      }
      Double stoppedAt = ended(Status.TIMEOUT) ? limitMs : null;
      return Optional.of(
          new SentText.Tried(form, last.status(), stoppedAt, firstMs, last.message()));
    }

    double ms() {
      return times.isEmpty()
          ? Double.POSITIVE_INFINITY
          : Collections.min(times.subList(Math.max(0, times.size() - TURNS_JUDGED), times.size()));
    }
  }

  private final List<Entrant> entrants;
  private final double timeoutMs;
  private final Sender sender;

  /** The forms are in the order of preference, and number at least two. */
  public Trial(List<String> forms, Duration timeout, Sender sender) {
    entrants = forms.stream().map(Entrant::new).toList();
    timeoutMs = timeout.toNanos() / 1e6;
    this.sender = sender;
  }

  /** The form to be timed. One that gave a wrong answer ends the trial, and is the result. */
  public String run() throws EngineException, IOException {
    if (timeoutMs > (double) LONG_TIMEOUT.toMillis()) {
      runFirsts(timeoutMs / 10);
    }
    if (bestMs() > timeoutMs && wrongAnswer().isEmpty()) {
      runFirsts(timeoutMs);
    }
    race();
    return wrongAnswer().isPresent() ? formThat(Status.WRONG).orElseThrow() : winner();
  }

  private void runFirsts(double limitMs) throws EngineException, IOException {
    List<Entrant> open =
        entrants.stream().filter(one -> one.last == null || one.ended(Status.TIMEOUT)).toList();
    for (Entrant entrant : open) {
      boolean lastHope =
          limitMs == timeoutMs && bestMs() > timeoutMs && entrant.equals(open.get(open.size() - 1));
      if (lastHope) {
        // It wins whatever its time, and the timed runs will show that.
        entrant.last = null;
      } else if (wrongAnswer().isEmpty()) {
        send(entrant, Math.min(limitMs, Math.max(LEAST_FIRST_MS, STOP_AT * bestMs())));
        // A text that was stopped may have been planned meanwhile, and so gets a second chance.
        entrant.racing |= entrant.wasStopped();
      }
    }
  }

  private void race() throws EngineException, IOException {
    double spentMs = 0;
    for (int turn = 0; turn < MOST_TURNS && spentMs < RACE_MS && bestMs() <= timeoutMs; turn++) {
      List<Entrant> racing =
          entrants.stream()
              .filter(one -> one.racing)
              .sorted(Comparator.comparingDouble(Entrant::ms))
              .toList();
      if (racing.size() < 2) {
        return;
      }
      for (Entrant entrant : racing) {
        if (wrongAnswer().isPresent()) {
          return;
        }
        double ms =
            send(entrant, Math.min(timeoutMs, Math.max(LEAST_LIMIT_MS, STOP_AT * bestMs())));
        spentMs += turn == 0 ? 0 : ms;
      }
      for (Entrant entrant : racing) {
        entrant.racing &= entrant.times.size() < TURNS_JUDGED || entrant.ms() <= STOP_AT * bestMs();
      }
    }
  }

  private double send(Entrant entrant, double limitMs) throws EngineException, IOException {
    Execution execution = sender.send(entrant.form, Duration.ofNanos((long) (limitMs * 1e6)));
    entrant.last = execution;
    entrant.limitMs = limitMs;
    entrant.racing = execution.ms() != null;
    if (execution.ms() == null) {
      return limitMs;
    }
    entrant.times.add(execution.ms());
    return execution.ms();
  }

  private double bestMs() {
    return entrants.stream()
        .filter(one -> !one.ended(Status.ERROR))
        .mapToDouble(Entrant::ms)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Without any time, a text that was not tried beats one that was too slow, and that an error. */
  private String winner() {
    double bestMs = bestMs();
    return entrants.stream()
        .filter(one -> !one.ended(Status.ERROR))
        .filter(one -> bestMs <= timeoutMs ? one.ms() <= LEAD * bestMs : one.last == null)
        .map(one -> one.form)
        .findFirst()
        .or(() -> formThat(Status.TIMEOUT))
        .or(() -> formThat(Status.ERROR))
        .orElse(entrants.get(0).form);
  }

  private Optional<String> formThat(Status status) {
    return entrants.stream().filter(one -> one.ended(status)).map(one -> one.form).findFirst();
  }

  /** The execution that gave a wrong answer, if one did. */
  public Optional<Execution> wrongAnswer() {
    return entrants.stream()
        .filter(one -> one.ended(Status.WRONG))
        .findFirst()
        .map(one -> one.last);
  }

  /** How each text that was sent has done. */
  List<SentText.Tried> results() {
    return entrants.stream().flatMap(one -> one.result().stream()).toList();
  }
}
