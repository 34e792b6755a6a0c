package org.pathmark.harness.internal.traffic.checking;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.pathmark.harness.internal.traffic.plan.Call;
import org.pathmark.harness.internal.traffic.results.Ending;

/**
 * Checks the calls that have no meaning, on a graph that does not change. An engine must repeat its
 * first answer, which is set against the expected rows, or else against the other engines' first.
 */
public final class FirstAnswers {
  /** An engine's first answer, and why that is wrong, or nothing. */
  private record First(Answer answer, String objection) {}

  private final List<Call> calls;
  private final IntPredicate hasSeveralEngines;
  private final Map<String, Map<Integer, First>> byEngine = new LinkedHashMap<>();

  /** The predicate tells of a query's position whether more than one engine has a text for it. */
  public FirstAnswers(List<Call> calls, IntPredicate hasSeveralEngines) {
    this.calls = calls;
    this.hasSeveralEngines = hasSeveralEngines;
  }

  /** Takes a first answer that has been set against the expected rows. */
  public void checked(String engine, Call call, Answer answer, String objection) {
    of(engine).put(call.number(), new First(answer, objection));
  }

  private Map<Integer, First> of(String engine) {
    return byEngine.computeIfAbsent(engine, unused -> new TreeMap<>());
  }

  void judge(String engine, Read read, ReadJudge.Verdicts verdicts) {
    Call call = read.call();
    boolean expected = call.bound().expected() != null;
    First first =
        expected
            ? of(engine).get(call.number())
            : of(engine).computeIfAbsent(call.number(), unused -> new First(read.answer(), ""));
    if (first == null) {
      verdicts.accept(read, Ending.UNCHECKED, "it gave no answer to set against the expected rows");
    } else if (!first.answer().equals(read.answer())) {
      verdicts.accept(
          read,
          Ending.WRONG,
          "its answer changed; " + Oracle.contrast(read.answer(), first.answer()));
    } else if (!first.objection().isEmpty()) {
      verdicts.accept(read, Ending.WRONG, first.objection());
    } else if (expected || hasSeveralEngines.test(call.query())) {
      verdicts.accept(read, Ending.RIGHT, "");
    } else {
      verdicts.accept(
          read, Ending.UNCHECKED, "it has no meaning, no expected rows and no other engine");
    }
  }

  /**
   * Once all engines have run, a sentence on each query for which most do not share this one's
   * answer.
   */
  public List<String> disagreements(String engine) {
    Map<Integer, String> byQuery = new TreeMap<>();
    of(engine)
        .forEach(
            (number, first) -> {
              Call call = calls.get(number);
              List<String> others =
                  enginesOf(number)
                      .filter(
                          other ->
                              !requireNonNull(of(other).get(number))
                                  .answer()
                                  .equals(first.answer()))
                      .toList();
              if (call.bound().expected() == null
                  && 2L * others.size() >= enginesOf(number).count()) {
                byQuery.putIfAbsent(
                    call.query(),
                    call.title()
                        + ": its rows differ from those of "
                        + String.join(", ", others)
                        + "; pathmark run shows how.");
              }
            });
    return List.copyOf(byQuery.values());
  }

  /**
   * Once all engines have run, a sentence on the calls that were taken as right, and that no other
   * answered.
   */
  public Optional<String> unconfirmed(String engine) {
    long alone =
        of(engine).keySet().stream()
            .map(calls::get)
            .filter(call -> call.bound().expected() == null && hasSeveralEngines.test(call.query()))
            .filter(call -> enginesOf(call.number()).count() == 1)
            .count();
    return alone == 0
        ? Optional.empty()
        : Optional.of(
            "No other engine answered "
                + alone
                + " of its different requests without a meaning. They count as right, but were checked only against its own first answer.");
  }

  private Stream<String> enginesOf(int call) {
    return byEngine.keySet().stream().filter(engine -> of(engine).containsKey(call));
  }
}
