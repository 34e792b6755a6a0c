package org.pathmark.adapter.sparql;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.RowSink;

/**
 * A SPARQL server as its clients see it, whoever runs it: what it is, the connections that are open
 * to it, and one more client for the requests that are not timed.
 */
final class Service {
  private static final String PING = "SELECT (1 AS ?one) WHERE {}";

  /** Asks a server how it would run a query. */
  @FunctionalInterface
  interface Explainer {
    Optional<String> explain(Endpoint at, String query) throws EngineException;
  }

  private final Supplier<Endpoint> clients;
  private final @Nullable String chosenTimeoutParameter;
  private final BiFunction<URI, Duration, URI> route;
  private final Set<Endpoint> open = ConcurrentHashMap.newKeySet();
  private final RowLimit rowLimit = new RowLimit();
  private volatile @Nullable Endpoint own;
  private volatile Product product = Product.OTHER;
  private volatile boolean suspect;
  private volatile Triples triples = Triples.byId(null);
  private final AtomicInteger clearings = new AtomicInteger();

  /**
   * A server that has not been reached yet.
   *
   * @param timeoutParameter a template, or null for that of the server's product
   * @param route where a query with a timeout goes, given the client's URL
   */
  Service(
      Supplier<Endpoint> clients,
      @Nullable String timeoutParameter,
      BiFunction<URI, Duration, URI> route) {
    this.route = route;
    this.clients = clients;
    this.chosenTimeoutParameter = timeoutParameter;
  }

  /** What has been loaded, which tells how nodes and labels are named. */
  Triples triples() {
    return triples;
  }

  void holds(Triples loaded) {
    triples = loaded;
  }

  /** Drops all connections, reaches the server anew, and finds out what it is. */
  void reach() throws EngineException {
    disconnect();
    Endpoint endpoint = newClient();
    own = endpoint;
    product = Product.behind(endpoint);
    suspect = false;
  }

  Connection connect(Explainer plans, UpdateTarget updates) throws EngineException {
    return new EndpointConnection(this, newClient(), plans, updates);
  }

  /** It asks something that reads no data, so that no timed query has to connect or log in. */
  private Endpoint newClient() throws EngineException {
    Endpoint endpoint = clients.get();
    open.add(endpoint);
    try {
      endpoint.select(PING);
      return endpoint;
    } catch (EngineException e) {
      release(endpoint);
      throw e;
    }
  }

  void release(Endpoint endpoint) {
    open.remove(endpoint);
    endpoint.close();
  }

  /** Makes every running call fail at once. Any thread may call it. */
  void disconnect() {
    open.forEach(this::release);
  }

  /** The client for requests that are not timed. */
  Endpoint endpoint() throws EngineException {
    Endpoint current = own;
    if (current == null) {
      throw new EngineException("the SPARQL server has not been started");
    }
    return current;
  }

  Product product() {
    return product;
  }

  URI urlFor(Endpoint client, Duration timeout) {
    return route.apply(client.url(), timeout);
  }

  RowLimit rowLimit() {
    return rowLimit;
  }

  String timeoutParameter() {
    return requireNonNullElse(chosenTimeoutParameter, product.timeoutParameter());
  }

  /** Makes the server plan each text anew, the next time that it is prepared. */
  void forgetPlans() {
    clearings.incrementAndGet();
  }

  /**
   * The text as it is sent. Virtuoso keeps plans by their text, for all connections, and a client
   * cannot drop them. So a comment makes the text one that it has not seen.
   */
  String asSent(String text) {
    return product == Product.VIRTUOSO ? text + "\n# " + clearings.get() + "\n" : text;
  }

  /** Whether a query has failed, or has timed out and may still run. */
  boolean isSuspect() {
    return suspect;
  }

  void suspect() {
    suspect = true;
  }

  /** What the server says that it is. */
  String version() throws EngineException {
    Endpoint at = endpoint();
    if (product != Product.FUSEKI) {
      at.select(PING);
      return at.header("Server").orElse("a SPARQL endpoint that does not name itself");
    }
    String function = "<http://jena.apache.org/ARQ/function#version>()";
    return at.select("SELECT (" + function + " AS ?version) WHERE {}").stream()
        .flatMap(solution -> Stream.ofNullable(solution.getValue("version")))
        .map(version -> "Fuseki, " + version.stringValue())
        .findFirst()
        .orElse("Fuseki");
  }

  /** The number of triples in a named graph, or in the default graph. */
  long countTriples(@Nullable String graph) throws EngineException {
    return countSolutions(graph == null ? "?s ?p ?o" : "GRAPH <" + graph + "> { ?s ?p ?o }");
  }

  long countSolutions(String pattern) throws EngineException {
    var solutions = new Solutions(RowSink.NONE);
    endpoint().read("SELECT (COUNT(*) AS ?count) WHERE { " + pattern + " }", solutions);
    return solutions.count().longValue();
  }
}
