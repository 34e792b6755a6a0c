package org.pathmark.adapter.sparql;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.http.client.methods.HttpUriRequest;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.EdgeChange;

/**
 * Times queries over one HTTP connection. The SPARQL protocol can neither prepare a query nor bind
 * a parameter, so each execution sends the whole text.
 */
final class EndpointConnection implements Connection {
  private final Service service;
  private final Endpoint endpoint;
  private final Service.Explainer plans;
  private final UpdateTarget updates;
  private volatile @Nullable HttpUriRequest running;

  EndpointConnection(
      Service service, Endpoint endpoint, Service.Explainer plans, UpdateTarget updates) {
    this.updates = updates;
    this.service = service;
    this.endpoint = endpoint;
    this.plans = plans;
  }

  @Override
  public Statement prepare(Translation.Text text, Result result) {
    String field = Endpoint.field("query", service.asSent(text.text()));
    return new Statement() {
      @Override
      public Outcome execute(Map<String, Object> parameters, Duration timeout, RowSink rows) {
        if (text.own()) {
          String filled = service.asSent(OwnSparql.fill(text.text(), parameters));
          var solutions = Solutions.ofValues(result == Result.COUNT ? RowSink.NONE : rows);
          return run(
              Endpoint.field("query", filled) + updates.dataset(), result, timeout, solutions);
        }
        return parameters.isEmpty()
            ? run(
                field, result, timeout, new Solutions(result == Result.COUNT ? RowSink.NONE : rows))
            : new Outcome.Unsupported("the SPARQL protocol cannot bind parameters");
      }

      @Override
      public Optional<String> explain(Map<String, Object> parameters) throws EngineException {
        return plans.explain(
            endpoint, text.own() ? OwnSparql.fill(text.text(), parameters) : text.text());
      }
    };
  }

  /** Whatever comes after the timeout is no answer, complete or not. */
  private Outcome run(String field, Result result, Duration timeout, Solutions solutions) {
    long start = System.nanoTime();
    Product product = service.product();
    String limit = Product.fill(service.timeoutParameter(), timeout);
    HttpUriRequest request =
        Endpoint.query(
            service.urlFor(endpoint, timeout), limit.isEmpty() ? field : field + "&" + limit);
    running = request;
    try {
      endpoint.read(request, timeout.plus(product.grace()), solutions);
      if (isPast(start, timeout)) {
        return new Outcome.Timeout(true);
      }
      if (result == Result.COUNT) {
        return new Outcome.Answer(solutions.count());
      }
      if (product.mayCutRowsSilently()) {
        service.rowLimit().requireAbove(solutions.rows(), endpoint);
      }
      return new Outcome.Answer(BigInteger.valueOf(solutions.rows()));
    } catch (EngineException e) {
      boolean gaveUp = product.gaveUp(endpoint, !limit.isEmpty());
      boolean stopped = gaveUp || endpoint.resultsEnded();
      if (!stopped) {
        service.suspect();
      }
      // A server's clock may be coarser than ours, and so a little ahead.
      if (request.isAborted()
          || isPast(start, stopped ? timeout.minus(timeout.dividedBy(10)) : timeout)) {
        return new Outcome.Timeout(stopped);
      }
      return new Outcome.Failure(
          gaveUp && product.namesItsTimeouts()
              ? "the server gave up before the timeout; it has a lower limit of its own"
              : String.valueOf(e.getMessage()));
    } finally {
      running = null;
    }
  }

  @Override
  public Outcome change(EdgeChange change, Duration timeout) {
    long start = System.nanoTime();
    HttpUriRequest request =
        Endpoint.form(updates.url(), "update", updates.request(change, service.triples()));
    running = request;
    try {
      endpoint.send(request, timeout);
      return new Outcome.Answer(BigInteger.ZERO);
    } catch (EngineException e) {
      service.suspect();
      return request.isAborted() || isPast(start, timeout)
          ? new Outcome.Timeout(false)
          : new Outcome.Failure(String.valueOf(e.getMessage()));
    } finally {
      running = null;
    }
  }

  private static boolean isPast(long start, Duration timeout) {
    return System.nanoTime() - start > timeout.toNanos();
  }

  /** The protocol has no way but to hang up, after which the query may run on to its timeout. */
  @Override
  public void cancel() {
    HttpUriRequest request = running;
    if (request != null) {
      request.abort();
    }
  }

  @Override
  public void close() {
    service.release(endpoint);
  }
}
