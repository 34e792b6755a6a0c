package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

/** Which engines a run takes by default, and a user's own build in place of a release. */
class EngineChoiceTest {
  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void setUp() throws IOException {
    bench = Bench.in(folder);
  }

  @Test
  void aDefaultEngineThatCannotLoadIsANoticeButOneThatCannotBeFetchedIsNot() throws IOException {
    Catalog catalog =
        new Catalog(List.of(new Native("works"), new Native("foreign"), new Native("unfetched")));
    List<String> lines = new ArrayList<>();
    Suite suite = Suites.load(bench.suite("").toString(), new Choices(), warning -> {});

    assertThat(catalog.engines(suite, lines::add))
        .extracting(ConfiguredEngine::name)
        .containsExactly("unfetched", "works");
    assertThat(lines).containsExactly("foreign is left out: wrong ELF class");
  }

  @Test
  void runsAFolderOfJarsAndWillNotResumeWithAnotherBuild() throws Exception {
    Path home = Files.createDirectory(folder.resolve("my build"));
    Path jar = Artifacts.jar("org.semanticweb.rulewerk:vlog-java:1.3.5", line -> {});
    Files.copy(jar, home.resolve("vlog-java-dev.jar"));
    Object[] words = {bench.suite("cold: reconnect"), "--engines=vlog@" + home, "--resume"};
    Cli cli = bench.run(words);

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(bench.statuses("vlog")).containsExactly(Status.OK, Status.OK, Status.OK);
    EngineEntry entry = bench.results().manifest().engines().get(0);
    assertThat(entry.settings()).containsEntry("home", home.toString());

    Files.writeString(home.resolve("vlog-java-dev.jar"), "another build");
    assertThat(bench.run(words).err()).contains("cannot resume");
  }

  @Test
  void aHomeThatIsMissingIsBadInput() throws IOException {
    Cli cli = bench.run(bench.suite(""), "--engines=postgres@" + folder.resolve("absent"));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("is no folder");
  }

  @Test
  void aBuildThatDoesNotStartIsAFailedEngine() throws IOException {
    Cli cli = bench.run(bench.suite(""), "--engines=postgres@" + folder);
    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.err()).contains("has no bin/initdb");
  }

  @Test
  void anAdapterThatIgnoresItsHomeIsNotTimed() throws IOException {
    Cli cli = bench.run(bench.suite(""), "--engines=fake@" + folder);
    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.err()).contains("fake cannot be run from a home");
    assertThat(bench.results().samples()).isEmpty();
  }

  /** A default engine whose name says how the trial of its library ends. */
  private static final class Native extends FakeProvider {
    private final String name;

    Native(String name) {
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public boolean isDefault() {
      return true;
    }

    @Override
    public Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
      if (name.equals("unfetched")) {
        throw new EngineException("cannot fetch");
      }
      return name.equals("foreign") ? Optional.of("wrong ELF class") : Optional.empty();
    }
  }
}
