package org.pathmark.harness.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.harness.results.Status;

class ContainerServerTest {
  /** A real PostgreSQL and a mock of a SPARQL server play the containers. */
  @Test
  void asksDockerForWhatTheSuiteSaysAndRemovesIt(@TempDir Path folder) throws Exception {
    Bench bench = Bench.in(folder);
    Path suite =
        bench.suite(
            """
            memory: 1G
            engines:
              - {engine: postgres, image: 'postgres:17'}
              - {engine: fuseki, image: 'secoresearch/fuseki:5', settings: {graph: default}}
            """);
    // The server may run as a user who cannot enter the test's folder.
    Path trust = Files.writeString(Files.createTempFile("hba", ""), "host all all samehost trust");
    Files.setPosixFilePermissions(trust, PosixFilePermissions.fromString("rw-r--r--"));
    EngineSettings settings =
        EngineSettings.builder("inside", Files.createDirectory(folder.resolve("inside")))
            .options(Map.of("hba_file", trust.toString()))
            .build();
    try (Engine postgres = provider("postgres").create(settings);
        var sparql = new CachingEndpoint(folder.resolve("clear"), 0)) {
      postgres.start();
      Matcher port = Pattern.compile("port (\\d+)").matcher(Files.readString(settings.log()));
      assertThat(port.find()).isTrue();
      try (var docker =
          new DockerStandIn(
              Map.of("5432/tcp", Integer.parseInt(port.group(1)), "3030/tcp", sparql.port()))) {
        Process run = docker.confine(bench.process(suite), folder).start();
        String output = new String(run.getInputStream().readAllBytes(), UTF_8);

        assertThat(run.waitFor()).as(output).isZero();
        assertThat(bench.results().queries()).hasSize(6).allMatch(q -> q.status() == Status.OK);
        assertThat(docker.requests).filteredOn("DELETE /containers/box"::equals).hasSize(2);
        assertThat(docker.created).hasSize(2).allSatisfy(ContainerServerTest::assertConfined);
        assertThat(docker.created.get(0).get("Cmd").toString()).contains("shared_buffers=262144kB");
        assertThat(docker.created.get(1).get("Env").toString())
            .contains("-Xmx768m", "QUERY_TIMEOUT=" + Integer.MAX_VALUE);
      }
    } finally {
      Files.delete(trust);
    }
  }

  @Test
  void theOtherRecipesFollowTheMemoryToo() {
    assertThat(provider("neo4j").container(8L << 30).orElseThrow().environment())
        .containsEntry("NEO4J_server_memory_heap_max__size", "4096m")
        .containsEntry("NEO4J_server_fleet__discovery_enabled", "false");
    assertThat(provider("virtuoso").container(3L << 30).orElseThrow().environment())
        .containsEntry("VIRT_Parameters_MaxQueryMem", "1024M")
        .containsEntry("VIRT_SPARQL_MaxQueryExecutionTime", "0");
  }

  private static void assertConfined(JsonNode container) {
    JsonNode host = container.get("HostConfig");
    assertThat(host.get("Memory").asLong()).isEqualTo(1L << 30);
    assertThat(host.get("PortBindings").findValuesAsText("HostIp")).containsExactly("127.0.0.1");
  }

  private static EngineProvider provider(String name) {
    return Catalog.load().providers().stream()
        .filter(provider -> provider.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
