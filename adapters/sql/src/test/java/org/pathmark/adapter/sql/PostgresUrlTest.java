package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;

/**
 * The contract on a user's server, with a role that is no superuser, beside a table that is also
 * called edge. The server has another major version, and runs as nobody if the test runs as root.
 */
@Tag("all-engines")
class PostgresUrlTest extends EngineContract {
  private static final String PASSWORD = "s3cret pa$$word";
  private static final String OUR_SCHEMAS =
      "SELECT count(*) FROM pg_namespace WHERE nspname LIKE 'pathmark%'";

  @TempDir static Path folder;
  private LocalPostgres host;
  private PostgresConnection owner;

  @Override
  protected EngineProvider provider() {
    return new PostgresProvider();
  }

  @Override
  protected void configure(EngineSettings.Builder settings) throws Exception {
    host =
        new LocalPostgres(
            EngineSettings.builder("server", folder).version("17.6").build(),
            () ->
                Optional.of(PostgresAccount.NOBODY)
                    .filter(PostgresAccount::works)
                    .or(PostgresAccount::choose));
    host.start();
    owner = PostgresConnection.open(host, "public", closing -> {});
    owner.run(
        """
        CREATE ROLE guest LOGIN PASSWORD '%s';
        ALTER ROLE guest SET standard_conforming_strings = off;
        GRANT CREATE ON DATABASE postgres TO guest;
        CREATE TABLE edge AS SELECT 1 AS source, 'a0' AS label, 2 AS target;
        GRANT ALL ON edge TO guest
        """
            .formatted(PASSWORD));
    asGuest(settings, PASSWORD).options(Map.of("work_mem", "7MB"));
  }

  private EngineSettings.Builder asGuest(EngineSettings.Builder settings, String password) {
    return settings
        .url(host.url() + "?currentSchema=public")
        .environment(
            Map.of("PATHMARK_POSTGRES_USER", "guest", "PATHMARK_POSTGRES_PASSWORD", password));
  }

  private Engine another(String password) {
    return provider().create(asGuest(EngineSettings.builder("postgres", folder), password).build());
  }

  @Override
  protected void assertNoQueryRuns() throws SQLException {
    assertThat(owner.rows(PostgresTest.BUSY)).isEmpty();
  }

  /** Runs after the contract's last test has killed a query, reconnected and closed the engine. */
  @AfterAll
  void leavesTheServerAsItWas() throws SQLException {
    if (host == null) {
      return;
    }
    try (PostgresConnection last = owner) {
      engine().close();
      assertNoQueryRuns();
      assertThat(last.value(OUR_SCHEMAS)).isEqualTo("0");
      assertThat(last.rows("SELECT * FROM edge")).containsExactly(List.of("1", "a0", "2"));
      assertThat(folder.resolve("engine.log")).content().doesNotContain(PASSWORD);
    } finally {
      host.close();
    }
  }

  @Test
  void describesTheServerAndTheSession() throws EngineException {
    assertThat(engine().canRestart()).isFalse();
    assertThat(engine().describe().version()).startsWith("PostgreSQL 17.6");
    assertThat(engine().describe().settings()).containsEntry("work_mem", "7MB");
  }

  @Test
  void twoEnginesShareAServer() throws Exception {
    try (Engine second = another(PASSWORD)) {
      second.start();
      LoadReport report = second.load(MemoryGraph.builder().add("x", "a0", "y").build());
      assertThat(report.edges()).isOne();
      assertThat(report.bytesOnDisk().orElseThrow()).isPositive();
      assertThat(owner.value(OUR_SCHEMAS)).isEqualTo("2");
    }
    assertThat(owner.value(OUR_SCHEMAS)).isEqualTo("1");
  }

  @Test
  void cleansUpAfterALoadThatFailed() throws Exception {
    try (Engine second = another(PASSWORD)) {
      second.start();
      Graph unstorable = MemoryGraph.builder().add("x", "nul\0", "y").build();
      assertThatThrownBy(() -> second.load(unstorable)).hasMessageContaining("cannot load");
    }
    assertThat(owner.value(OUR_SCHEMAS)).isEqualTo("1");
  }

  @Test
  void doesNotRepeatAWrongPassword() {
    try (Engine second = another("mistyped")) {
      assertThatThrownBy(second::start)
          .hasMessageContaining("password authentication failed")
          .satisfies(e -> assertThat(e.getCause()).hasMessageNotContaining("mistyped"))
          .hasMessageNotContaining("mistyped");
    }
  }
}
