package org.pathmark.harness.internal.traffic.checking;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.traffic.plan.Call;
import org.pathmark.harness.internal.traffic.plan.Updates;
import org.pathmark.harness.internal.traffic.results.Ending;

/**
 * Judges the reads of one engine on one graph, stage after stage.
 *
 * <p>It sweeps through the versions, and holds one at a time. A read is right as soon as it matches
 * a version that it may have seen. The others are left to {@link Mismatches}.
 */
public final class ReadJudge {
  /** So many reads of each client are held at a time. */
  private static final int BATCH = 2000;

  /** Takes the verdict on each read. */
  @FunctionalInterface
  public interface Verdicts {
    /** The reason is empty for a read that is right. */
    void accept(Read read, Ending ending, String reason);
  }

  /** A read with its log. */
  record Logged(Read read, ReadLog log) {}

  private final Oracle oracle;
  private final FirstAnswers firstAnswers;
  private final String engine;
  private final @Nullable Updates updates;
  private final @Nullable Mismatches mismatches;

  /** Without updates there is only version 0. */
  public ReadJudge(
      Oracle oracle, @Nullable Updates updates, FirstAnswers firstAnswers, String engine) {
    this.firstAnswers = firstAnswers;
    this.engine = engine;
    this.oracle = oracle;
    this.updates = updates;
    mismatches = updates == null ? null : new Mismatches(oracle, updates);
  }

  /** Judges every read in the logs of a stage, which began at version 0. */
  public void judge(List<ReadLog> logs, Verdicts verdicts) throws IOException {
    for (ReadLog log : logs) {
      log.rewind();
    }
    List<Logged> open = new ArrayList<>();
    for (int version = 0;
        !open.isEmpty() || logs.stream().anyMatch(log -> log.peek() != null);
        version++) {
      Map<Integer, Optional<Answer>> right = new HashMap<>();
      boolean more = true;
      while (more) {
        more = take(logs, version, open);
        evaluate(open, version, right);
        open = settle(open, version, right, verdicts);
      }
    }
    if (mismatches != null) {
      mismatches.judge(verdicts);
    }
  }

  /** Takes some of the reads whose first version this is, and tells whether there may be more. */
  private static boolean take(List<ReadLog> logs, int version, List<Logged> open)
      throws IOException {
    boolean more = false;
    for (ReadLog log : logs) {
      int taken = 0;
      for (Read read = log.peek();
          read != null && read.first() == version && taken < BATCH;
          read = log.peek()) {
        open.add(new Logged(read, log));
        log.advance();
        taken++;
      }
      more |= taken == BATCH;
    }
    return more;
  }

  /** Finds the answers on this version that the reads need, by the numbers of their calls. */
  private void evaluate(List<Logged> reads, int version, Map<Integer, Optional<Answer>> right) {
    Map<Integer, Call> needed = new LinkedHashMap<>();
    for (Logged each : reads) {
      Call call = each.read().call();
      if (!right.containsKey(call.number())) {
        needed.put(call.number(), call);
      }
    }
    if (needed.isEmpty()) {
      return;
    }
    Evaluator loaded = oracle.evaluator();
    Evaluator at = updates == null ? loaded : loaded.after(updates.version(version));
    List<Call> calls = List.copyOf(needed.values());
    List<Optional<Answer>> answers =
        loaded.inParallel(
            calls,
            call -> version == 0 ? oracle.answer(call) : oracle.answer(call, at, hash -> {}));
    for (int i = 0; i < calls.size(); i++) {
      right.put(calls.get(i).number(), answers.get(i));
      if (mismatches != null && answers.get(i).isPresent()) {
        mismatches.wasRight(calls.get(i), answers.get(i).get(), version);
      }
    }
  }

  /**
   * Gives the verdicts that this version decides, and returns the reads that may match a later one.
   */
  private List<Logged> settle(
      List<Logged> reads, int version, Map<Integer, Optional<Answer>> answers, Verdicts verdicts) {
    List<Logged> open = new ArrayList<>();
    for (Logged each : reads) {
      Read read = each.read();
      Answer right = requireNonNull(answers.get(read.call().number())).orElse(null);
      boolean hasMeaning = read.call().meaning() != null;
      if (!hasMeaning && updates == null) {
        firstAnswers.judge(engine, read, verdicts);
      } else if (right == null) {
        verdicts.accept(
            read,
            Ending.UNCHECKED,
            hasMeaning ? "the evaluator gave up" : "it has no meaning, and the graph changes");
      } else if (right.matches(read.answer())) {
        verdicts.accept(read, Ending.RIGHT, "");
      } else if (version < read.last()) {
        open.add(each);
      } else if (mismatches == null) {
        verdicts.accept(read, Ending.WRONG, Oracle.contrast(read.answer(), right));
      } else {
        mismatches.add(each, right);
      }
    }
    return open;
  }
}
