package org.pathmark.harness.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.pathmark.adapter.api.Processes;

/**
 * A SPARQL server on loopback that knows the answers of a {@link Bench}, and is slow only the first
 * time that it sees a query. Making a file empties its cache. It works in its default graph.
 */
public final class CachingEndpoint implements AutoCloseable {
  private final HttpServer server;
  private final Path clear;
  private final long missMillis;
  private final Set<String> cache = new HashSet<>();
  private int triples;

  public CachingEndpoint(Path clear, long missMillis) throws IOException {
    this.clear = clear;
    this.missMillis = missMillis;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  int port() {
    return server.getAddress().getPort();
  }

  public String url() {
    return "http://" + Processes.LOOPBACK + ":" + port() + "/sparql";
  }

  private void answer(HttpExchange exchange) throws IOException {
    String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    String request = URLDecoder.decode(exchange.getRequestURI() + " " + form, UTF_8);
    byte[] body =
        """
        {"head": {"vars": ["count"]},
         "results": {"bindings": [{"count": {"type": "literal", "value": "%s"}}]}}
        """
            .formatted(count(request))
            .getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", "application/sparql-results+json");
    // On a connection that is kept, a body that follows its header waits for a delayed ACK.
    exchange.getResponseHeaders().add("Connection", "close");
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private int count(String request) throws IOException {
    if (request.contains("update=")) {
      triples = request.contains("INSERT") ? 4 : 0;
    }
    if (!request.contains("PREFIX")) {
      return triples;
    }
    if (Files.deleteIfExists(clear)) {
      cache.clear();
    }
    if (cache.add(request)) {
      try {
        Thread.sleep(missMillis);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return request.contains(":b") ? 1 : request.contains(")*") || request.contains("a*") ? 9 : 3;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
