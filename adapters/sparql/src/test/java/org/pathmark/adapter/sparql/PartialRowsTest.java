package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.adapter.sparql.Texts.answer;

import com.sun.net.httpserver.HttpHandler;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translator.Result;

/** The ways in which a server sends only some rows, and calls that a success. */
class PartialRowsTest extends FakeEndpoint {
  private static final String XML = "application/sparql-results+xml";
  private static final String XML_ROW =
      "<sparql xmlns='http://www.w3.org/2005/sparql-results#'><head><variable name='x'/></head>"
          + "<results><result><binding name='x'><uri>urn:pathmark:node:1</uri></binding></result>";

  @ParameterizedTest
  @ValueSource(strings = {"X-SQL-State", "X-SPARQL-MaxRows"})
  void aHeaderFlagsThem(String header) throws Exception {
    HttpHandler flagged =
        exchange -> {
          exchange.getResponseHeaders().add(header, "3");
          send(exchange, 200, JSON, rows(3) + "]}}");
        };
    assertThat(select(flagged, PATIENCE)).isInstanceOf(Outcome.Failure.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "]", "\n## Query cancelled", "]}}\n## Query cancelled"})
  void theyBreakOff(String ending) throws Exception {
    HttpHandler broken = exchange -> send(exchange, 200, JSON, rows(3) + ending);
    assertThat(select(broken, PATIENCE)).isInstanceOf(Outcome.Failure.class);
    Duration timeout = Duration.ofMillis(10);
    assertThat(select(after(timeout, broken), timeout)).isEqualTo(new Outcome.Timeout(true));
  }

  @Test
  void xmlMustBeWholeAndATableIsNotTaken() throws Exception {
    assertThat(select(to -> send(to, 200, XML, XML_ROW + "</results></sparql>"), PATIENCE))
        .isEqualTo(answer(1));
    assertThat(select(to -> send(to, 200, XML, XML_ROW), PATIENCE))
        .isInstanceOf(Outcome.Failure.class);
    assertThat(select(to -> send(to, 200, "text/csv", "x\n1\n"), PATIENCE))
        .isInstanceOf(Outcome.Failure.class);
  }

  @Test
  void nothingShowsALimitButARoundNumber() throws Exception {
    HttpHandler limited = exchange -> send(exchange, 200, JSON, rows(200) + "]}}");
    assertThat(select(limited, PATIENCE))
        .isEqualTo(new Outcome.Failure("the server cuts its answers off at 200 rows"));
    assertThat(requests.get(1)).contains("LIMIT 201");

    HttpHandler unlimited = to -> send(to, 200, JSON, rows(199 + requests.size()) + "]}}");
    assertThat(select(unlimited, PATIENCE)).isEqualTo(answer(200));
    assertThat(select(to -> send(to, 200, JSON, rows(199) + "]}}"), PATIENCE))
        .isEqualTo(answer(199));
    assertThat(requests).hasSize(1);
  }

  private Outcome select(HttpHandler handler, Duration timeout) throws EngineException {
    return ask("SELECT ?x { ?x ?p ?o }", Result.TUPLES, handler, timeout);
  }

  /** Results in JSON, without their closing brackets. */
  private static String rows(int count) {
    String row = "{\"x\": {\"type\": \"uri\", \"value\": \"urn:pathmark:node:1\"}}";
    return "{\"head\": {\"vars\": [\"x\"]}, \"results\": {\"bindings\": ["
        + String.join(",", Collections.nCopies(count, row));
  }
}
