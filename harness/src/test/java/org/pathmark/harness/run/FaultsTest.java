package org.pathmark.harness.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pathmark.harness.results.Status.ERROR;
import static org.pathmark.harness.results.Status.OK;
import static org.pathmark.harness.results.Status.SKIPPED;
import static org.pathmark.harness.results.Status.TIMEOUT;
import static org.pathmark.harness.results.Status.UNSUPPORTED;
import static org.pathmark.harness.results.Status.WRONG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.internal.engines.Patience;
import org.pathmark.harness.results.ClassSummary;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.QueryResult.Check;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

/** What a run does when a fake engine misbehaves. */
class FaultsTest {
  static final Patience IMPATIENT =
      new Patience(Duration.ZERO, Duration.ofSeconds(2), Duration.ofSeconds(1));

  private Bench bench;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    bench = Bench.in(folder);
  }

  private Path faulty(String settings) throws IOException {
    return bench.suite("cold: reconnect\nengines: [{engine: fake, settings: {" + settings + "}}]");
  }

  private static Suite load(Path suite) throws IOException {
    return Suites.load(suite.toString(), new Choices(), warning -> {});
  }

  @Test
  void aWrongCountIsWrongInAnyRunAndHasNoTime() throws IOException {
    Cli cli = bench.run(faulty("q0: wrong, q2: wrong-later"));

    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("wrong, count 4, expected 3");
    assertThat(bench.calls("fake")).contains("x1 reconnect x6 reconnect x4 close");
    assertThat(bench.statuses("fake")).containsExactly(WRONG, OK, WRONG);
    assertThat(Files.readAllLines(bench.out().resolve("queries.csv")))
        .contains("fake,g.txt,3,q,2,,wrong,2,1,,,0,evaluator,expected 1,,,,planned,,");
    assertThat(bench.results().summaries()).extracting(ClassSummary::partial).containsExactly(true);
  }

  @Test
  void aCrashIsOneQuerysErrorAndTheEngineRestarts() throws IOException {
    Cli cli = bench.run(faulty("q0: crash, q1: throws"));

    assertThat(cli.status()).isEqualTo(3);
    assertThat(bench.calls("fake")).contains("x1 restart x1 restart x6");
    assertThat(bench.statuses("fake")).containsExactly(ERROR, ERROR, OK);
    assertThat(bench.queries("fake").get(0).message()).isEqualTo("out of memory");
  }

  @Test
  void anEngineThatCannotRestartIsLoadedAnew() throws IOException {
    bench.run(faulty("q1: crash, broken: restart"));

    assertThat(bench.calls("fake")).endsWith("x1 restart close start load x6 close");
    assertThat(bench.statuses("fake")).containsExactly(OK, ERROR, OK);
  }

  @Test
  void timeoutsAreResultsAndWorkThatRunsOnIsKilled() throws IOException {
    Cli cli = bench.run(faulty("q0: timeout, q1: runs-on, q2: unsupported"));

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(bench.calls("fake")).contains("x2 reconnect x1 kill restart x1 kill restart x1");
    assertThat(bench.statuses("fake")).containsExactly(TIMEOUT, TIMEOUT, UNSUPPORTED);
    assertThat(bench.results().samples()).extracting(Sample::ms).containsOnlyNulls();
  }

  @Test
  void anAnswerAfterTheLimitIsATimeout() throws IOException {
    bench.run(faulty("q0: late"), "--timeout=100ms");

    assertThat(bench.statuses("fake")).startsWith(TIMEOUT);
  }

  @Test
  void aHangingEngineIsKilled() throws IOException {
    Path suite =
        bench.suite(
            "timeout: 1s\ncold: reconnect\nengines: [{engine: fake, settings: {q1: hang}}]");
    Runner.run(load(suite), bench.out(), false, line -> {}, Catalog.load(), IMPATIENT);

    assertThat(bench.statuses("fake")).containsExactly(OK, TIMEOUT, OK);
    assertThat(bench.calls("fake")).contains("x1 kill woken kill restart ".repeat(2) + "x6");
  }

  @Test
  void aTimeoutIsSkippedOnLargerGraphsUnlessToldOtherwise(@TempDir Path other) throws IOException {
    for (Bench place : List.of(bench, Bench.in(other))) {
      place.run(
          faulty("q1: timeout"),
          "--scenario=bib",
          "--nodes=100,200",
          "--queries=" + bench.folder().resolve("q.ucrpq"),
          place.equals(bench) ? "--no-explain" : "--no-skip-after-timeout");
    }

    assertThat(bench.statuses("fake")).startsWith(OK, TIMEOUT, OK, OK, SKIPPED);
    assertThat(new Bench(other).statuses("fake")).containsExactly(OK, TIMEOUT, OK, OK, TIMEOUT, OK);
  }

  @Test
  void enginesThatCannotStartOrLoseEdgesAreReportedAndTheOthersRun() throws IOException {
    Cli cli =
        bench.run(
            bench.suite(
                """
                engines:
                  - {name: dead, engine: fake, settings: {broken: start}}
                  - {name: lossy, engine: fake, settings: {broken: count}}
                  - fake
                """));

    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.out()).contains("cannot start", "holds 3 edges after loading 4");
    assertThat(bench.results().summaries())
        .extracting(ClassSummary::engine, ClassSummary::missing)
        .containsExactly(tuple("dead", 3), tuple("lossy", 3), tuple("fake", 0));
  }

  @Test
  void badSettingsAreRefusedBeforeAnythingRuns() throws IOException {
    Cli cli = bench.run(faulty("unknown: 1"));

    assertThat(cli.status()).isEqualTo(2);
    assertThat(bench.run("--engines=postgress").err()).contains("postgress; there are");
    assertThat(bench.out()).doesNotExist();
  }

  @Test
  void enginesCheckEachOtherWhereTheEvaluatorGivesUp() throws IOException {
    Cli cli =
        bench.run(
            bench.suite(
                """
                evaluator-budget: 0
                engines:
                  - {name: a, engine: fake, settings: {q0: wrong, q1: wrong, q2: wrong-later}}
                  - {name: b, engine: fake, settings: {q1: timeout, q2: timeout}}
                  - {name: c, engine: fake}
                """));

    assertThat(cli.status()).as(cli.err()).isEqualTo(1);
    assertThat(bench.results().queries()).extracting(QueryResult::expected).containsOnlyNulls();
    assertThat(bench.statuses("a")).containsExactly(WRONG, WRONG, WRONG);
    assertThat(bench.queries("a")).extracting(QueryResult::warmMs).containsOnlyNulls();
    assertThat(bench.queries("c"))
        .extracting(QueryResult::status, QueryResult::checked)
        .containsExactly(
            tuple(OK, Check.ENGINES), tuple(WRONG, Check.ENGINES), tuple(OK, Check.NONE));
    assertThat(cli.out())
        .contains(
            "checked only against the other engines", "unchecked", "not independent witnesses");
  }

  @Test
  void aServerThatMayStillBeWorkingIsNotTimedUntilTheUserResumes() throws IOException {
    Path suite = bench.suite("engines: [{name: own, url: 'fake:x', settings: {q1: runs-on}}]");
    Cli cli = bench.run(suite);

    assertThat(cli.status()).isEqualTo(3);
    assertThat(cli.out()).contains("may still be running");
    assertThat(bench.statuses("own")).containsExactly(OK, TIMEOUT);
    assertThat(bench.results().manifest().engines().get(0).cold()).isEqualTo(Cold.RECONNECT);

    assertThat(bench.run(suite, "--resume").status()).isZero();
    assertThat(bench.statuses("own")).containsExactly(OK, TIMEOUT, OK);
    assertThat(bench.results().samples()).extracting(Sample::process).containsOnly(0, 1);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRestartCommandRunsBeforeEachQueryAndNoPasswordReachesAFile() throws Exception {
    Path suite =
        bench.suite(
            """
            engines:
              - name: my-db
                url: fake:x
                restart: echo hunter2 >> restarts
                settings: {q1: crash}
            """);
    ProcessBuilder command = bench.process(suite);
    command.environment().put("PATHMARK_MY_DB_PASSWORD", "hunter2");
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isEqualTo(3);
    assertThat(output).contains("out of memory ***").doesNotContain("hunter2");
    bench.assertNoFileHolds("hunter2");
    assertThat(Files.readAllLines(bench.folder().resolve("restarts"))).hasSize(3);
    assertThat(bench.results().manifest().engines().get(0).cold()).isEqualTo(Cold.RESTART);
    assertThat(bench.results().samples()).extracting(Sample::process).containsOnly(2, 3, 4);
  }

  @Test
  void aResumedRunTriesTheGraphAfterOneThatFailsToLoad() throws IOException {
    Object[] command = {
      faulty("unloadable: 300"),
      "--scenario=bib",
      "--nodes=100,200,400",
      "--queries=" + bench.folder().resolve("q.ucrpq"),
      "--resume"
    };
    bench.run(command);
    // As if the run had been interrupted before the third graph.
    Path samples = bench.out().resolve("samples.csv");
    Files.write(
        samples,
        Files.readAllLines(samples).stream().filter(row -> !row.contains(",bib,400,")).toList());
    assertThat(bench.queries("fake")).hasSize(3);

    assertThat(bench.run(command).status()).isEqualTo(3);
    assertThat(bench.queries("fake"))
        .extracting(query -> query.task().graph().nodes())
        .containsOnly(100L, 400L);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInterruptedReproductionRecommendsNoFlagThatItLacks() throws Exception {
    ProcessBuilder command =
        bench.process("recursion", "--quick", "--engines=fake", "--nodes=2K,4K,8K,16K");
    command.command().set(command.command().indexOf("run"), "reproduce");
    Path said = bench.folder().resolve("said");
    Process process = command.redirectOutput(said.toFile()).start();
    try {
      Bench.await("the first graph", () -> Files.readString(said).contains("Counting"));
    } finally {
      process.destroy();
      process.waitFor();
    }

    assertThat(said)
        .content()
        .contains("Stopping. To go on, repeat the command.")
        .doesNotContain("--resume");
  }

  @Test
  void resumeRefusesARunOfAVersionThatTimesDifferently() throws IOException {
    Path suite = bench.suite("engines: [fake]");
    bench.run(suite);
    Path manifest = bench.out().resolve("manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\"timing\"", "\"other\""));
    Cli cli = bench.run(suite, "--resume");

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("times queries differently", "start anew in another folder");
    assertThat(bench.statuses("fake")).containsExactly(OK, OK, OK);
  }

  @Test
  void resumeRefusesChangedInputsAndChangesNothing() throws IOException {
    Path suite = bench.suite("engines: [fake]");
    bench.run(suite);
    List<Sample> samples = bench.results().samples();

    assertThat(bench.run(suite).err()).contains("already holds a run");
    assertThat(bench.run(suite, "--resume", "--timeout=9s").err()).contains("the protocol differs");
    assertThat(bench.run(suite, "--resume", "--memory=1G").err()).contains("engine fake differs");
    Files.writeString(bench.folder().resolve("q.ucrpq"), Bench.QUERIES.replace("a.a", "a"));
    assertThat(bench.run(suite, "--resume").err()).contains("the workload q of g.txt differs");
    Files.writeString(bench.folder().resolve("g.txt"), "u a v\nv a w\nw a u\nu b w\n");
    Cli cli = bench.run(suite, "--resume");
    assertThat(cli.err()).contains("the graph g.txt of 3 nodes differs");
    assertThat(cli.status()).isEqualTo(2);

    Bench.in(bench.folder());
    assertThat(bench.run(suite, "--resume").status()).isZero();
    assertThat(bench.results().samples()).isEqualTo(samples);
    assertThat(bench.calls("fake")).containsOnlyOnce("start load");
  }

  @Test
  void aDefaultEngineThatCannotRunGivesWayToItsSubstitute(@TempDir Path other) throws IOException {
    FakeProvider unavailable =
        new FakeProvider() {
          @Override
          public String name() {
            return "native";
          }

          @Override
          public boolean isDefault() {
            return true;
          }

          @Override
          public Optional<String> substitute() {
            return Optional.of("fake");
          }

          @Override
          public Optional<String> unavailableReason() {
            return Optional.of("its library does not load");
          }
        };
    Suite suite = load(bench.suite(""));
    List<String> lines = new ArrayList<>();
    Catalog both = new Catalog(List.of(unavailable, new FakeProvider()));
    Catalog alone = new Catalog(List.of(unavailable));

    Runner.run(suite, bench.out(), false, lines::add, both, IMPATIENT);
    assertThat(lines).contains("fake takes the place of native: its library does not load");
    assertThat(bench.statuses("fake")).containsExactly(OK, OK, OK);
    assertThat(Runner.run(suite, other, false, lines::add, alone, IMPATIENT).manifest().engines())
        .extracting(EngineEntry::name, EngineEntry::failure)
        .containsExactly(tuple("native", "its library does not load"));
  }
}
