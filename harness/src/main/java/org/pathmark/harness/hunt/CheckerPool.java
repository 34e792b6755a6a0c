package org.pathmark.harness.hunt;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.suite.EngineSpec;

/**
 * Copies of one engine, which hold the same graph and share out the drawn queries. An engine spends
 * most of a tiny query on planning it, on one core. The checks come back in the order of the
 * queries, so the number of copies does not change what a hunt finds.
 */
final class CheckerPool implements AutoCloseable {
  /** A drawn query with more answers takes long, and shows no fault that smaller ones would not. */
  private static final BigInteger MOST_ANSWERS = BigInteger.valueOf(25_000);

  /** An engine that takes longer to start and load is too heavy to be copied unasked. */
  private static final Duration QUICK_LOAD = Duration.ofSeconds(3);

  private static final int QUERIES_FOR_A_COPY = 75;

  /** A query with its check in one form. */
  record Checked(Query query, Check check) {}

  @FunctionalInterface
  private interface Work {
    void on(int copy) throws EngineException, IOException;
  }

  private final List<Checker> checkers = new ArrayList<>();
  private final ExecutorService threads;
  private final boolean mayGrow;

  /**
   * Takes the first copy, which stays the caller's to close, and the number of all, or 0 for any.
   */
  CheckerPool(Checker first, int copies) {
    EngineSpec spec = first.engine().spec();
    // Copies at one URL would meet in the same server.
    boolean own = spec.url() == null;
    checkers.add(first);
    while (own && checkers.size() < copies) {
      checkers.add(first.copy());
    }
    mayGrow = own && copies == 0 && Runtime.getRuntime().availableProcessors() > 1;
    threads = Executors.newFixedThreadPool(Math.max(1, copies - 1));
  }

  /** Puts distinct edges into a new engine for each copy. */
  void load(List<Edge> edges) throws EngineException, IOException {
    long start = System.nanoTime();
    onEachCopy(copy -> checkers.get(copy).load(edges));
    if (mayGrow && checkers.size() == 1 && System.nanoTime() - start < QUICK_LOAD.toNanos()) {
      checkers.add(checkers.get(0).copy());
      checkers.get(1).load(edges);
    }
  }

  /** How many queries {@link #check} should get at once, so that no copy waits long for another. */
  int queriesAtOnce() {
    return checkers.size() == 1 ? 1 : checkers.size() * QUERIES_FOR_A_COPY;
  }

  /** Checks the queries in each of their forms, as far as the time allows. */
  List<Checked> check(List<Query> queries, BooleanSupplier late)
      throws EngineException, IOException {
    List<List<Checked>> byQuery = new ArrayList<>();
    queries.forEach(unused -> byQuery.add(new ArrayList<>()));
    onEachCopy(
        copy -> {
          Checker checker = checkers.get(copy);
          for (int i = copy; i < queries.size() && !late.getAsBoolean(); i += checkers.size()) {
            Query query = queries.get(i);
            Optional<BigInteger> expected = checker.expected(query);
            if (expected.isPresent() && expected.get().compareTo(MOST_ANSWERS) <= 0) {
              for (String form : checker.engine().forms(query)) {
                byQuery.get(i).add(new Checked(query, checker.check(query, form, expected.get())));
              }
            }
          }
        });
    return byQuery.stream().flatMap(List::stream).toList();
  }

  private void onEachCopy(Work work) throws EngineException, IOException {
    List<Future<Integer>> others = new ArrayList<>();
    for (int i = 1; i < checkers.size(); i++) {
      int copy = i;
      others.add(
          threads.submit(
              () -> {
                work.on(copy);
                return copy;
              }));
    }
    try {
      work.on(0);
    } finally {
      for (Future<Integer> other : others) {
        await(other);
      }
    }
  }

  private static void await(Future<?> work) throws EngineException, IOException {
    try {
      work.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof EngineException engine) {
        throw engine;
      }
      if (failed.getCause() instanceof IOException io) {
        throw io;
      }
      throw new IllegalStateException(failed.getCause());
    }
  }

  @Override
  public void close() {
    checkers.stream().skip(1).forEach(copy -> copy.engine().close());
    threads.shutdownNow();
  }
}
