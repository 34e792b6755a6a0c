package org.pathmark.adapter.datalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import karmaresearch.vlog.VLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.contract.ContractGraph;
import org.pathmark.adapter.contract.ContractQueries;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;

class VlogTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new VlogProvider();
  }

  /** VLog gives too low a count for each of these without {@link VlogWorkarounds}. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?x) <- (33, (), 33), (?x, (), ?x)",
        "(?z, ?x, ?y) <- (?x, a1-, ?y), (?z, (c1- + b1.a1)*, ?x), (?y, (a1)*, ?z)"
      })
  void avoidsTheRulesOnWhichVlogLosesAnswers(String query) throws EngineException {
    assertAgrees(Ucrpq.parse(query));
  }

  @Test
  void triesWhetherItsLibraryLoads() throws EngineException {
    assertThat(provider().loadFailure(line -> {})).isEmpty();
    assertThat(server().describe().version()).isEqualTo("VLog 1.3.5");
  }

  @Test
  void namesClingoIfItsLibraryFailsToLoad(@TempDir Path home, @TempDir Path folder)
      throws Exception {
    Path jar = Files.copy(Command.locationOf(VLog.class), home.resolve("vlog-java-1.3.5.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> libraries = Files.list(zip.getPath("resources"))) {
      for (Path library : libraries.filter(Files::isRegularFile).toList()) {
        Files.writeString(library, "no library");
      }
    }
    try (Engine broken =
        provider().create(EngineSettings.builder("vlog", folder).home(home).build())) {
      assertThatThrownBy(broken::start).hasMessageContainingAll("cannot load", "clingo");
    }
  }

  @Test
  void aWarmRunComputesEverythingAgain() {
    PreparedQuery query =
        engine()
            .prepare(
                Ucrpq.parse(
                    "(?a, ?b, ?c, ?d, ?e, ?f) <- (?a, complete, ?b), (?c, complete, ?d),"
                        + " (?e, complete, ?f), (?f, complete, ?a)"));
    Duration cold = processorTime(query);
    assertThat(processorTime(query)).isGreaterThan(cold.dividedBy(10));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void runningOutOfMemoryIsAFailure(@TempDir Path folder) throws EngineException {
    var settings = EngineSettings.builder("vlog", folder).memory(128L << 20).build();
    try (Engine small = provider().create(settings)) {
      small.start();
      small.load(new ContractGraph());
      assertThat(small.prepare(ContractQueries.endless()).execute(PATIENCE))
          .isInstanceOf(Outcome.Failure.class);
      assertThat(small.peakMemory().orElseThrow()).isBetween(64L << 20, 350L << 20);
    }
  }

  @Test
  void holdsAGraphWithoutEdges(@TempDir Path folder) throws EngineException {
    try (Engine empty = provider().create(EngineSettings.builder("vlog", folder).build())) {
      empty.start();
      assertThat(empty.load(MemoryGraph.builder().build()).edges()).isZero();
      assertThat(empty.prepare(Ucrpq.parse("(?x) <- (?x, (a)*, ?y)")).execute(PATIENCE))
          .hasToString("Answer[count=0]");
    }
  }

  @Test
  void namesClingoWhereItCannotLoad(@TempDir Path noLibraries) {
    assertThat(VlogProvider.obstacle("Mac OS X", "aarch64", "").orElseThrow())
        .contains("x86-64", "clingo");
    assertThat(VlogProvider.obstacle("Linux", "amd64", noLibraries.toString()).orElseThrow())
        .contains("libcurl", "clingo");
  }

  private static Duration processorTime(PreparedQuery query) {
    Duration before = childrenTime();
    assertThat(query.execute(PATIENCE)).hasToString("Answer[count=531441]");
    return childrenTime().minus(before);
  }

  private static Duration childrenTime() {
    return ProcessHandle.current()
        .children()
        .flatMap(child -> child.info().totalCpuDuration().stream())
        .reduce(Duration.ZERO, Duration::plus);
  }
}
