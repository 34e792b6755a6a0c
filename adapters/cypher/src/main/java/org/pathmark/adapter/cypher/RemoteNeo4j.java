package org.pathmark.adapter.cypher;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.OptionalLong;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.RemoteData;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.SetUp;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;

/** A user's Neo4j server. Every statement is confined to a node label that we made up. */
final class RemoteNeo4j implements Server {
  private static final String DATABASE = "database";

  private final EngineSettings settings;
  private final Bolt.Address address;
  private final Database database;
  private volatile RemoteData data;

  RemoteNeo4j(EngineSettings settings) {
    this.settings = settings;
    this.database = new Database(Names.unique());
    this.data = removal();
    if (settings.version().isPresent()) {
      throw new InputException(settings.name() + ": a server at a URL has its own version");
    }
    for (String option : settings.options().keySet()) {
      if (!option.equals(DATABASE)) {
        throw new InputException(
            "%s: cannot set '%s' on a server at a URL; the only setting is '%s'"
                .formatted(settings.name(), option, DATABASE));
      }
    }
    AuthToken credentials =
        settings
            .password()
            .map(password -> AuthTokens.basic(settings.user().orElse("neo4j"), password))
            .or(() -> settings.token().map(AuthTokens::bearer))
            .orElseGet(AuthTokens::none);
    address = new Bolt.Address(uri(settings), credentials, settings.options().get(DATABASE));
  }

  /** No message repeats the URL, which may hold a password. */
  private static URI uri(EngineSettings settings) {
    String url = settings.url().orElseThrow();
    if (url.contains("@")) {
      throw new InputException(
          settings.name()
              + ": put the credentials in PATHMARK_<NAME>_USER and PATHMARK_<NAME>_PASSWORD,"
              + " not in the URL");
    }
    try {
      URI uri = new URI(url);
      if (uri.getHost() != null && uri.getPath().length() <= 1) {
        return uri;
      }
    } catch (URISyntaxException ignored) {
      // Reported below.
    }
    throw new InputException(
        settings.name()
            + ": write the URL as bolt://HOST:PORT or neo4j://HOST:PORT,"
            + " and name a database with the setting 'database'");
  }

  @Override
  public void start() throws EngineException {
    reach();
    Release.supported(database.version());
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    data.beginWriting();
    return BatchLoader.load(database, graph);
  }

  @Override
  public LoadReport load(OwnLayout layout) throws EngineException {
    SetUp setUp = layout.setUp();
    if (!setUp.importerArguments().isEmpty()) {
      throw new EngineException("Neo4j's importer can only load a server that Pathmark starts");
    }
    if (!layout.isEmpty() && !setUp.unconfined()) {
      throw new EngineException(
          "a database has no schemas, so a graph or a set-up for your texts needs --allow-setup; nothing was written");
    }
    LoadReport report = OwnLoad.NO_GRAPH;
    if (layout.graph() != null) {
      if (!database.bolt().run("MATCH (n:Node) RETURN 1 LIMIT 1").isEmpty()
          || !database.bolt().run("SHOW INDEXES WHERE 'Node' IN labelsOrTypes").isEmpty()) {
        throw new EngineException(
            "your texts see the graph under the label Node, which this database uses already; nothing was written");
      }
      database.usePlainNames();
      data = removal();
      report = load(layout.graph());
    }
    return OwnLoad.finish(database, layout, setUp.folder().toString(), report);
  }

  private RemoteData removal() {
    return new RemoteData(
        settings,
        "the nodes and the constraint named " + database.names().nodeLabel(),
        this::remove);
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return new CypherDialect(database.names(), statistics);
  }

  @Override
  public Connection connect() throws EngineException {
    data.requireOpen();
    return database.newClient();
  }

  @Override
  public void clearCaches() throws EngineException {
    reach();
    database.clearCaches();
  }

  @Override
  public boolean takesWrites() {
    return true;
  }

  /** Neo4j's manual says that a traversal is not protected from other transactions. */
  @Override
  public Isolation isolation() {
    return Isolation.READ_COMMITTED;
  }

  @Override
  public boolean canRestart() {
    return false;
  }

  @Override
  public void restart() throws EngineException {
    reach();
    if (!database.endTransactions()) {
      throw new EngineException(
          settings.name() + " does not confirm that our last query has ended");
    }
    database.clearCaches();
  }

  private void reach() throws EngineException {
    data.requireOpen();
    database.connect(address);
  }

  @Override
  public EngineInfo describe() throws EngineException {
    return database.describe();
  }

  @Override
  public OptionalLong peakMemory() {
    return OptionalLong.empty();
  }

  @Override
  public void kill() {
    database.disconnect();
  }

  @Override
  public void close() {
    data.close(database::disconnect);
  }

  /** Deletes no relationship that leaves our label, so it fails rather than touch another's. */
  private void remove() throws EngineException {
    String label = database.names().nodeLabel();
    database.endTransactions();
    try (Bolt bolt = new Bolt(address, label)) {
      String batches = " IN TRANSACTIONS OF 10000 ROWS";
      bolt.run("MATCH (:%1$s)-[r]->(:%1$s) CALL (r) { DELETE r }".formatted(label) + batches);
      bolt.run("MATCH (n:" + label + ") CALL (n) { DELETE n }" + batches);
      bolt.run("DROP CONSTRAINT " + label + " IF EXISTS");
      if (database.names().equals(Names.PLAIN)) {
        bolt.run("DROP CONSTRAINT " + OwnLoad.NAMES + " IF EXISTS");
      }
    }
  }
}
