package org.pathmark.adapter.sparql;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.query.Query;

/** Counts at an endpoint, whoever runs the server. It outlasts its connections. */
final class EndpointCounter {
  private static final String PING = "SELECT (1 AS ?one) WHERE {}";

  private volatile @Nullable Endpoint endpoint;
  private Product product = Product.OTHER;
  private String timeoutParameter = "";
  private boolean suspect;

  /** Replaces the connection, and asks the server something that reads no data. */
  void connect(Endpoint to, @Nullable String timeoutParameter) throws EngineException {
    disconnect();
    endpoint = to;
    to.select(PING);
    product = Product.behind(to);
    this.timeoutParameter =
        timeoutParameter == null ? product.timeoutParameter() : timeoutParameter;
    suspect = false;
  }

  /** Makes a running call fail at once. Any thread may call it. */
  void disconnect() {
    Endpoint current = endpoint;
    if (current != null) {
      current.close();
    }
  }

  Endpoint endpoint() throws EngineException {
    Endpoint current = endpoint;
    if (current == null) {
      throw new EngineException("the SPARQL server has not been started");
    }
    return current;
  }

  Product product() {
    return product;
  }

  String timeoutParameter() {
    return timeoutParameter;
  }

  /** Whether a query on this connection failed, or timed out and may still run. */
  boolean isSuspect() {
    return suspect;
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
    Endpoint at = endpoint();
    return number(at, at.select("SELECT (COUNT(*) AS ?count) WHERE { " + pattern + " }"))
        .longValue();
  }

  /** The counting query for a graph, in the dialect of the server that last answered. */
  PreparedQuery prepare(Query query, Style style, @Nullable String graph, Count.Explainer plans) {
    return product
        .translator(graph)
        .translate(query, Result.COUNT, style)
        .prepare(translated -> new Count(this, translated.text(), plans));
  }

  /** Runs a counting query. Whatever comes after the timeout is no answer, complete or not. */
  Outcome count(String query, Duration timeout) {
    long start = System.nanoTime();
    try {
      Endpoint at = endpoint();
      String parameter = Product.fill(timeoutParameter, timeout);
      BigInteger count = number(at, at.select(query, parameter, timeout.plus(product.grace())));
      return isPast(start, timeout) ? new Outcome.Timeout(true) : new Outcome.Answer(count);
    } catch (EngineException e) {
      Endpoint at = endpoint;
      boolean gaveUp = at != null && product.gaveUp(at, !timeoutParameter.isEmpty());
      suspect = !gaveUp;
      // A server's clock may be coarser than ours, and so a little ahead.
      if (isPast(start, gaveUp ? timeout.minus(timeout.dividedBy(10)) : timeout)) {
        return new Outcome.Timeout(gaveUp);
      }
      // An unknown server's status means a timeout only if it comes when the time is up.
      return new Outcome.Failure(
          gaveUp && product != Product.OTHER
              ? "the server gave up before the timeout; it has a lower limit of its own"
              : String.valueOf(e.getMessage()));
    }
  }

  private static boolean isPast(long start, Duration timeout) {
    return System.nanoTime() - start > timeout.toNanos();
  }

  /** Virtuoso sends what it has counted so far as a success, with only a header to say so. */
  private static BigInteger number(Endpoint at, List<BindingSet> solutions) throws EngineException {
    if (at.status() != 200 || at.header("X-SQL-State").isPresent()) {
      throw new EngineException(
          "the answer is incomplete: " + at.header("X-SQL-Message").orElse("HTTP " + at.status()));
    }
    if (solutions.size() == 1 && solutions.get(0).hasBinding("count")) {
      String digits = solutions.get(0).getValue("count").stringValue();
      if (digits.matches("\\d+")) {
        return new BigInteger(digits);
      }
    }
    throw new EngineException("the answer is not one count");
  }
}
