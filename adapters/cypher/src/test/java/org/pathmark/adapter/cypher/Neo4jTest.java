package org.pathmark.adapter.cypher;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Statement;
import org.pathmark.adapter.contract.ContractGraph;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.reference.Evaluator;

class Neo4jTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new Neo4jProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) {
    settings
        .memory(1L << 30)
        .options(
            Map.of(
                "db.transaction.concurrent.maximum",
                "77",
                "server.memory.heap.initial_size",
                "0.25GiB",
                "server.jvm.additional",
                "-Xss3m -XX:-DisableExplicitGC"));
  }

  @Test
  void reportsTheSettingsThatTheServerHas() throws Exception {
    EngineInfo info = engine().describe();
    assertThat(info.version()).isEqualTo(Installation.VERSION + " community");
    assertThat(info.settings())
        .containsEntry("server.memory.pagecache.size", "256.00MiB")
        .containsEntry("server.memory.heap.max_size", "768.00MiB")
        .containsEntry("db.transaction.concurrent.maximum", "77");
  }

  @Test
  void itsJvmHasTheShippedFlagsAndThenTheUsers() throws Exception {
    String flags =
        """
        CALL dbms.queryJmx('java.lang:type=Runtime') YIELD attributes
        UNWIND attributes.InputArguments.value AS flag RETURN flag
        """;
    assertThat(firstColumn(flags))
        .containsSubsequence(
            "-Xmx786432k",
            "-Xms262144k",
            "-XX:+TrustFinalNonStaticFields",
            "-XX:+DisableExplicitGC",
            "-Xss3m",
            "-XX:-DisableExplicitGC");
    assertThat(server().describe().settings().get("server.jvm.additional"))
        .startsWith("-XX:+UseG1GC")
        .endsWith("-Xss3m -XX:-DisableExplicitGC");
  }

  @Test
  void streamsMoreRowsThanOneFetchHolds() throws Exception {
    assertThat(firstColumn("UNWIND range(1, 25000) AS n RETURN n"))
        .hasSize(25_000)
        .endsWith(25_000L);
  }

  @Test
  void aTimeoutEndsRowsThatNeverStop() throws Exception {
    var endless = new Translation.Text("UNWIND range(1, 1000000000) AS n RETURN n");
    try (Connection connection = server().connect()) {
      Statement statement = connection.prepare(endless, Result.TUPLES);
      for (long millis : List.of(1L, 300L)) {
        assertThat(statement.execute(Map.of(), Duration.ofMillis(millis), RowSink.NONE))
            .isEqualTo(new Outcome.Timeout(true));
      }
    }
  }

  @Test
  void everyStartHasTheSameText() {
    Dialect dialect = server().dialect(LabelStatistics.UNKNOWN);
    var first = dialect.texts(Ucrpq.parse("(?y) <- (1, (a0.b0?)*, ?y)"), Result.COUNT, Style.BEST);
    var second = dialect.texts(Ucrpq.parse("(?y) <- (2, (a0.b0?)*, ?y)"), Result.COUNT, Style.BEST);
    assertThat(second.values())
        .isNotEmpty()
        .allSatisfy(text -> assertThat(text.parameters()).containsValue(2L))
        .map(Translation.Text::text)
        .isEqualTo(first.values().stream().map(Translation.Text::text).toList());
  }

  @Test
  void searchesBreadthFirstForAStarOfSingleSteps() throws Exception {
    // Listing the trails of a complete graph would never end.
    var query = Ucrpq.parse("(?x, ?y) <- (?x, (complete)*, ?y), (?y, (complete + complete-)*, ?x)");
    assertThat(engine().prepare(query).explain().orElseThrow()).contains("Pruning");
    assertAgrees(query);
  }

  @ParameterizedTest
  @CsvSource({
    "(a1 + b1)*, false, false",
    "(!(a1))*, false, false",
    "(a1.b1-)*, true, false",
    "(a1.a1-)*, true, false",
    "(a1.a1)*, true, true",
    "(a1 + b1-)*, true, true"
  })
  void marksTheStarsThatNeedOurSearch(String path, boolean planned, boolean direct)
      throws Exception {
    var query = Ucrpq.parse("(?x, ?y) <- (?x, " + path + ", ?y)");
    for (Style style : List.of(Style.PLANNED, Style.DIRECT)) {
      assertThat(engine().prepare(query, style).notes())
          .isEqualTo(
              (style == Style.PLANNED ? planned : direct) ? List.of(StarSearch.NOTE) : List.of());
      assertAgrees(query, style);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "per-start; Apply; (?x, ?y) <- (?x, a1.b1-.a1, ?y)",
        "shared-search; reduce; (?y) <- (0, complete.a0*, ?y)",
        "quantified; Pruning; (?x, ?y) <- (?x, (a1 + b1- + c1 + c1-)*, ?y)",
        "planned; ShortestPath; (?x) <- (?x, (a2 + b2){1,}, ?x)",
        "direct; ShortestPath; () <- (0, complete{1,}, 10)",
        "planned; collect; (?x) <- (10, a1*, ?x), (11, (b1-)*, ?x)",
        "planned; CASE; (?x, ?y) <- (?x, c1, ?y), (?y, (a1.b1-?){1,}, ?x)"
      })
  void offersATextThatNeo4jPlansAsIntended(String name, String operator, String ucrpq)
      throws Exception {
    var query = Ucrpq.parse(ucrpq);
    var texts = server().dialect(LabelStatistics.UNKNOWN).texts(query, Result.COUNT, Style.BEST);
    Translation.Text text = requireNonNull(texts.get(name));
    try (Connection connection = server().connect()) {
      Statement statement = connection.prepare(text, Result.COUNT);
      assertThat(statement.explain(text.parameters()).orElseThrow()).contains(operator);
      assertThat(statement.execute(text.parameters(), PATIENCE, RowSink.NONE))
          .isEqualTo(
              new Outcome.Answer(Evaluator.of(new ContractGraph()).count(query).orElseThrow()));
    }
  }

  @Test
  void confirmsATimeoutWithoutARestart() {
    assertThat(engine().prepare(ContractQueries.endless()).execute(Duration.ofSeconds(1)))
        .isEqualTo(new Outcome.Timeout(true));
  }

  private List<Object> firstColumn(String text) throws EngineException {
    List<Object> values = new ArrayList<>();
    RowSink rows =
        new RowSink() {
          @Override
          public void integer(long value) {
            values.add(value);
          }

          @Override
          public void other(@Nullable Object value) {
            values.add(String.valueOf(value));
          }

          @Override
          public void endRow() {}
        };
    try (Connection connection = server().connect()) {
      Statement statement = connection.prepare(new Translation.Text(text), Result.TUPLES);
      assertThat(statement.execute(Map.of(), PATIENCE, rows))
          .isEqualTo(new Outcome.Answer(BigInteger.valueOf(values.size())));
    }
    return values;
  }
}
