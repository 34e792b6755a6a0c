package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pathmark.adapter.api.Processes.LOOPBACK;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;

/** Faults that no real server shows on demand, played by a small fake. */
class FaultyEndpointTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Graph EDGE = MemoryGraph.builder().add("u", "a", "v").build();

  private final List<String> requests = new CopyOnWriteArrayList<>();
  private volatile HttpHandler behaviour = exchange -> count(exchange, 0);
  private volatile String product = "unknown";
  private HttpServer server;
  private EngineSettings.Builder settings;

  @BeforeEach
  @SuppressWarnings("AddressSelection") // It is an address, not a name that may have several.
  void serve(@TempDir Path folder) throws IOException {
    server = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          requests.add(URLDecoder.decode(exchange.getRequestURI() + " " + body, UTF_8));
          exchange.getResponseHeaders().add("Server", product);
          behaviour.handle(exchange);
        });
    server.start();
    String url = "http://" + LOOPBACK + ":" + server.getAddress().getPort() + "/sparql";
    settings = EngineSettings.builder("mine", folder).url(url);
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aDroppedConnectionIsNotRetried() throws Exception {
    assertThat(ask(HttpExchange::close, PATIENCE)).isInstanceOf(Outcome.Failure.class);
    assertThat(requests).hasSize(1);
  }

  @Test
  void silenceIsAnUnconfirmedTimeoutAndIsNotRetried() throws Exception {
    settings.options(Map.of("timeout-parameter", "limit={ms}ms"));
    product = "Virtuoso";
    assertThat(ask(exchange -> {}, Duration.ofMillis(1100))).isEqualTo(new Outcome.Timeout(false));
    assertThat(requests).singleElement().asString().contains("&limit=1100ms");
  }

  @ParameterizedTest
  @CsvSource({
    "429, , true",
    "500, , true",
    "503, timeout={s}, true",
    "503, , false",
    "502, timeout={s}, false",
    "504, timeout={s}, false"
  })
  void theServerConfirmsATimeoutAndAGatewayDoesNot(int status, String parameter, boolean stopped)
      throws Exception {
    settings.options(parameter == null ? Map.of() : Map.of("timeout-parameter", parameter));
    Duration timeout = Duration.ofMillis(50);
    HttpHandler late =
        exchange -> {
          long end = System.nanoTime() + timeout.toNanos();
          while (System.nanoTime() < end) {
            LockSupport.parkNanos(end - System.nanoTime());
          }
          refuse(exchange, status);
        };
    assertThat(ask(late, timeout)).isEqualTo(new Outcome.Timeout(stopped));
  }

  @Test
  void anEarlyRefusalIsNoTimeout() throws Exception {
    assertThat(ask(exchange -> refuse(exchange, 429), PATIENCE))
        .isInstanceOf(Outcome.Failure.class)
        .asString()
        .contains("HTTP 429");
  }

  /** QLever refuses a form that comes with parameters in the URL. */
  @Test
  void aLongQueryCarriesItsTimeoutInTheForm() throws Exception {
    settings.options(Map.of("timeout-parameter", "timeout={s}s"));
    try (Engine engine = engine()) {
      engine.start();
      requests.clear();
      var query = Ucrpq.parse("(?x) <- (?x, " + "a".repeat(5000) + ", ?y)");
      assertThat(engine.prepare(query).execute(PATIENCE)).isInstanceOf(Outcome.Answer.class);
    }
    assertThat(requests)
        .singleElement()
        .asString()
        .startsWith("/sparql ")
        .endsWith("&timeout=120s");
  }

  @Test
  void theTokenGoesWithQueriesAndUpdates() throws Exception {
    behaviour =
        exchange -> {
          if ("Bearer s3cret".equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            count(exchange, 0);
          } else {
            refuse(exchange, 403);
          }
        };
    settings.options(Map.of("graph", "default"));
    try (Engine engine = engine()) {
      assertThatThrownBy(engine::start).hasMessageContaining("_TOKEN");
    }
    settings.environment(Map.of("PATHMARK_MINE_TOKEN", "s3cret\n"));
    load();
    assertThat(requests).anyMatch(request -> request.contains("INSERT DATA"));
  }

  @Test
  void anRdf4jRepositoryIsUpdatedAtItsStatements() throws Exception {
    String url = settings.build().url().orElseThrow().replace("/sparql", "/repositories/r");
    settings.url(url).options(Map.of("graph", "default"));
    load();
    assertThat(requests)
        .filteredOn(request -> request.contains("update="))
        .isNotEmpty()
        .allMatch(request -> request.startsWith("/repositories/r/statements "));
    ask(behaviour, PATIENCE);
    assertThat(requests).singleElement().asString().contains("&timeout=120");
  }

  @Test
  void aServerWithoutNamedGraphsOrPatternsInUpdatesWorksInItsDefaultGraph() throws Exception {
    behaviour =
        exchange -> {
          if (requests.get(requests.size() - 1).matches("(?s).*(GRAPH|DELETE \\{).*")) {
            refuse(exchange, 400);
          } else {
            count(exchange, 0);
          }
        };
    assertThatThrownBy(this::load).hasMessageContaining("graph: default");
    settings.options(Map.of("graph", "default"));
    load();
    assertThat(requests).last().asString().contains("DELETE DATA {\n<urn:pathmark:node:0>");
  }

  private void load() throws EngineException {
    try (Engine engine = engine()) {
      engine.start();
      engine.load(EDGE);
    }
  }

  private static void refuse(HttpExchange exchange, int status) throws IOException {
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }

  @Test
  void aPartialCountIsNoAnswer() throws Exception {
    HttpHandler partial =
        exchange -> {
          exchange.getResponseHeaders().add("X-SQL-State", "S1TAT");
          count(exchange, 7);
        };
    assertThat(ask(partial, PATIENCE)).isInstanceOf(Outcome.Failure.class);
    assertThat(ask(exchange -> count(exchange, 7), PATIENCE))
        .isEqualTo(new Outcome.Answer(BigInteger.valueOf(7)));
  }

  @Test
  void aServerThatIgnoresGraphsIsNotWrittenTo() throws Exception {
    behaviour = exchange -> count(exchange, 5);
    assertRefusesToLoad();
    assertThat(requests).noneMatch(request -> request.contains("update="));
  }

  @Test
  void aServerThatMixesGraphsUpHasNothingDropped() throws Exception {
    behaviour =
        exchange -> count(exchange, requests.stream().filter(r -> r.contains("INSERT")).count());
    assertRefusesToLoad();
    assertThat(requests)
        .filteredOn(request -> request.contains("update="))
        .satisfiesExactly(
            first -> assertThat(first).contains("INSERT DATA"),
            second -> assertThat(second).contains("DELETE DATA"));
  }

  @Test
  void thePasswordIsSentOnceAskedForAndNeverRepeated() throws Exception {
    String right = "Basic " + Base64.getEncoder().encodeToString("me:s3cret".getBytes(UTF_8));
    behaviour =
        exchange -> {
          if (right.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            count(exchange, 3);
          } else {
            exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"test\"");
            exchange.sendResponseHeaders(401, -1);
            exchange.close();
          }
        };
    settings.environment(Map.of("PATHMARK_MINE_USER", "me", "PATHMARK_MINE_PASSWORD", "s3cret"));
    assertThat(ask(behaviour, PATIENCE)).isEqualTo(new Outcome.Answer(BigInteger.valueOf(3)));
    assertThat(requests).as("no challenge within the timed call").hasSize(1);

    settings.environment(Map.of("PATHMARK_MINE_USER", "me", "PATHMARK_MINE_PASSWORD", "s3cret?"));
    try (Engine engine = engine()) {
      assertThatThrownBy(engine::start)
          .hasMessageContaining("401")
          .hasMessageNotContaining("s3cret")
          .hasNoCause();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "http://me:s3cret@127.0.0.1:1/sparql, PATHMARK_",
    "http://127.0.0.1:1/sparql?default-graph-uri=s3cret, no graph",
    "http://no s3cret, HOST:PORT"
  })
  void refusesAUrlWithoutRepeatingIt(String url, String hint) {
    settings.url(url);
    assertThatThrownBy(this::engine)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(hint)
        .hasMessageNotContaining("s3cret");
  }

  private void assertRefusesToLoad() throws EngineException {
    try (Engine engine = engine()) {
      engine.start();
      assertThatThrownBy(() -> engine.load(EDGE)).hasMessageContaining("does not keep");
    }
  }

  private Outcome ask(HttpHandler handler, Duration timeout) throws EngineException {
    HttpHandler usual = behaviour;
    try (Engine engine = engine()) {
      engine.start();
      requests.clear();
      behaviour = handler;
      return engine.prepare(Ucrpq.parse("(?x) <- (?x, a, ?y)")).execute(timeout);
    } finally {
      behaviour = usual;
    }
  }

  private Engine engine() {
    return new EndpointProvider().create(settings.build());
  }

  private static void count(HttpExchange exchange, long count) throws IOException {
    byte[] body =
        """
        {"head": {"vars": ["count"]},
         "results": {"bindings": [{"count": {"type": "literal", "value": "%s"}}]}}
        """
            .formatted(count)
            .getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", "application/sparql-results+json");
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
