package org.pathmark.adapter.cypher;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.async.ResultCursor;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.query.Query;

/** Our graph in a Neo4j database, whoever runs the server. It outlasts its connections. */
final class Database {
  /** How long the server has to report a timeout, before we ask it to terminate the query. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private static final Set<String> TIMED_OUT =
      Set.of(
          "Neo.ClientError.Transaction.TransactionTimedOut",
          "Neo.ClientError.Transaction.TransactionTimedOutClientConfiguration");

  /** The settings that bear on speed. Others may name hosts, files or secrets. */
  private static final String SETTINGS =
      "(server|dbms|db)\\.memory\\..*|(dbms|db)\\.cypher\\..*|.*query_cache.*"
          + "|db\\.transaction\\..*|db\\.format";

  private final CypherTranslator translator;
  private final Names names;
  private volatile @Nullable Bolt bolt;
  private volatile Bolt.@Nullable Address address;
  private boolean suspect;

  Database(CypherTranslator translator) {
    this.translator = translator;
    this.names = translator.names();
  }

  Names names() {
    return names;
  }

  /** Replaces the connection, and checks that the database answers on the new one. */
  void connect(Bolt.Address to) throws EngineException {
    disconnect();
    address = to;
    suspect = false;
    bolt = new Bolt(to, names.nodeLabel());
    bolt().run("CALL db.ping()");
  }

  /** Makes a running call fail at once. Any thread may call it. */
  void disconnect() {
    Bolt current = bolt;
    if (current != null) {
      current.close();
    }
  }

  Bolt bolt() throws EngineException {
    Bolt current = bolt;
    if (current == null) {
      throw new EngineException("Neo4j has not been started");
    }
    return current;
  }

  /** Ends what we have running on the server, and tells whether it confirmed that. */
  boolean endTransactions() {
    Bolt.Address at = address;
    return at == null || Transactions.end(at, names.nodeLabel());
  }

  /** Whether a query on this connection failed, or timed out and may still run. */
  boolean isSuspect() {
    return suspect;
  }

  /** Forgets the plans. Neo4j caches no results, and lets no client empty its page cache. */
  void clearCaches() throws EngineException {
    runUnlessRefused("CALL db.clearQueryCaches()");
  }

  /**
   * The rows of a statement that a run can do without, or none if the server refuses it. Hosted
   * servers such as Aura lack some statements, and say so with various codes.
   */
  List<Record> runUnlessRefused(String statement) throws EngineException {
    try {
      return bolt().run(statement);
    } catch (EngineException e) {
      // A lost connection has no such code.
      if (Bolt.code(e).startsWith("Neo.")) {
        return List.of();
      }
      throw e;
    }
  }

  /** Builds the unique index on ids, and tells how long that took. */
  Duration index() throws EngineException {
    long start = System.nanoTime();
    // The statement returns only when the index is online.
    bolt()
        .run(
            "CREATE CONSTRAINT %1$s FOR (n:%1$s) REQUIRE n.id IS UNIQUE"
                .formatted(names.nodeLabel()));
    return Duration.ofNanos(System.nanoTime() - start);
  }

  long countEdges() throws EngineException {
    String count = "MATCH (:" + names.nodeLabel() + ")-[r]->() RETURN count(r)";
    return bolt().run(count).get(0).get(0).asLong();
  }

  /** The version and edition, such as {@code 5.26.30 community}. */
  String version() throws EngineException {
    for (Record component : bolt().run("CALL dbms.components()")) {
      if (component.get("name").asString().equals("Neo4j Kernel")) {
        return component.get("versions").get(0).asString()
            + " "
            + component.get("edition").asString();
      }
    }
    throw new EngineException("the server does not say that it is Neo4j");
  }

  /** What the server reports of the settings that bear on speed. */
  EngineInfo describe() throws EngineException {
    Map<String, String> settings = new TreeMap<>();
    for (Record row : runUnlessRefused("SHOW SETTINGS YIELD name, value")) {
      String name = row.get("name").asString();
      if (name.matches(SETTINGS) && !row.get("value").isNull()) {
        settings.put(name, row.get("value").asString());
      }
    }
    return new EngineInfo(version(), settings);
  }

  PreparedQuery prepare(Query query, Style style) {
    return translator.translate(query, Result.COUNT, style).prepare(this::prepare);
  }

  private PreparedQuery prepare(Translation.Text translated) {
    String text = translated.text();
    return new PreparedQuery() {
      @Override
      public String text() {
        return text;
      }

      @Override
      public List<String> notes() {
        return translated.notes();
      }

      @Override
      public Outcome execute(Duration timeout) {
        return count(text, timeout);
      }

      @Override
      public Optional<String> explain() throws EngineException {
        return Optional.of(bolt().explain(text));
      }
    };
  }

  private Outcome count(String text, Duration timeout) {
    try {
      Record row =
          bolt().send(text, Map.of(), timeout, timeout.plus(GRACE), ResultCursor::singleAsync);
      return new Outcome.Answer(BigInteger.valueOf(row.get(0).asLong()));
    } catch (TimeoutException e) {
      return timedOut();
    } catch (EngineException e) {
      if (TIMED_OUT.contains(Bolt.code(e))) {
        return timedOut();
      }
      suspect = true;
      return new Outcome.Failure(String.valueOf(e.getMessage()));
    }
  }

  private Outcome timedOut() {
    suspect = !endTransactions();
    return new Outcome.Timeout(!suspect);
  }
}
