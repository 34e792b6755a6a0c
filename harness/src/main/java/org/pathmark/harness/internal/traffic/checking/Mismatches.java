package org.pathmark.harness.internal.traffic.checking;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.traffic.checking.ReadJudge.Logged;
import org.pathmark.harness.internal.traffic.plan.Call;
import org.pathmark.harness.internal.traffic.plan.Updates;
import org.pathmark.harness.internal.traffic.results.Ending;

/**
 * Tells whether a read that matches none of the versions that it may have seen is stale, torn or
 * wrong.
 *
 * <p>More edges never give a query fewer answers. So a read that saw parts of several versions has
 * all the answers on their intersection, and none beyond those on their union. Such a read may also
 * equal an older answer by chance, above all as a count. It is then called stale only if the stage
 * has a read that can be nothing else.
 */
final class Mismatches {
  /** The evaluations that one stage may spend on looking for older answers that no read has met. */
  private static final int LOOK_BACK_EVALUATIONS = 5000;

  private static final int LEAST_LOOK_BACK = 2;

  /** The version of an answer that was right in an earlier stage. */
  private static final int EARLIER_STAGE = -1;

  private record Seen(int call, Answer answer) {}

  /** A read, with the right answer on the last version that it may have seen. */
  private record Mismatch(Read read, ReadLog log, Answer right) {
    Seen seen() {
      return new Seen(read.call().number(), read.answer());
    }
  }

  private record Window(int first, int last) {}

  private final Oracle oracle;
  private final Updates updates;

  /** The earliest version on which each answer is known to have been right. */
  private final Map<Seen, Integer> since = new HashMap<>();

  private final List<Mismatch> all = new ArrayList<>();

  Mismatches(Oracle oracle, Updates updates) {
    this.oracle = oracle;
    this.updates = updates;
  }

  void wasRight(Call call, Answer answer, int version) {
    since.merge(new Seen(call.number(), answer), version, Math::min);
    if (!call.bound().texts().isEmpty()) {
      // One of a user's texts may count what another returns.
      since.merge(new Seen(call.number(), new Answer(answer.count(), 0)), version, Math::min);
    }
  }

  void add(Logged read, Answer right) {
    all.add(new Mismatch(read.read(), read.log(), right));
  }

  /** Judges the reads that were added, and so ends a stage. */
  void judge(ReadJudge.Verdicts verdicts) {
    List<Mismatch> between = new ArrayList<>();
    List<Mismatch> outside = new ArrayList<>();
    Map<Window, List<Mismatch>> byWindow = new LinkedHashMap<>();
    for (Mismatch one : all) {
      Window window = new Window(one.read.first(), one.read.last());
      byWindow.computeIfAbsent(window, unused -> new ArrayList<>()).add(one);
    }
    byWindow.forEach(
        (window, reads) -> {
          List<Boolean> inBounds = areBetween(window, reads);
          for (int i = 0; i < reads.size(); i++) {
            (inBounds.get(i) ? between : outside).add(reads.get(i));
          }
        });
    lookBack(outside.stream().filter(one -> !isOld(one)).toList());
    boolean anyStale = outside.stream().anyMatch(this::isOld);
    outside.forEach(one -> tell(one, isOld(one) ? Ending.STALE : Ending.WRONG, verdicts));
    between.forEach(
        one -> tell(one, anyStale && isOld(one) ? Ending.STALE : Ending.TORN, verdicts));
    all.clear();
    since.replaceAll((seen, version) -> EARLIER_STAGE);
  }

  private boolean isOld(Mismatch one) {
    return since.getOrDefault(one.seen(), Integer.MAX_VALUE) < one.read.first();
  }

  private List<Boolean> areBetween(Window window, List<Mismatch> reads) {
    if (window.first == window.last) {
      return Collections.nCopies(reads.size(), false);
    }
    Evaluator least = oracle.evaluator().after(updates.intersection(window.first, window.last));
    Evaluator most = oracle.evaluator().after(updates.union(window.first, window.last));
    return least.inParallel(reads, one -> isBetween(one, least, most));
  }

  private boolean isBetween(Mismatch one, Evaluator least, Evaluator most) {
    LongSet certain = new LongOpenHashSet();
    LongSet possible = new LongOpenHashSet();
    Optional<Answer> lower = oracle.answer(one.read.call(), least, certain::add);
    Optional<Answer> upper = oracle.answer(one.read.call(), most, possible::add);
    long count = one.read.answer().count();
    // A bound on which the evaluator gives up is no evidence against the engine.
    if (count < lower.map(Answer::count).orElse(0L)
        || count > upper.map(Answer::count).orElse(Long.MAX_VALUE)) {
      return false;
    }
    if (one.read.call().result() == Result.COUNT || one.read.answer().digest() == 0) {
      return true;
    }
    try {
      LongSet given = one.log.rowsOf(one.read);
      return given.size() == count
          && given.containsAll(certain)
          && (upper.isEmpty() || possible.containsAll(given));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * Evaluates these reads' calls on the graph as it was loaded, and on the versions just before
   * their own, as a replica that lags would hold them. The fewer the reads, the further back it
   * looks.
   */
  private void lookBack(List<Mismatch> reads) {
    int depth = Math.max(LEAST_LOOK_BACK, LOOK_BACK_EVALUATIONS / Math.max(1, reads.size()));
    Map<Integer, Map<Integer, Call>> byVersion = new TreeMap<>();
    for (Mismatch one : reads) {
      Call call = one.read.call();
      oracle.answer(call).ifPresent(answer -> wasRight(call, answer, 0));
      for (int version = Math.max(1, one.read.first() - depth);
          version < one.read.first() && !isOld(one);
          version++) {
        byVersion.computeIfAbsent(version, unused -> new TreeMap<>()).put(call.number(), call);
      }
    }
    byVersion.forEach(
        (version, byNumber) -> {
          Evaluator at = oracle.evaluator().after(updates.version(version));
          List<Call> calls = List.copyOf(byNumber.values());
          Iterator<Optional<Answer>> answers =
              at.inParallel(calls, call -> oracle.answer(call, at, hash -> {})).iterator();
          calls.forEach(
              call -> answers.next().ifPresent(answer -> wasRight(call, answer, version)));
        });
  }

  private void tell(Mismatch one, Ending ending, ReadJudge.Verdicts verdicts) {
    Read read = one.read;
    String contrast = Oracle.contrast(read.answer(), one.right);
    String window =
        read.first() == read.last()
            ? "after write " + read.first()
            : "while the graph went from version " + read.first() + " to " + read.last();
    String cause =
        switch (ending) {
          case STALE -> ", as was right earlier";
          case TORN -> ", which fits only a mixture of them";
          default -> "";
        };
    verdicts.accept(read, ending, window + ", " + contrast + cause);
  }
}
