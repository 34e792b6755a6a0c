package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;

/** Faults that no real server shows on demand, played by a small fake. */
class FaultyEndpointTest extends FakeEndpoint {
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
    HttpHandler late = after(timeout, exchange -> refuse(exchange, status));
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
    assertThat(ask("#" + "a".repeat(5000), Result.COUNT, behaviour, PATIENCE))
        .isInstanceOf(Outcome.Answer.class);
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
    try (Server server = server()) {
      assertThatThrownBy(server::start).hasMessageContaining("_TOKEN");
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

  @Test
  void anRdf4jRepositoryGetsTheDialectOfRdf4j() throws Exception {
    Query query = Ucrpq.parse("(?x, ?y) <- (?x, (p?.q)*, ?y)");
    String url = settings.build().url().orElseThrow();
    for (String path : List.of("/sparql", "/rdf4j-server/repositories/r")) {
      settings.url(url.replace("/sparql", path));
      try (Server server = server()) {
        server.start();
        assertThat(server.dialect(LabelStatistics.UNKNOWN).texts(query, Result.COUNT, Style.BEST))
            .isNotEmpty()
            .allSatisfy(
                (name, text) ->
                    assertThat(text.text().contains(":p?")).isEqualTo(path.equals("/sparql")));
      }
    }
  }

  @Test
  void virtuosoMeetsANewTextOnlyAfterItsCachesAreCleared() throws Exception {
    product = "Virtuoso";
    try (Server server = server()) {
      server.start();
      Texts.count(server, "the query");
      Texts.count(server, "the query");
      server.clearCaches();
      Texts.count(server, "the query");
    }
    List<String> sent = requests.stream().filter(r -> r.contains("the query")).toList();
    assertThat(sent.get(1)).isEqualTo(sent.get(0)).isNotEqualTo(sent.get(2));
  }

  @Test
  void aFullDiskShowsInTheMessage() throws Exception {
    String page = "Server error\nCaused by: java.io.IOException: No space left on device";
    assertThat(ask(exchange -> send(exchange, 500, "text/plain", page), PATIENCE))
        .isEqualTo(new Outcome.Failure("HTTP 500: Server error … No space left on device"));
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

  @ParameterizedTest
  @CsvSource({
    "http://me:s3cret@127.0.0.1:1/sparql, PATHMARK_",
    "http://127.0.0.1:1/sparql?default-graph-uri=s3cret, no graph",
    "http://no s3cret, HOST:PORT"
  })
  void refusesAUrlWithoutRepeatingIt(String url, String hint) {
    settings.url(url);
    assertThatThrownBy(this::server)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(hint)
        .hasMessageNotContaining("s3cret");
  }

  private void assertRefusesToLoad() {
    assertThatThrownBy(this::load).hasMessageContaining("does not keep");
  }
}
