package org.pathmark.adapter.cypher;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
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

  private final Driver driver;
  private final SessionConfig sessions;
  private final Map<String, Object> metadata;
  private volatile CompletableFuture<?> running = new CompletableFuture<>();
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
            .withUserAgent("pathmark")
            .build();
    driver = GraphDatabase.driver(address.uri(), address.credentials(), config);
    String database = address.database();
    sessions =
        database == null ? SessionConfig.defaultConfig() : SessionConfig.forDatabase(database);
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
    try {
      return send(statement, parameters, limit, limit, ResultCursor::listAsync);
    } catch (TimeoutException e) {
      throw new EngineException("Neo4j did not answer in " + limit.toSeconds() + " s", e);
    }
  }

  /** The plan of a query, which is not run. */
  String explain(String query) throws EngineException {
    try {
      return send("EXPLAIN " + query, Map.of(), PATIENCE, PATIENCE, ResultCursor::consumeAsync)
          .plan()
          .arguments()
          .getOrDefault("string-representation", Values.value("no plan"))
          .asString();
    } catch (TimeoutException e) {
      throw new EngineException("Neo4j did not plan the query in time", e);
    }
  }

  /**
   * Runs a statement that the server is to end after {@code limit}, and waits for {@code patience}.
   */
  <T> T send(
      String statement,
      Map<String, Object> parameters,
      Duration limit,
      Duration patience,
      Function<ResultCursor, CompletionStage<T>> read)
      throws EngineException, TimeoutException {
    // The server takes a limit of 0 for none.
    Duration rounded = Duration.ofMillis(Math.max(1, limit.toMillis()));
    var transaction = TransactionConfig.builder().withTimeout(rounded).withMetadata(metadata);
    try {
      AsyncSession session = driver.session(AsyncSession.class, sessions);
      CompletableFuture<T> result =
          session
              .runAsync(statement, parameters, transaction.build())
              .thenCompose(read)
              .toCompletableFuture();
      running = result;
      if (closed) {
        result.cancel(false);
      }
      try {
        return result.get(patience.toNanos(), NANOSECONDS);
      } finally {
        var unused = session.closeAsync();
      }
    } catch (ExecutionException e) {
      throw failure(requireNonNullElse(e.getCause(), e));
    } catch (IllegalStateException e) {
      // The wait was cancelled, or the driver was closed before it began.
      throw new EngineException("the connection to Neo4j was dropped", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new EngineException("interrupted while waiting for Neo4j", e);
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
    return new EngineException("Neo4j: " + message.lines().findFirst().orElse("") + hint, cause);
  }

  /** Makes a running call fail at once. Any thread may call it. */
  @Override
  public void close() {
    closed = true;
    running.cancel(false);
    var unused = driver.closeAsync();
  }
}
