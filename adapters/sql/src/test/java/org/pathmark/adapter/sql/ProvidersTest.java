package org.pathmark.adapter.sql;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;

/** Settings that are refused before anything is fetched, started or connected to. */
class ProvidersTest {
  @TempDir Path folder;

  @Test
  void saysWhatAHomeLacks() {
    var settings = EngineSettings.builder("mine", folder).home(folder).build();
    try (Engine engine = new PostgresProvider().create(settings)) {
      assertThatThrownBy(engine::start).hasMessageContaining("has no bin/initdb");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1/db?PASSWORD=s3cret", "me:s3cret@127.0.0.1/db"})
  void refusesCredentialsInAUrlWithoutRepeatingThem(String rest) {
    var settings = EngineSettings.builder("mine", folder).url("jdbc:postgresql://" + rest).build();
    assertThatThrownBy(() -> new PostgresProvider().create(settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("PATHMARK_NAME_PASSWORD")
        .hasMessageNotContaining("s3cret");
  }

  @ParameterizedTest
  @ValueSource(strings = {"17", "latest", "../17.6.0", "[17,18)"})
  void refusesWhatIsNoVersion(String version) {
    var settings = EngineSettings.builder("mine", folder).version(version).build();
    assertThatThrownBy(() -> new PostgresProvider().create(settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("postgres@17.6.0");
    assertThatThrownBy(() -> new DuckDbProvider().create(settings))
        .isInstanceOf(InputException.class);
  }
}
