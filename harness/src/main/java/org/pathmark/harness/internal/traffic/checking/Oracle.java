package org.pathmark.harness.internal.traffic.checking;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.checking.Reply;
import org.pathmark.harness.internal.traffic.plan.Call;

/** The evaluator's answers on one graph, in any of its versions. Any thread may use it. */
public final class Oracle {
  private final Evaluator evaluator;
  private final Budget budget;
  private final @Nullable Graph names;
  private final Map<Integer, Optional<Answer>> asLoaded = new ConcurrentHashMap<>();

  /**
   * The budget is for one answer.
   *
   * @param names the graph, if there are texts of the user's, which return nodes by name
   */
  public Oracle(Evaluator evaluator, Budget budget, @Nullable Graph names) {
    this.evaluator = evaluator;
    this.budget = budget;
    this.names = names;
  }

  Evaluator evaluator() {
    return evaluator;
  }

  /** A hasher whose answers can be set against these. The hash of each row goes to the consumer. */
  public RowHasher hasher(LongConsumer hashes) {
    return new RowHasher(names, hashes);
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
    Query meaning = call.meaning();
    if (meaning == null) {
      return Optional.empty();
    }
    if (call.result() == Result.COUNT) {
      return version.count(meaning, budget).map(Answer::ofCount);
    }
    RowHasher rows = hasher(hashes).begin(meaning, false);
    return version.forEachAnswer(meaning, budget, rows::row)
        ? Optional.of(rows.answer())
        : Optional.empty();
  }

  /** The check of one execution on the graph as it was loaded. */
  public AnswerCheck check(Call call, Reply reply) {
    RowHasher rows = hasher(hash -> {}).begin(call.meaning(), reply == Reply.VALUES);
    return new AnswerCheck() {
      @Override
      public RowSink sink() {
        return rows;
      }

      @Override
      public Optional<String> objection(BigInteger count) {
        Answer given = reply == Reply.COUNT ? Answer.ofCount(count) : rows.answer(count);
        return answer(call)
            .filter(right -> !right.matches(given))
            .map(right -> contrast(given, right));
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
