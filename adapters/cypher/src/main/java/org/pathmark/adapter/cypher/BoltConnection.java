package org.pathmark.adapter.cypher;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.types.Type;
import org.neo4j.driver.types.TypeSystem;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.EdgeChange;

/**
 * One client of a Neo4j database. Bolt has no message that prepares a statement: the server keeps
 * the plan under the text, and uses it again for other parameters.
 */
final class BoltConnection implements Connection {
  /** How long the server has to report a timeout, before we ask it to terminate the query. */
  private static final Duration GRACE = Duration.ofMillis(250);

  private static final Set<String> TIMED_OUT =
      Set.of(
          "Neo.ClientError.Transaction.TransactionTimedOut",
          "Neo.ClientError.Transaction.TransactionTimedOutClientConfiguration");
  private static final Type INTEGER = TypeSystem.getDefault().INTEGER();

  private final Database database;
  private final Bolt.Address address;
  private final String tag;
  private final Bolt bolt;
  private volatile Bolt.@Nullable Call running;

  BoltConnection(Database database, Bolt.Address address, String tag) {
    this.database = database;
    this.address = address;
    this.tag = tag;
    this.bolt = new Bolt(address, tag);
  }

  /** Opens the socket, which the driver would leave to the first execution. */
  void open() throws EngineException {
    bolt.ping();
  }

  @Override
  public Statement prepare(Translation.Text text, Result result) {
    return new Statement() {
      @Override
      public Outcome execute(Map<String, Object> parameters, Duration timeout, RowSink rows) {
        return BoltConnection.this.execute(text, result, parameters, timeout, rows);
      }

      @Override
      public Optional<String> explain(Map<String, Object> parameters) throws EngineException {
        return Optional.of(bolt.explain(text.text(), parameters));
      }

      @Override
      public Map<String, Long> work(Map<String, Object> parameters, Duration timeout)
          throws EngineException {
        return Map.of("database_hits", bolt.databaseHits(text.text(), parameters, timeout));
      }
    };
  }

  @Override
  public Outcome change(EdgeChange change, Duration timeout) {
    Translation.Text text = ChangeText.of(change, database.names());
    // The server commits before it says that the only row was the last.
    return execute(text, Result.COUNT, text.parameters(), timeout, RowSink.NONE);
  }

  private Outcome execute(
      Translation.Text text,
      Result result,
      Map<String, Object> parameters,
      Duration timeout,
      RowSink rows) {
    try (Bolt.Call call = bolt.call(timeout, timeout.plus(GRACE))) {
      running = call;
      try {
        call.send(text.text(), parameters, text.own());
        long count = result == Result.COUNT ? call.single().get(0).asLong() : stream(call, rows);
        return new Outcome.Answer(BigInteger.valueOf(count));
      } catch (TimeoutException e) {
        return timedOut(call);
      } catch (EngineException e) {
        if (TIMED_OUT.contains(Bolt.code(e))) {
          return timedOut(call);
        }
        if (!Bolt.code(e).startsWith("Neo.ClientError.Statement.")) {
          database.suspect();
        }
        return new Outcome.Failure(String.valueOf(e.getMessage()));
      }
    }
  }

  private static long stream(Bolt.Call call, RowSink rows)
      throws EngineException, TimeoutException {
    long count = 0;
    for (Record row = call.next(); row != null; row = call.next()) {
      if (count == 0) {
        rows.columns(row.keys());
      }
      for (int column = 0; column < row.size(); column++) {
        Value value = row.get(column);
        if (value.hasType(INTEGER)) {
          rows.integer(value.asLong());
        } else {
          rows.other(BoltValues.plain(value.asObject()));
        }
      }
      rows.endRow();
      count++;
    }
    return count;
  }

  private Outcome timedOut(Bolt.Call call) {
    call.close();
    boolean stopped = Transactions.end(address, tag, call::isOver);
    if (!stopped) {
      database.suspect();
    }
    return new Outcome.Timeout(stopped);
  }

  @Override
  public void cancel() {
    Bolt.Call call = running;
    if (call != null) {
      call.giveUp();
    }
  }

  @Override
  public void close() {
    bolt.close();
    database.forget(this);
  }
}
