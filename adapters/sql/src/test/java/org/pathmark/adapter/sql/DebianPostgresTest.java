package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.adapter.contract.EngineContract;

/** Debian's own build, as an engine's {@code home}. */
@Tag("all-engines")
class DebianPostgresTest extends EngineContract {
  private static final Optional<Path> HOME =
      Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
          .flatMap(Stream::of)
          .map(File::toPath)
          .filter(home -> Files.isExecutable(home.resolve("bin/postgres")))
          .max(Comparator.naturalOrder());

  @Override
  protected EngineProvider provider() {
    PostgresProvider postgres = new PostgresProvider();
    return new ServerProvider() {
      @Override
      public String name() {
        return postgres.name();
      }

      @Override
      public String language() {
        return postgres.language();
      }

      @Override
      public Optional<String> unavailableReason() {
        return HOME.isEmpty()
            ? Optional.of("Debian's package postgresql is not installed")
            : postgres.unavailableReason();
      }

      @Override
      public Server server(EngineSettings settings) {
        return postgres.server(settings);
      }
    };
  }

  @Override
  protected void configure(EngineSettings.Builder settings) {
    settings.memory(1L << 30).home(HOME.orElseThrow());
  }

  @Override
  protected void assertNoQueryRuns() throws Exception {
    assertThat(PostgresTest.rows(server(), PostgresTest.BUSY)).isEmpty();
  }

  @Test
  void recordsHowItWasBuilt() throws EngineException {
    Path home = HOME.orElseThrow();
    EngineInfo info = engine().describe();
    assertThat(info.version()).startsWith("PostgreSQL " + home.getFileName());
    assertThat(info.settings())
        .containsEntry("home", home.toString())
        .containsEntry("jit_available", "" + Files.exists(home.resolve("lib/llvmjit.so")));
    assertThat(info.settings().get("build.cflags")).contains("-O2");
    assertThat(info.settings().get("build.configure")).contains("--with-");
  }
}
