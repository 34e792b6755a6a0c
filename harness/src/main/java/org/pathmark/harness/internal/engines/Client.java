package org.pathmark.harness.internal.engines;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.EdgeChange;

/**
 * One of many connections to a {@link SupervisedEngine}, for one thread. It neither times nor
 * checks what it sends. A call that hangs past its limit gets the whole engine killed.
 */
public final class Client implements AutoCloseable {
  /** A language without parameters has a text for each start, and the engine may hold each. */
  private static final int MOST_STATEMENTS = 256;

  private static final long IDLE = Long.MAX_VALUE;

  private final Installation installation;
  private final long graceNanos;
  private final long born = System.nanoTime();
  private final Map<Object, Statement> statements = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * One alarm looks at this every second. An alarm for each call would make clients share a lock.
   */
  private volatile long hungAt = IDLE;

  private volatile boolean hung;
  private final Watchdog.Alarm alarm;
  private volatile Connection connection;

  Client(Installation installation, Supervisor supervisor) throws EngineException {
    this.installation = installation;
    graceNanos = supervisor.patience.grace().toNanos();
    connection = installation.briefly("connect", installation.server()::connect);
    alarm =
        supervisor.watchdog.watch(Duration.ofSeconds(1), this::reasonToKill, installation::kill);
  }

  private Optional<String> reasonToKill() {
    hung = System.nanoTime() - born > hungAt;
    return hung ? Optional.of(Execution.HUNG.message()) : Optional.empty();
  }

  /** Executes a text, after preparing it if this connection has not done so lately. */
  public Outcome execute(Translation.Text text, Result result, Duration timeout, RowSink rows) {
    return call(timeout, () -> statement(text, result).execute(text.parameters(), timeout, rows));
  }

  /** Changes edges in one transaction. Only an answer means that the outcome is known. */
  public Outcome change(EdgeChange change, Duration timeout) {
    return call(timeout, () -> connection.change(change, timeout));
  }

  private Outcome call(Duration timeout, Installation.Call<Outcome> call) {
    hungAt = System.nanoTime() - born + timeout.toNanos() + graceNanos;
    try {
      Outcome outcome = call.run();
      return hung ? new Outcome.Timeout(false) : outcome;
    } catch (EngineException failure) {
      return new Outcome.Failure(String.valueOf(failure.getMessage()));
    } catch (RuntimeException defect) {
      return new Outcome.Failure(defect.toString());
    } finally {
      hungAt = IDLE;
    }
  }

  /** Texts that differ only in their parameters share a statement. */
  private Statement statement(Translation.Text text, Result result) throws EngineException {
    Object key = new Key(text.parameters().isEmpty() ? new Same(text) : text.text(), result);
    Statement statement = statements.get(key);
    if (statement == null) {
      if (statements.size() == MOST_STATEMENTS) {
        Iterator<Statement> oldest = statements.values().iterator();
        oldest.next().close();
        oldest.remove();
      }
      statement = connection.prepare(text, result);
      statements.put(key, statement);
    }
    return statement;
  }

  private record Key(Object text, Result result) {}

  /**
   * A released engine's text is only for show, so that equal ones may stand for different queries.
   */
  private record Same(Translation.Text text) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Same same && same.text == text;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(text);
    }
  }

  /**
   * Takes a new connection, after a call that may have spoiled this one. It fails if the engine is
   * gone.
   */
  public void reconnect() throws EngineException {
    if (hung) {
      throw new EngineException(Execution.HUNG.message());
    }
    disconnect();
    statements.clear();
    connection = installation.briefly("connect", installation.server()::connect);
  }

  private void disconnect() throws EngineException {
    Installation.Action close = connection::close;
    installation.briefly("disconnect", close.asCall());
  }

  @Override
  public void close() {
    alarm.disarm();
    try {
      disconnect();
    } catch (EngineException ignored) {
      // The engine has been killed, which ends the connection too.
    }
  }
}
