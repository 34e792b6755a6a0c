package org.pathmark.adapter.cypher;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.NotificationSeverity;
import org.neo4j.driver.Record;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.Values;
import org.neo4j.driver.async.AsyncSession;
import org.neo4j.driver.async.ResultCursor;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.summary.ProfiledPlan;
import org.pathmark.adapter.api.EngineException;

/**
 * A connection that sends each statement once, in a transaction of its own. It uses the driver's
 * asynchronous calls because only those can be given up on, and no managed transaction because
 * those are retried.
 */
final class Bolt implements AutoCloseable {
  /**
   * Where a database is.
   *
   * @param database its name, or null for the user's home database
   */
  record Address(URI uri, AuthToken credentials, @Nullable String database) {}

  /** The limit on a statement that is not a timed query, such as one batch of a load. */
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  /** The driver's default of 1,000 rows would make a large result wait for many round trips. */
  private static final int ROWS_PER_FETCH = 10_000;

  private static final String DROPPED = "the connection to Neo4j was dropped";
  private static final String DISK_FULL = "No space left on device";

  private final Driver driver;
  private final SessionConfig sessions;
  private final SessionConfig readingSessions;
  private final Map<String, Object> metadata;
  private volatile @Nullable Call latest;
  private volatile boolean closed;

  /** Its transactions carry the tag, by which {@link Transactions} finds them on the server. */
  // The driver would chat on standard error, and only this call stops one driver alone from it.
  @SuppressWarnings("deprecation")
  Bolt(Address address, String tag) {
    Config config =
        Config.builder()
            .withLogging(org.neo4j.driver.Logging.none())
            .withTelemetryDisabled(true)
            .withAutoCommitRetriesDisabled(true)
            .withMinimumNotificationSeverity(NotificationSeverity.OFF)
            .withEventLoopThreads(1)
            .withFetchSize(ROWS_PER_FETCH)
            .withUserAgent("pathmark")
            .build();
    driver = GraphDatabase.driver(address.uri(), address.credentials(), config);
    String database = address.database();
    SessionConfig.Builder session =
        database == null ? SessionConfig.builder() : SessionConfig.builder().withDatabase(database);
    sessions = session.build();
    readingSessions = session.withDefaultAccessMode(AccessMode.READ).build();
    metadata = Map.of("pathmark", tag);
  }

  /** Runs a statement and gives its rows. */
  List<Record> run(String statement) throws EngineException {
    return run(statement, Map.of());
  }

  List<Record> run(String statement, Map<String, Object> parameters) throws EngineException {
    return run(statement, parameters, PATIENCE);
  }

  List<Record> run(String statement, Map<String, Object> parameters, Duration limit)
      throws EngineException {
    return request(statement, parameters, limit, ResultCursor::listAsync);
  }

  /** Fails unless the database answers. */
  void ping() throws EngineException {
    run("CALL db.ping()");
  }

  /** The plan of a query, which is not run. */
  String explain(String query, Map<String, Object> parameters) throws EngineException {
    return request("EXPLAIN " + query, parameters, PATIENCE, ResultCursor::consumeAsync)
        .plan()
        .arguments()
        .getOrDefault("string-representation", Values.value("no plan"))
        .asString();
  }

  /** Runs a query under the profiler, and sums the accesses to the store over its plan. */
  long databaseHits(String query, Map<String, Object> parameters, Duration limit)
      throws EngineException {
    return hits(
        request("PROFILE " + query, parameters, limit, rows -> rows.forEachAsync(row -> {}))
            .profile());
  }

  private static long hits(ProfiledPlan step) {
    return step.dbHits() + step.children().stream().mapToLong(Bolt::hits).sum();
  }

  private <T> T request(
      String statement,
      Map<String, Object> parameters,
      Duration limit,
      Function<ResultCursor, CompletionStage<T>> read)
      throws EngineException {
    try (Call call = call(limit, limit)) {
      call.send(statement, parameters, statement.startsWith("PROFILE "));
      return call.read(read);
    } catch (TimeoutException e) {
      throw new EngineException("Neo4j did not answer in " + limit.toSeconds() + " s", e);
    }
  }

