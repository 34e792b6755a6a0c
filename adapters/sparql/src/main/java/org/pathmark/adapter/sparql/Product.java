package org.pathmark.adapter.sparql;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Translator;

/**
 * The server behind an endpoint. The SPARQL protocol has no timeout, so each has its own.
 *
 * <p>Fuseki takes its timeout in whole seconds, and Virtuoso one of at least 1,000 ms.
 */
enum Product {
  FUSEKI,
  VIRTUOSO,
  OTHER;

  /** Tells from the headers of the endpoint's last answer. */
  static Product behind(Endpoint endpoint) {
    if (endpoint.header("Server").orElse("").startsWith("Virtuoso")) {
      return VIRTUOSO;
    }
    return endpoint.header("Fuseki-Request-Id").isPresent() ? FUSEKI : OTHER;
  }

  /** The translator for the named graph with this IRI, or for the default graph. */
  Translator translator(@Nullable String graph) {
    return new SparqlTranslator(this == VIRTUOSO ? new VirtuosoDialect() : new Dialect(), graph);
  }

  /** The URL parameter that sets a timeout, as a template for {@link #fill}, or nothing. */
  String timeoutParameter() {
    return switch (this) {
      case FUSEKI -> "timeout={s}";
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
      case OTHER ->
          switch (endpoint.status()) {
            case 408, 429, 500 -> true;
            case 503 -> sentTimeout;
            default -> false;
          };
    };
  }

  /** How long the server has to report a timeout. Some notice one only between two operators. */
  Duration grace() {
    return Duration.ofSeconds(this == OTHER ? 10 : 3);
  }
}
