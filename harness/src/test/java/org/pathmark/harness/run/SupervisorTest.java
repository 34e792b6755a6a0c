package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.harness.results.Status.OK;
import static org.pathmark.harness.results.Status.TIMEOUT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

/** Faults outside the timed runs, and those of the machine, on an engine with a real process. */
class SupervisorTest {
  private Bench bench;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    bench = Bench.in(folder);
  }

  private Path toy(String settings) throws IOException {
    return bench.suite("engines: [{engine: toy, settings: {" + settings + "}}]");
  }

  @ParameterizedTest
  @CsvSource({
    "'planned: crash-in-warm-up', --warm-up=300ms, warm-up",
    "'planned: dies-after-answering', --cold=restart, timed runs",
    "'clever: crash', --style=best, trials"
  })
  void aCrashThatCostsNoSampleIsStillReported(String settings, String flag, String phase)
      throws IOException {
    Cli cli = bench.run(toy(settings), flag);

    assertThat(cli.status()).as(cli.err()).isEqualTo(3);
    assertThat(bench.statuses("toy")).containsExactly(OK, OK, OK);
    assertThat(bench.results().manifest().faults())
        .isNotEmpty()
        .allMatch(fault -> fault.phase().equals(phase) && fault.message().contains("137"));
    assertThat(cli.out()).contains("in the " + phase, "ended with status 137");
    assertThat(bench.out().resolve("report.html")).content().contains("ended with status 137");
  }

  @ParameterizedTest
  @CsvSource({"suspended, suspended by a signal", "idle, showed no work"})
  void aLoadThatMakesNoProgressEnds(String load, String reason) throws IOException {
    Suite suite = Suites.load(toy("load: " + load).toString(), new Choices(), warning -> {});
    Results results =
        Runner.run(suite, bench.out(), false, line -> {}, Catalog.load(), FaultsTest.IMPATIENT);

    assertThat(results.manifest().engines().get(0).failure()).contains("did not load", reason);
  }

  @Test
  void aFullDiskIsNotTheEnginesFaultAndResumingRepeatsTheQuery() throws IOException {
    Path freed = bench.folder().resolve("freed");
    Path suite = toy("planned: fills-disk, freed: '" + freed + "'");
    Cli cli = bench.run(suite);

    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.err()).contains("the disk filled while toy ran a query", "--resume");
    assertThat(bench.statuses("toy")).containsExactly(OK);

    Files.createFile(freed);
    assertThat(bench.run(suite, "--resume").status()).isZero();
    assertThat(bench.statuses("toy")).containsExactly(OK, OK, OK);
  }

  @Test
  void furtherRoundsEndWithAnEngineThatIsLost() throws IOException {
    Path suite =
        bench.suite(
            """
            repetitions: 1
            rounds: 2
            cold: reconnect
            engines: [a=fake, {name: b, engine: fake, settings: {lives: '4'}}]
            """);
    Cli cli = bench.run(suite, "--decide=10m", "--threshold=0%");

    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.err()).contains("After 2 further rounds");
    assertThat(bench.results().manifest().engines().get(1).failure()).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({"0", "100ms"})
  void aQueryWhoseColdRunTimesOutStillGetsAWarmTime(String warmUp) throws IOException {
    Cli cli = bench.run(toy("planned: slow-at-first"), "--warm-up=" + warmUp);

    assertThat(cli.status()).as(cli.err()).isZero();
    QueryResult first = bench.queries("toy").get(0);
    assertThat(first.samples())
        .extracting(Sample::status)
        .containsExactly(TIMEOUT, OK, OK, OK, OK, OK);
    assertThat(first.status()).isEqualTo(OK);
    assertThat(first.coldMs()).isNull();
    assertThat(first.warmMs()).isPositive();
    assertThat(first.message()).isEqualTo("the cold run timed out");
    assertThat(bench.out().resolve("report.html"))
        .content()
        .contains("1 query timed out in a cold run");
  }

  @Test
  void aLaterCommandRemovesWhatAKilledHuntLeftButNotWhatARunningOneUses() throws Exception {
    ProcessBuilder hunt = bench.process(toy("load: idle"));
    hunt.command().set(hunt.command().indexOf("run"), "hunt");
    Process process = hunt.redirectOutput(bench.folder().resolve("said").toFile()).start();
    List<Path> left;
    try {
      Bench.await("a lock, the logs and the data", () -> temporaryFiles().size() == 3);
      left = temporaryFiles();
      assertThat(runInAnotherProcess("first")).isZero();
      assertThat(temporaryFiles()).isEqualTo(left);
    } finally {
      process.destroyForcibly().waitFor();
    }

    assertThat(temporaryFiles()).isEqualTo(left);
    assertThat(runInAnotherProcess("second")).isZero();
    assertThat(bench.temporary()).isEmptyDirectory();
  }

  private int runInAnotherProcess(String out) throws Exception {
    ProcessBuilder run = bench.process(bench.folder().resolve("suite.yaml"), "--engines=fake");
    run.command().set(run.command().indexOf(bench.out().toString()), out);
    return run.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor();
  }

  private List<Path> temporaryFiles() throws IOException {
    try (Stream<Path> files = Files.list(bench.temporary())) {
      return files.sorted().toList();
    }
  }
}