  /** A call that the server is to end after {@code limit}. We wait for {@code patience} in all. */
  Call call(Duration limit, Duration patience) {
    Call call = new Call(limit, patience);
    latest = call;
    return call;
  }

  /** One statement, from when it is sent until its last row is read. */
  final class Call implements AutoCloseable {
    private final Duration limit;
    private final long deadline;
    private @Nullable AsyncSession session;
    private CompletableFuture<ResultCursor> cursor = new CompletableFuture<>();
    private CompletableFuture<?> closing = CompletableFuture.completedFuture(true);
    private volatile CompletableFuture<?> awaited = new CompletableFuture<>();
    private volatile boolean givenUp;

    private Call(Duration limit, Duration patience) {
      // The server takes a limit of 0 for none.
      this.limit = Duration.ofMillis(Math.max(1, limit.toMillis()));
      this.deadline = System.nanoTime() + patience.toNanos();
    }

    void send(String statement, Map<String, Object> parameters, boolean readOnly)
        throws EngineException {
      var transaction = TransactionConfig.builder().withTimeout(limit).withMetadata(metadata);
      try {
        session = driver.session(AsyncSession.class, readOnly ? readingSessions : sessions);
        cursor = session.runAsync(statement, parameters, transaction.build()).toCompletableFuture();
      } catch (IllegalStateException e) {
        throw new EngineException(DROPPED, e);
      }
    }

    /** The only row. */
    Record single() throws EngineException, TimeoutException {
      return read(ResultCursor::singleAsync);
    }

    /** The next row, or null after the last. */
    @Nullable Record next() throws EngineException, TimeoutException {
      return read(ResultCursor::nextAsync);
    }

    private <T> T read(Function<ResultCursor, CompletionStage<T>> part)
        throws EngineException, TimeoutException {
      CompletableFuture<T> result = cursor.thenCompose(part);
      awaited = result;
      try {
        if (givenUp || closed) {
          throw new CancellationException();
        }
        return result.isDone()
            ? result.get()
            : result.get(deadline - System.nanoTime(), NANOSECONDS);
      } catch (CancellationException e) {
        if (closed) {
          throw new EngineException(DROPPED, e);
        }
        throw new TimeoutException();
      } catch (ExecutionException e) {
        throw failure(requireNonNullElse(e.getCause(), e));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new EngineException("interrupted while waiting for Neo4j", e);
      }
    }

    /** Ends the wait as if the time had run out. Any thread may call it. */
    void giveUp() {
      givenUp = true;
      awaited.cancel(false);
    }

    /**
     * Whether the server has dealt with this closed call, so that it cannot still be on its way.
     */
    boolean isOver() {
      return closing.isDone();
    }

    @Override
    public void close() {
      if (session != null) {
        closing = session.closeAsync().toCompletableFuture();
        session = null;
      }
    }
  }

  /** The status code with which the server refused a statement, or nothing. */
  static String code(EngineException failure) {
    return failure.getCause() instanceof Neo4jException refusal ? refusal.code() : "";
  }

  private static EngineException failure(Throwable cause) {
    String message = requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    String hint =
        cause instanceof AuthenticationException
            ? " Check PATHMARK_<NAME>_USER and PATHMARK_<NAME>_PASSWORD."
            : "";
    String first = message.lines().findFirst().orElse("");
    if (message.contains(DISK_FULL) && !first.contains(DISK_FULL)) {
      hint = " " + DISK_FULL;
    }
    return new EngineException("Neo4j: " + first + hint, cause);
  }

  /** Makes a running call fail at once. Any thread may call it. */
  @Override
  public void close() {
    closed = true;
    Call call = latest;
    if (call != null) {
      call.giveUp();
    }
    var unused = driver.closeAsync();
  }
}
