package org.pathmark.harness.internal.traffic.checking;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.traffic.plan.Call;
import org.pathmark.adapter.api.Translator.Result;

/** The evaluator's answers on one graph, in any of its versions. Any thread may use it. */
public final class Oracle {
  private final Evaluator evaluator;
  private final Budget budget;
  private final Result result;
  private final Map<Integer, Optional<Answer>> asLoaded = new ConcurrentHashMap<>();

  /** The budget is for one answer. */
  public Oracle(Evaluator evaluator, Budget budget, Result result) {
    this.evaluator = evaluator;
    this.budget = budget;
    this.result = result;
  }

  Evaluator evaluator() {
    return evaluator;
  }

  boolean returnsRows() {
    return result != Result.COUNT;
  }

  /** The answer on the graph as it was loaded, unless the evaluator gives up. */
  Optional<Answer> answer(Call call) {
    Optional<Answer> known = asLoaded.get(call.number());
    if (known == null) {
      known = answer(call, evaluator, hash -> {});
      asLoaded.put(call.number(), known);
    }
    return known;
  }

  /** The answer on another version. Where rows are returned, their hashes go to the consumer. */
  Optional<Answer> answer(Call call, Evaluator version, LongConsumer hashes) {
    if (!returnsRows()) {
      return version.count(call.meaning(), budget).map(Answer::ofCount);
    }
    RowHasher rows = new RowHasher(hashes).begin(call.meaning());
    return version.forEachAnswer(call.meaning(), budget, rows::row)
        ? Optional.of(rows.answer())
        : Optional.empty();
  }

  /** The check of one execution on the graph as it was loaded. */
  public AnswerCheck check(Call call) {
    RowHasher rows = new RowHasher(hash -> {}).begin(call.meaning());
    return new AnswerCheck() {
      @Override
      public RowSink sink() {
        return rows;
      }

      @Override
      public Optional<String> objection(BigInteger count) {
        Answer given = returnsRows() ? rows.answer(count) : Answer.ofCount(count);
        return answer(call).filter(right -> !right.equals(given)).map(right -> contrast(given, right));
      }
    };
  }

  /** How an answer differs from the right one, for the user. */
  static String contrast(Answer given, Answer right) {
    if (given.count() < 0) {
      return "it sent another number of rows than it reported";
    }
    return given.count() == right.count()
        ? "it gave the right number of answers, " + given.count() + ", but other ones"
        : "it gave " + given.count() + " answers for " + right.count();
  }
}
