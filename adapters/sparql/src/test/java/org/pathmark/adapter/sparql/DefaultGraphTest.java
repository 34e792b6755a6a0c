package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;

/** The default graph and the load command, on a real Fuseki that plays the user's server. */
class DefaultGraphTest {
  private static final Graph PATH =
      MemoryGraph.builder().add("u", "a", "v").add("v", "a", "w").build();
  private static final String THEIRS = "INSERT DATA { <urn:x> <urn:y> <urn:z> }";

  private static Fuseki server;
  private EngineSettings.Builder settings;

  @BeforeAll
  static void start(@TempDir Path home) throws EngineException {
    server = (Fuseki) new FusekiProvider().server(EngineSettings.builder("theirs", home).build());
    server.start();
    server.open();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void empty(@TempDir Path folder) throws EngineException {
    update("DROP ALL");
    settings =
        EngineSettings.builder("mine", folder)
            .url(server.url().toString())
            .options(Map.of("graph", "default"));
  }

  @Test
  void removesItsOwnTriplesAndNoOthers() throws EngineException {
    try (Engine engine = started()) {
      assertLoadsAndAnswers(engine);
      update(THEIRS);
    }
    assertThat(server.store.countTriples(null)).isEqualTo(1);
  }

  @Test
  void refusesADefaultGraphThatIsNotEmpty() throws EngineException {
    update(THEIRS);
    for (List<String> command : List.of(List.<String>of(), List.of("true"))) {
      settings.loadCommand(command);
      try (Engine engine = started()) {
        assertThatThrownBy(() -> engine.load(PATH)).hasMessageContaining("must be empty");
      }
    }
    assertThat(server.store.countTriples(null)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "named"})
  void loadsByTheUsersCommand(String graph) throws EngineException {
    assumeTrue(Command.find("curl").isPresent(), "curl is not installed");
    String target = server.url() + (graph.equals("named") ? "?graph={graph}" : "?default");
    String upload = "curl -sf --noproxy '*' -H 'Content-Type: application/n-triples' -T {file} ";
    settings
        .options(Map.of("graph", graph))
        .loadCommand(List.of("sh", "-c", upload + "'" + target + "'"));
    try (Engine engine = started()) {
      assertLoadsAndAnswers(engine);
      assertThat(engine.describe().settings()).containsEntry("load", "command");
    }
    assertThat(server.store.countSolutions("{ ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } }"))
        .isZero();
  }

  private static void assertLoadsAndAnswers(Engine engine) throws EngineException {
    assertThat(engine.load(PATH).edges()).isEqualTo(2);
    // The long label makes the query a form, with the timeout in it.
    String query = "(?x, ?y) <- (?x, (a + " + "b".repeat(5000) + ")*, ?y)";
    assertThat(engine.prepare(Ucrpq.parse(query)).execute(Duration.ofMinutes(2)))
        .isEqualTo(new Outcome.Answer(BigInteger.valueOf(6)));
  }

  private Engine started() throws EngineException {
    Engine engine = new EndpointProvider().create(settings.build());
    engine.start();
    return engine;
  }

  private static void update(String text) throws EngineException {
    server.store.endpoint().post(server.url(), "update", text);
  }
}
