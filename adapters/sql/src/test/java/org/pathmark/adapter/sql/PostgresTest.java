package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.contract.ContractGraph;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.reference.Evaluator;

class PostgresTest extends EngineContract {
  static final String BUSY =
      "SELECT query FROM pg_stat_activity WHERE state = 'active' AND query LIKE 'WITH%'";

  @Override
  protected EngineProvider provider() {
    return new PostgresProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) {
    settings
        .memory(1L << 30)
        .options(Map.of("random_page_cost", "1.5", "listen_addresses", "localhost"));
  }

  @Override
  protected void assertNoQueryRuns() throws Exception {
    assertThat(rows(BUSY)).isEmpty();
  }

  @Test
  void keepsItsOwnDefaultsButForMemoryAndOptions() throws Exception {
    EngineInfo info = engine().describe();
    assertThat(info.version()).startsWith("PostgreSQL 18.6");
    assertThat(info.settings())
        .containsEntry("fsync", "on")
        .containsEntry("jit", "on")
        .containsEntry("jit_available", "false")
        .containsKeys("build.configure", "build.cflags")
        .containsEntry("shared_buffers", "256MB")
        .containsEntry("random_page_cost", "1.5")
        .containsEntry("listen_addresses", "127.0.0.1")
        .doesNotContainKeys("port", "search_path", "synchronous_commit");
  }

  /** No server knows this zone, as one without the legacy names does not know Asia/Calcutta. */
  @Test
  void connectsFromATimeZoneThatTheServerRefuses() throws Exception {
    TimeZone own = TimeZone.getDefault();
    TimeZone.setDefault(new SimpleTimeZone(0, "Asia/Atlantis"));
    try {
      assertThat(rows("SHOW TimeZone")).containsExactly(List.of("UTC"));
      assertThat(TimeZone.getDefault().getID()).isEqualTo("Asia/Atlantis");
    } finally {
      TimeZone.setDefault(own);
    }
  }

  @Test
  void turnsAwayOtherLocalUsers() throws Exception {
    String url = "jdbc:postgresql://127.0.0.1:" + rows("SHOW port").get(0).get(0) + "/postgres";
    assertThatThrownBy(() -> DriverManager.getConnection(url, "postgres", "postgres"))
        .hasMessageContaining("password authentication failed");
  }

