package org.pathmark.adapter.cypher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Record;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;

/** A server with a password, and with data that looks as much like ours as it can. */
@Tag("all-engines")
class RemoteNeo4jTest extends EngineContract {
  private static final String PASSWORD = "the right s3cret";

  private static final String QUERIES = "contract.queries";

  private final String allQueries = System.getProperty(QUERIES, "120");
  @TempDir static Path home;
  private Installation server;
  private Bolt owner;
  private List<Object> before;

  @Override
  protected EngineProvider provider() {
    return new Neo4jProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) throws Exception {
    // Neo4jTest tries the writers on all the random queries. Here only the names in a text differ.
    System.setProperty(QUERIES, Integer.toString(Integer.parseInt(allQueries) / 10));
    var options = Map.of("dbms.security.auth_enabled", "true");
    server = new Installation(EngineSettings.builder("theirs", home).options(options).build());
    server.install();
    server.start();
    URI uri = server.address().uri();
    var fresh = new Bolt.Address(uri, AuthTokens.basic("neo4j", "neo4j"), "system");
    try (Bolt system = new Bolt(fresh, "owner")) {
      system.run("ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $new", Map.of("new", PASSWORD));
    }
    owner = new Bolt(new Bolt.Address(uri, AuthTokens.basic("neo4j", PASSWORD), null), "owner");
    owner.run("CREATE CONSTRAINT theirs FOR (n:Node) REQUIRE n.id IS UNIQUE");
    owner.run(
        """
        CREATE (a:Node {id: 0})-[:a1]->(b:Node {id: 9})-[:pathmark_a1]->(c {id: 1000000}),
          (c)-[:pathmark_absent]->(a), (a)-[:pathmark_a0]->(a)
        """);
    before = contents();
    settings
        .url("neo4j://" + uri.getAuthority())
        .environment(Map.of("PATHMARK_NEO4J_PASSWORD", PASSWORD));
  }

  @Override
  protected void assertNoQueryRuns() throws Exception {
    assertThat(owner.run("SHOW TRANSACTIONS YIELD currentQuery, metaData"))
        .filteredOn(row -> !row.get("metaData").get("pathmark", "").startsWith("watching"))
        .extracting(row -> row.get("currentQuery").asString())
        .allMatch(query -> query.startsWith("SHOW"));
  }

  @Test
  void aSecondGraphOverBoltIsKeptApartFromTheFirst(@TempDir Path folder) throws Exception {
    var query = Ucrpq.parse("(?x, ?y) <- (?x, (a1.a1)*, ?y)");
    try (Engine second = overBolt(folder, PASSWORD)) {
      second.start();
      var path = MemoryGraph.builder().add("u", "a1", "v").add("v", "a1", "w").build();
      assertThat(second.load(path).edges()).isEqualTo(2);
      assertThat(second.prepare(query).execute(PATIENCE))
          .isEqualTo(new Outcome.Answer(BigInteger.valueOf(4)));
      assertThat(second.describe().toString()).doesNotContain(PASSWORD);
    }
    assertAgrees(query);
  }

  @Test
  void aWrongPasswordIsNotRepeated(@TempDir Path folder) {
    try (Engine engine = overBolt(folder, "a wrong s3cret")) {
      assertThatThrownBy(engine::start)
          .isInstanceOf(EngineException.class)
          .hasMessageContaining("unauthorized")
          .hasMessageContaining("PATHMARK_")
          .satisfies(
              failure -> {
                StringWriter trace = new StringWriter();
                failure.printStackTrace(new PrintWriter(trace));
                assertThat(trace.toString()).doesNotContain("s3cret");
              });
    }
  }

  /** Aura cannot be had here, so other statements draw the refusals that it might give. */
  @Test
  void aRefusalOfAnOptionalStatementEndsNothingButALostConnectionDoes() throws Exception {
    Database database = new Database(Names.PLAIN);
    URI uri = server.address().uri();
    database.connect(new Bolt.Address(uri, AuthTokens.basic("neo4j", PASSWORD), null));
    for (String refused : List.of("SHOW ROLES", "SHOW NOTHING", "CALL no.such()")) {
      assertThatThrownBy(() -> database.bolt().run(refused)).isInstanceOf(EngineException.class);
      assertThat(database.runUnlessRefused(refused)).isEmpty();
    }
    assertThat(database.describe().settings()).isNotEmpty();
    database.disconnect();
    assertThatThrownBy(() -> database.runUnlessRefused("RETURN 1"))
        .isInstanceOf(EngineException.class);
  }

  @AfterAll
  void leavesTheServerAsItWas() throws Exception {
    try {
      engine().close();
      assertThat(contents()).isEqualTo(before);
    } finally {
      System.setProperty(QUERIES, allQueries);
      server.close();
      owner.close();
    }
  }

  private Engine overBolt(Path folder, String password) {
    return provider()
        .create(
            EngineSettings.builder("mine", folder)
                .url(server.address().uri().toString())
                .options(Map.of("database", "neo4j"))
                .environment(Map.of("PATHMARK_MINE_PASSWORD", password))
                .build());
  }

  private List<Object> contents() throws EngineException {
    List<Object> contents = new ArrayList<>();
    for (String listing :
        List.of(
            "MATCH (n) RETURN labels(n), properties(n)",
            "MATCH (s)-[r]->(t) RETURN s.id, type(r), t.id",
            "SHOW CONSTRAINTS YIELD name",
            "SHOW INDEXES YIELD name")) {
      contents.add(Set.copyOf(owner.run(listing).stream().map(Record::asMap).toList()));
    }
    return contents;
  }
}
