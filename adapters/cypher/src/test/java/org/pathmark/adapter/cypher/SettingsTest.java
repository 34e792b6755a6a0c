package org.pathmark.adapter.cypher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;

/** What is refused before anything is fetched or started. */
class SettingsTest {
  private static final String DISCOVERY = "server.fleet_discovery.enabled";

  private final Neo4jProvider provider = new Neo4jProvider();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"4.4.30, too old", "5.22.0, too old", "latest, not a Neo4j version"})
  void refusesAVersion(String version, String reason) {
    try (Engine engine = provider.create(settings().version(version).build())) {
      assertThatThrownBy(engine::start)
          .isInstanceOf(EngineException.class)
          .hasMessageContaining(reason);
    }
  }

  /** An older release would refuse to start with a setting that it does not know. */
  @ParameterizedTest
  @CsvSource({"2026.04.0, false", "2026.05.0, true", "2027.01.0, true"})
  void turnsDiscoveryOffWhereAReleaseHasIt(String version, boolean has) throws EngineException {
    assertThat(
            Installation.fleetSettings(Release.supported(version), List.of()).contains(DISCOVERY))
        .isEqualTo(has);
  }

  @ParameterizedTest
  @CsvSource({"5.26.30, false", "2026.01.4, false", "2026.02.2, true", "2027.01.0, true"})
  void speaksCypher25WhereNeo4jsPackagesDo(String version, boolean does) throws EngineException {
    assertThat(Release.supported(version).shipsCypher25()).isEqualTo(does);
  }

  @ParameterizedTest
  @CsvSource({"server.fleet_discovery.enabled, false", "server.bolt.enabled,"})
  void turnsDiscoveryOffWhereAnOwnBuildHasIt(String declared, String value) throws Exception {
    try (var jar = new ZipOutputStream(Files.newOutputStream(folder.resolve("neo4j-dev.jar")))) {
      jar.putNextEntry(new ZipEntry("org/neo4j/Settings.class"));
      jar.write(declared.getBytes(StandardCharsets.UTF_8));
    }
    try (Installation server = new Installation(settings().home(folder).build())) {
      server.install();
      assertThat(server.configuration().get(DISCOVERY)).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bolt://me:s3cret@127.0.0.1:1, PATHMARK_",
    "bolt://127.0.0.1:1/s3cret, database",
    "neo4j://no s3cret, HOST:PORT"
  })
  void refusesAUrlWithoutRepeatingIt(String url, String hint) {
    assertThat(provider.acceptsUrl(url)).isTrue();
    assertThatThrownBy(() -> provider.create(settings().url(url).build()))
        .isInstanceOf(InputException.class)
        .hasNoCause()
        .hasMessageContaining(hint)
        .hasMessageNotContaining("s3cret");
  }

  @ParameterizedTest
  @CsvSource({
    "server.bolt.listen_address, :7687",
    "dbms.usage_report.enabled, true",
    "server.fleet_discovery.enabled, true"
  })
  void keepsItsOwnServerPrivate(String name, String value) {
    assertThatThrownBy(() -> provider.create(settings().options(Map.of(name, value)).build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @CsvSource({
    "server.logs.gc.enabled, true, server.jvm.additional",
    "server.jvm.additional, -Xmx9g, server.memory.heap.max_size",
    "server.jvm.additional, -Dcom.sun.management.jmxremote.port=3637, port",
    "server.jvm.additional, -Da=b c, spaces",
    "server.memory.heap.initial_size, 9g, exceeds",
    "server.memory.heap.max_size, lots, 512m",
    "dbms.jvm.additional, -Xss3m, Neo4j 5",
    "dbms.memory.pagecache.size, 1g, Neo4j 5"
  })
  void refusesWhatWouldNotBeInForce(String name, String value, String hint) {
    assertThatThrownBy(() -> provider.create(settings().options(Map.of(name, value)).build()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, hint);
  }

  @Test
  void theUsersCollectorReplacesTheShippedOne() {
    assertThat(new JvmFlags(settings().build()).ofServer()).contains("-XX:+UseG1GC");
    var options = Map.of("server.jvm.additional", "-XX:+UseParallelGC");
    assertThat(new JvmFlags(settings().options(options).build()).ofServer())
        .contains("-XX:+UseParallelGC")
        .doesNotContain("-XX:+UseG1GC");
  }

  private EngineSettings.Builder settings() {
    return EngineSettings.builder("neo4j", folder);
  }
}
