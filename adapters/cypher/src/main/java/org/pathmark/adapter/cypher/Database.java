package org.pathmark.adapter.cypher;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;

/** Our graph in a Neo4j database, whoever runs the server. It outlasts its connections. */
final class Database {
  /** The settings that bear on speed. Others may name hosts, files or secrets. */
  private static final String SETTINGS =
      "(server|dbms|db)\\.memory\\..*|(dbms|db)\\.cypher\\..*|.*query_cache.*"
          + "|db\\.transaction\\..*|db\\.format|db\\.query\\.default_language";

  private final String tag;
  private volatile Names names;
  private final Set<BoltConnection> clients = ConcurrentHashMap.newKeySet();
  private final AtomicLong clientsMade = new AtomicLong();
  private volatile @Nullable Bolt bolt;
  private volatile Bolt.@Nullable Address address;
  private volatile boolean suspect;

  Database(Names names) {
    this.names = names;
    tag = names.nodeLabel();
  }

  /** Takes the names that a user's own texts expect. Our transactions keep their tag. */
  void usePlainNames() {
    names = Names.PLAIN;
  }

  Names names() {
    return names;
  }

  /** Drops all connections, and opens the one on which we load and ask for settings. */
  void connect(Bolt.Address to) throws EngineException {
    disconnect();
    address = to;
    suspect = false;
    bolt = new Bolt(to, tag);
    bolt().ping();
  }

  /** Opens a connection for queries. Any thread may call it. */
  Connection newClient() throws EngineException {
    Bolt.Address at = address;
    if (at == null) {
      throw new EngineException("Neo4j has not been started");
    }
    // Each tag starts with ours, and none with that of another client.
    var client = new BoltConnection(this, at, tag + " (" + clientsMade.incrementAndGet() + ")");
    clients.add(client);
    try {
      client.open();
      return client;
    } catch (EngineException e) {
      client.close();
      throw e;
    }
  }

  void forget(BoltConnection client) {
    clients.remove(client);
  }

  /** Makes every running call fail at once. Any thread may call it. */
  void disconnect() {
    Bolt current = bolt;
    if (current != null) {
      current.close();
    }
    clients.forEach(BoltConnection::close);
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
    return at == null || Transactions.end(at, tag, () -> true);
  }

  /** Notes that a query failed, or timed out and may still run. */
  void suspect() {
    suspect = true;
  }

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
}