  @Test
  void explainsAQueryThatWouldNeverEnd() throws Exception {
    assertThat(engine().prepare(ContractQueries.endless()).explain().orElseThrow())
        .contains("Aggregate", "edge");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void knowsItsPeakMemory() {
    assertThat(engine().peakMemory().orElseThrow()).isBetween(10L << 20, 1L << 30);
  }

  @Test
  void reportsARefusalAsAFailure() throws Exception {
    Outcome outcome = engine().prepare(Ucrpq.parse("(?y) <- (nobody, a0, ?y)")).execute(PATIENCE);
    assertThat(outcome).isInstanceOf(Outcome.Failure.class).asString().contains("bigint");
  }

  @Test
  void listsTuplesInTheOrderOfTheHead() throws Exception {
    String query = "(?y, ?x, ?y) <- (?x, Knows, ?y)";
    assertThat(rows(new SqlTranslator().translate(Ucrpq.parse(query), Result.TUPLES)))
        .containsExactlyInAnyOrder(List.of("10", "0", "10"), List.of("11", "0", "11"));
  }

  @Test
  void plansAStatementOnceForAllStarts() throws Exception {
    try (PostgresConnection connection = ((PostgresServer) server()).connect()) {
      Statement statement = connection.prepare(from(0), Result.COUNT);
      for (int start = 0; start < 8; start++) {
        assertThat(from(start).text()).isEqualTo(from(0).text());
        statement.execute(from(start).parameters(), PATIENCE, RowSink.NONE);
      }
      assertThat(
              connection.rows(
                  "SELECT generic_plans, custom_plans FROM pg_prepared_statements"
                      + " WHERE cardinality(parameter_types) > 0"))
          .containsExactly(List.of("8", "0"));
      assertThat(statement.explain(from(0).parameters()).orElseThrow()).contains("$1");
    }
  }

  /** Statistics of other graphs, with hubs and rare labels, drive the planner to other orders. */
  @Test
  void answersAlikeUnderAnyStatistics() throws Exception {
    Random random = new Random(22);
    Evaluator evaluator = Evaluator.of(new ContractGraph());
    Dialect plain = server().dialect(LabelStatistics.UNKNOWN);
    int replanned = 0;
    try (Connection connection = server().connect()) {
      for (Query query : ContractQueries.random(22, 150)) {
        Dialect dialect = server().dialect(LabelStatistics.of(skewed(query, random)));
        var text = (Translation.Text) dialect.translate(query, Result.COUNT, Style.PLANNED);
        if (text.equals(plain.translate(query, Result.COUNT, Style.PLANNED))) {
          continue;
        }
        replanned++;
        for (var each : dialect.texts(query, Result.COUNT, Style.BEST).values()) {
          try (Statement statement = connection.prepare(each, Result.COUNT)) {
            assertThat(statement.execute(each.parameters(), PATIENCE, RowSink.NONE))
                .as("%s%n%s", Ucrpq.format(query), each.text())
                .isEqualTo(new Outcome.Answer(evaluator.count(query).orElseThrow()));
          }
        }
      }
    }
    assertThat(replanned).isGreaterThan(20);
  }

  private static Graph skewed(Query query, Random random) {
    var graph = MemoryGraph.builder();
    for (Rule rule : query.rules()) {
      for (String label : rule.body().stream().flatMap(c -> c.path().labels().stream()).toList()) {
        int targets = random.nextBoolean() ? 3 : 1000;
        for (int source = random.nextBoolean() ? 2 : 1000; source > 0; source--) {
          graph.add("n" + source, label, "n" + random.nextInt(targets));
        }
      }
    }
    return graph.build();
  }

  /** A cancel that came late would fail the next execution, or leave its transaction broken. */
  @Test
  void aTimeoutAtAnyMomentSparesTheNextExecution() throws Exception {
    var rows = new Translation.Text("SELECT generate_series(1, 3000)");
    try (Connection connection = server().connect()) {
      Statement statement = connection.prepare(rows, Result.TUPLES);
      Outcome right = statement.execute(Map.of(), PATIENCE, RowSink.NONE);
      for (int micros = 0; micros < 2000; micros += 50) {
        assertThat(statement.execute(Map.of(), Duration.ofNanos(1000L * micros), RowSink.NONE))
            .isIn(right, new Outcome.Timeout(true));
        assertThat(statement.execute(Map.of(), PATIENCE, RowSink.NONE)).isEqualTo(right);
      }
    }
  }

  @Test
  void endsAStreamOfRowsThatWouldNotFitInMemory() throws Exception {
    var endless = new Translation.Text("SELECT generate_series(1, 1e15::bigint)");
    try (Connection connection = server().connect()) {
      Statement statement = connection.prepare(endless, Result.TUPLES);
      assertThat(statement.execute(Map.of(), Duration.ofMillis(200), RowSink.NONE))
          .isEqualTo(new Outcome.Timeout(true));
    }
  }

  @Test
  void neverPutsTheReleaseInPlaceOfABuild(@TempDir Path empty) {
    var settings = EngineSettings.builder("postgres", empty).home(empty).build();
    try (Server other = new PostgresProvider().server(settings)) {
      assertThatThrownBy(other::start).hasMessageContaining("is no PostgreSQL installation");
    }
  }

  private Translation.Text from(int start) {
    var query = Ucrpq.parse("(?y) <- (" + start + ", a0*, ?y)");
    return (Translation.Text)
        server().dialect(LabelStatistics.UNKNOWN).translate(query, Result.COUNT, Style.PLANNED);
  }

  @Test
  void samplesAnewOnlyTheTablesThatAnalyzeDoesNotReadWhole() throws Exception {
    String analyzed =
        "SELECT xmin::text FROM pg_statistic WHERE starelid = '%s'::regclass AND staattnum = 1";
    rows("CREATE TABLE large AS SELECT generate_series(1, 40000) n; ANALYZE large");
    var whole = rows(analyzed.formatted("edge"));
    var sampled = rows(analyzed.formatted("large"));
    server().redraw();
    assertThat(rows(analyzed.formatted("edge"))).isNotEmpty().isEqualTo(whole);
    assertThat(rows(analyzed.formatted("large"))).isNotEmpty().isNotEqualTo(sampled);
    rows("DROP TABLE large");
  }

  private List<List<String>> rows(String sql) throws Exception {
    return rows(server(), sql);
  }

  static List<List<String>> rows(Server server, String sql) throws Exception {
    try (PostgresConnection connection = ((PostgresServer) server).connect()) {
      return connection.rows(sql);
    }
  }
}
