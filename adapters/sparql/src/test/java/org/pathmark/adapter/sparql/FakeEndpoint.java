package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pathmark.adapter.api.Processes.LOOPBACK;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.graph.MemoryGraph;

/** The base of tests in which a small fake plays what no real server shows on demand. */
abstract class FakeEndpoint {
  static final Duration PATIENCE = Texts.PATIENCE;
  static final String JSON = "application/sparql-results+json";

  final List<String> requests = new CopyOnWriteArrayList<>();
  volatile HttpHandler behaviour = exchange -> count(exchange, 0);
  volatile String product = "unknown";
  EngineSettings.Builder settings;
  private HttpServer fake;

  @BeforeEach
  @SuppressWarnings("AddressSelection") // It is an address, not a name that may have several.
  void serve(@TempDir Path folder) throws IOException {
    fake = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    fake.createContext(
        "/",
        exchange -> {
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          requests.add(URLDecoder.decode(exchange.getRequestURI() + " " + body, UTF_8));
          exchange.getResponseHeaders().add("Server", product);
          behaviour.handle(exchange);
        });
    fake.start();
    String url = "http://" + LOOPBACK + ":" + fake.getAddress().getPort() + "/sparql";
    settings = EngineSettings.builder("mine", folder).url(url);
  }

  @AfterEach
  void stop() {
    fake.stop(0);
  }

  final Server server() {
    return new EndpointProvider().server(settings.build());
  }

  final void load() throws EngineException {
    try (Server server = server()) {
      server.start();
      server.load(MemoryGraph.builder().add("u", "a", "v").build());
    }
  }

  final Outcome ask(HttpHandler handler, Duration timeout) throws EngineException {
    return ask("SELECT (COUNT(*) AS ?count) { ?s ?p ?o }", Result.COUNT, handler, timeout);
  }

  /** Connects as usual. Then it forgets the requests so far, and lets the handler answer. */
  final Outcome ask(String text, Result result, HttpHandler handler, Duration timeout)
      throws EngineException {
    HttpHandler usual = behaviour;
    try (Server server = server()) {
      server.start();
      try (Connection connection = server.connect()) {
        requests.clear();
        behaviour = handler;
        return connection
            .prepare(new Translation.Text(text), result)
            .execute(Map.of(), timeout, RowSink.NONE);
      }
    } finally {
      behaviour = usual;
    }
  }

  static HttpHandler after(Duration delay, HttpHandler handler) {
    return exchange -> {
      long end = System.nanoTime() + delay.toNanos();
      while (System.nanoTime() < end) {
        LockSupport.parkNanos(end - System.nanoTime());
      }
      handler.handle(exchange);
    };
  }

  static void refuse(HttpExchange exchange, int status) throws IOException {
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }

  static void count(HttpExchange exchange, long count) throws IOException {
    send(
        exchange,
        200,
        JSON,
        """
        {"head": {"vars": ["count"]},
         "results": {"bindings": [{"count": {"type": "literal", "value": "%s"}}]}}
        """
            .formatted(count));
  }

  static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", type);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
