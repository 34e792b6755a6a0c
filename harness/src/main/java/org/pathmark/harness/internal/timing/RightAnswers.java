package org.pathmark.harness.internal.timing;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.QueryProfile;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.checking.RowChecker;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.internal.inputs.Inputs.KeyedQuery;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.Protocol.Returns;
import org.pathmark.harness.results.QueryKey;

/** What the evaluator says of the queries on one graph. */
final class RightAnswers implements Closeable {
  /** Describing a query takes a dozen counts or so, so each gets only a fraction of a second. */
  private static final long PROFILE_WORK = 50_000_000;

  private final Map<QueryKey, BigInteger> counts = new HashMap<>();
  private @Nullable RowChecker rows;

  /** Gets the counts while no engine runs, so that the evaluator disturbs no timing. */
  void find(GraphInput input, RunContext run) throws IOException {
    List<Expected> saved = run.writer().expected(input.key());
    boolean returnsRows = run.suite().protocol().returns() == Returns.ROWS;
    if (saved.isEmpty() || returnsRows) {
      run.begin("Counting the answers on " + input.title());
      Evaluator evaluator = Evaluator.of(input.graph());
      Budget budget = Budget.ofWork(run.suite().evaluatorBudget());
      if (saved.isEmpty()) {
        saved = count(input, evaluator, budget);
        run.writer().expect(saved);
      }
      rows = returnsRows ? new RowChecker(input.graph(), evaluator, budget) : null;
    }
    for (Expected row : saved) {
      if (row.count() != null) {
        counts.put(row.query(), row.count());
      }
    }
  }

  private static List<Expected> count(GraphInput input, Evaluator evaluator, Budget budget) {
    List<Expected> all = new ArrayList<>();
    Budget forProfiles = Budget.ofWork(Math.min(budget.work(), PROFILE_WORK));
    for (KeyedQuery keyed : input.queries()) {
      QueryProfile profile = QueryProfile.of(keyed.query(), evaluator, forProfiles);
      all.add(
          new Expected(
              input.key(),
              keyed.key(),
              profile.count().or(() -> evaluator.count(keyed.query(), budget)).orElse(null),
              keyed.start(),
              profile.depth().isPresent() ? profile.depth().getAsInt() : null,
              profile.intermediate().orElse(null)));
    }
    return all;
  }

  /**
   * The check of a query's next execution. Where the evaluator gave up, an engine must at least
   * agree with the count that it first gave.
   */
  AnswerCheck check(EngineQuery query, @Nullable BigInteger firstCount) {
    BigInteger right = counts.get(query.task().query());
    BigInteger expected = right != null ? right : firstCount;
    return rows == null
        ? AnswerCheck.ofCount(expected)
        : rows.next(query.query(), expected, right != null);
  }

  @Override
  public void close() throws IOException {
    if (rows != null) {
      rows.close();
      rows = null;
    }
  }
}
