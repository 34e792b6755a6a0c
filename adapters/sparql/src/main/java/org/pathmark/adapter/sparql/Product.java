package org.pathmark.adapter.sparql;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;

/**
 * The server behind an endpoint. The SPARQL protocol has no timeout, so each has its own.
 *
 * <p>Fuseki takes its timeout in whole seconds, and Virtuoso one of at least 1,000 ms.
 */
enum Product {
  FUSEKI,
  VIRTUOSO,
  /** RDF4J Server, or a store that is built on it, such as GraphDB. */
  RDF4J,
  OTHER;

  /** Tells from the headers of the endpoint's last answer, or from its URL. */
  static Product behind(Endpoint endpoint) {
    if (endpoint.header("Server").orElse("").startsWith("Virtuoso")) {
      return VIRTUOSO;
    }
    if (endpoint.header("Fuseki-Request-Id").isPresent()) {
      return FUSEKI;
    }
    // These servers name themselves in no header, but their URLs have this form.
    return endpoint.url().getPath().matches(".*/repositories/[^/]+/?") ? RDF4J : OTHER;
  }

  /** The dialect for the named graph with this IRI, or for the default graph. */
  Dialect dialect(@Nullable String graph, LabelStatistics statistics) {
    SparqlDialect dialect =
        switch (this) {
          case VIRTUOSO -> new VirtuosoDialect();
          case RDF4J -> new Rdf4jDialect();
          case FUSEKI -> new JenaDialect();
          case OTHER -> new SparqlDialect();
        };
    return new SparqlTranslator(dialect, graph).dialect(statistics);
  }

  /** The URL parameter that sets a timeout, as a template for {@link #fill}, or nothing. */
  String timeoutParameter() {
    return switch (this) {
      case FUSEKI, RDF4J -> "timeout={s}";
      case VIRTUOSO -> "timeout={ms}";
      case OTHER -> "";
    };
  }

  /** Rounds up to at least a second: Fuseki reads whole seconds, and Virtuoso ignores less. */
  static String fill(String template, Duration timeout) {
    long millis = Math.max(1000, timeout.toMillis());
    return template
        .replace("{s}", Long.toString((millis + 999) / 1000))
        .replace("{ms}", Long.toString(millis));
  }

  /** Whether the last answer says that the server has given the query up. */
  boolean gaveUp(Endpoint endpoint, boolean sentTimeout) {
    return switch (this) {
      // Only Fuseki's own 503 counts, not that of a proxy in front of it.
      case FUSEKI -> endpoint.status() == 503 && behind(endpoint) == FUSEKI;
      case VIRTUOSO -> endpoint.header("X-SQL-State").orElse("").equals("S1TAT");
      // QLever says 429, RDF4J Server 503 and Blazegraph 500. A gateway that stops waiting says
      // 502 or 504, and some say 503, which therefore counts only where a timeout was asked for.
      case RDF4J, OTHER ->
          switch (endpoint.status()) {
            case 408, 429, 500 -> true;
            case 503 -> sentTimeout;
            default -> false;
          };
    };
  }

  /** Whether its sign of giving up means nothing else. Any other does so only if the time is up. */
  boolean namesItsTimeouts() {
    return this == FUSEKI || this == VIRTUOSO;
  }

  /** Whether it may have a limit on rows that no header shows, as GraphDB may. */
  boolean mayCutRowsSilently() {
    return this == RDF4J || this == OTHER;
  }

  /** How long the server has to report a timeout. Some notice one only between two operators. */
  Duration grace() {
    return Duration.ofSeconds(namesItsTimeouts() ? 3 : 10);
  }
}
