package org.pathmark.harness.internal.timing;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.QueryProfile;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.checking.BoundChecker;
import org.pathmark.harness.internal.checking.Reply;
import org.pathmark.harness.internal.checking.RowChecker;
import org.pathmark.harness.internal.checking.ValueSpool;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.internal.inputs.Inputs.KeyedQuery;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.Protocol.Returns;
import org.pathmark.harness.results.QueryKey;

/** What the evaluator says of the queries on one graph. */
final class RightAnswers implements Closeable {
  /** Describing a query takes a dozen counts or so, so each gets only a fraction of a second. */
  private static final long PROFILE_WORK = 50_000_000;

  private final Map<QueryKey, BigInteger> counts = new HashMap<>();
  private @Nullable RowChecker rows;
  private @Nullable BoundChecker bound;
  private @Nullable ValueSpool spool;
  private boolean hasOwnTexts;
  private int repetitions = 1;

  /** Gets the counts while no engine runs, so that the evaluator disturbs no timing. */
  void find(GraphInput input, RunContext run) throws IOException {
    List<Expected> saved = run.writer().expected(input.key());
    boolean returnsRows = run.suite().protocol().returns() == Returns.ROWS;
    hasOwnTexts = input.own() != null;
    repetitions = run.suite().protocol().repetitions();
    List<BoundQuery> detailed =
        input.queries().stream().map(KeyedQuery::bound).filter(this::isDetailed).toList();
    if (saved.isEmpty() || returnsRows || !detailed.isEmpty()) {
      run.begin("Counting the answers on " + input.title());
      Evaluator evaluator = Evaluator.of(input.graph());
      Budget budget = Budget.ofWork(run.suite().evaluatorBudget());
      if (saved.isEmpty()) {
        saved = count(input, evaluator, budget);
        run.writer().expect(saved);
      }
      rows = returnsRows ? new RowChecker(input.graph(), evaluator, budget) : null;
      if (!detailed.isEmpty()) {
        BoundChecker checker = new BoundChecker(input.graph(), evaluator, budget);
        detailed.forEach(query -> query.bindings().subList(0, rows(query)).forEach(checker::count));
        bound = checker;
        spool = new ValueSpool();
      }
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
      if (keyed.bound().hasParameters() || !keyed.bound().hasMeaning()) {
        all.add(new Expected(input.key(), keyed.key(), null));
        continue;
      }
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

  /** Whether its samples name their parameters, and how each was checked. */
  private boolean isDetailed(BoundQuery query) {
    return hasOwnTexts || query.hasParameters();
  }

  /** How many rows of a query's parameters are used: those that each round has a warm run for. */
  int rows(BoundQuery query) {
    return Math.min(query.bindings().size(), repetitions);
  }

  /** The row with the most answers, which weighs most in a time, and so is that of a trial. */
  int largestRow(EngineQuery query) {
    BoundChecker checker = bound;
    if (checker == null || !query.bound().hasParameters()) {
      return 0;
    }
    return Collections.max(
        IntStream.range(0, rows(query.bound())).boxed().toList(),
        Comparator.comparing(
            row -> checker.count(query.bound().bindings().get(row)).orElse(BigInteger.ZERO)));
  }

  /**
   * The check of a query's next execution. Where the evaluator gave up, an engine must at least
   * agree with the count that it first gave.
   */
  AnswerCheck check(EngineQuery query, int row, Reply reply, @Nullable BigInteger firstCount) {
    if (isDetailed(query.bound())) {
      return query.isEmpty()
          ? AnswerCheck.ofCount(null)
          : requireNonNull(bound)
              .next(query.bound(), row, query.task().engine(), reply, requireNonNull(spool));
    }
    BigInteger right = counts.get(query.task().query());
    BigInteger expected = right != null ? right : firstCount;
    return rows == null
        ? AnswerCheck.ofCount(expected)
        : rows.next(
            requireNonNull(query.bound().bindings().get(0).meaning()), expected, right != null);
  }

  @Override
  public void close() throws IOException {
    try (RowChecker unusedRows = rows;
        BoundChecker unusedBound = bound;
        ValueSpool unusedSpool = spool) {
      rows = null;
      bound = null;
      spool = null;
    }
  }
}
