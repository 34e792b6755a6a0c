package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;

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
  protected void assertNoQueryRuns() throws EngineException {
    assertThat(rows(BUSY)).isEmpty();
  }

  @Test
  void keepsItsOwnDefaultsButForMemoryAndOptions() throws EngineException {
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
  void connectsFromATimeZoneThatTheServerRefuses() throws EngineException {
    TimeZone own = TimeZone.getDefault();
    TimeZone.setDefault(new SimpleTimeZone(0, "Asia/Atlantis"));
    try {
      engine().reconnect();
      assertThat(rows("SHOW TimeZone")).containsExactly(List.of("UTC"));
      assertThat(TimeZone.getDefault().getID()).isEqualTo("Asia/Atlantis");
    } finally {
      TimeZone.setDefault(own);
    }
  }

  @Test
  void turnsAwayOtherLocalUsers() throws EngineException {
    String url = "jdbc:postgresql://127.0.0.1:" + rows("SHOW port").get(0).get(0) + "/postgres";
    assertThatThrownBy(() -> DriverManager.getConnection(url, "postgres", "postgres"))
        .hasMessageContaining("password authentication failed");
  }

  @Test
  void explainsAQueryThatWouldNeverEnd() throws EngineException {
    assertThat(engine().prepare(ContractQueries.endless()).explain().orElseThrow())
        .contains("Aggregate", "edge");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void knowsItsPeakMemory() {
    assertThat(engine().peakMemory().orElseThrow()).isBetween(10L << 20, 1L << 30);
  }

  @Test
  void reportsARefusalAsAFailure() throws EngineException {
    Outcome outcome = engine().prepare(Ucrpq.parse("(?y) <- (nobody, a0, ?y)")).execute(PATIENCE);
    assertThat(outcome).isInstanceOf(Outcome.Failure.class).asString().contains("bigint");
  }

  @Test
  void listsTuplesInTheOrderOfTheHead() throws EngineException {
    String query = "(?y, ?x, ?y) <- (?x, Knows, ?y)";
    assertThat(rows(new SqlTranslator().translate(Ucrpq.parse(query), Result.TUPLES)))
        .containsExactlyInAnyOrder(List.of("10", "0", "10"), List.of("11", "0", "11"));
  }

  private List<List<String>> rows(String sql) throws EngineException {
    return ((PostgresEngine) engine()).rows(sql);
  }
}
