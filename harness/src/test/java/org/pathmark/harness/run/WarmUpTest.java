package org.pathmark.harness.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pathmark.harness.results.Status.ERROR;
import static org.pathmark.harness.results.Status.OK;
import static org.pathmark.harness.results.Status.WRONG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.WarmUp;

/** The cold pass, the warm-up and the warm pass, on a fake engine. */
class WarmUpTest {
  private Bench bench;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    bench = Bench.in(folder);
  }

  private Path suite(String settings) throws IOException {
    return bench.suite("warm-up: 600ms\nengines: [{engine: fake, settings: {" + settings + "}}]");
  }

  private List<String> warmUpRows() throws IOException {
    return Files.readAllLines(bench.out().resolve("warmup.csv")).stream().skip(1).toList();
  }

  @Test
  void everyColdRunComesBeforeTheOneWarmUp() throws IOException {
    Cli cli = bench.run(suite(""));

    assertThat(cli.status()).as(cli.err()).isZero();
    Results results = bench.results();
    assertThat(results.warmUps()).hasSize(1);
    WarmUp warmUp = results.warmUps().get(0);
    assertThat(bench.calls("fake"))
        .isEqualTo(
            "start load restart x1 restart x1 restart x1 reconnect x"
                + (warmUp.executions() + 3 * 5)
                + " close");
    assertThat(warmUpRows()).hasSize(warmUp.executions());
    assertThat(results.samples()).hasSize(3 * 6);
    assertThat(results.probes()).hasSize(3).allMatch(p -> p.beforeMs() > 0 && p.afterMs() > 0);
    assertThat(results.queries())
        .allMatch(query -> query.settled() != null && query.floorMs() != null);
    assertThat(results.queries().get(0).samples())
        .extracting(Sample::run, Sample::process)
        .startsWith(tuple(0, 2), tuple(1, 4));
  }

  @Test
  void noWarmUpWritesNoFlagAndNoFile() throws IOException {
    bench.run(suite(""), "--warm-up=0");

    assertThat(bench.results().queries()).extracting(QueryResult::settled).containsOnlyNulls();
    assertThat(bench.out().resolve("warmup.csv")).doesNotExist();
    assertThat(bench.run(suite(""), "--warm-up=soon").err()).contains("--warm-up");
  }

  @Test
  void tooShortAWarmUpLeavesEveryTimeUnsettled() throws IOException {
    bench.run(suite(""), "--warm-up=1ms");

    assertThat(bench.results().queries())
        .extracting(QueryResult::settled)
        .containsExactly(false, false, false);
  }

  @Test
  void aSlowQueryDoesNotEatTheTime() throws IOException {
    bench.run(suite("q1: slow"), "--repetitions=1");

    assertThat(bench.statuses("fake")).containsExactly(OK, OK, OK);
    assertThat(warmUpRows().stream().filter(row -> row.contains(",q,1,"))).hasSizeLessThan(2);
  }

  @Test
  void aCrashAmongTheWarmRunsIsFollowedByAnotherWarmUp() throws IOException {
    bench.run(suite("q0: crash-when-repeated"), "--cold=reconnect");

    assertThat(bench.statuses("fake")).containsExactly(ERROR, OK, OK);
    assertThat(bench.results().warmUps()).extracting(WarmUp::process).containsExactly(1, 2);
    assertThat(bench.queries("fake").get(1).floorMs())
        .isEqualTo(bench.results().warmUps().get(1).floorMs());
  }

  @Test
  void aWrongAnswerInTheWarmUpCountsAndACrashThereIsSurvived() throws IOException {
    Cli cli = bench.run(suite("q0: wrong-later, q1: crash-later"), "--cold=reconnect");

    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("in the warm-up, q 1: error, out of memory");
    assertThat(bench.statuses("fake")).containsExactly(WRONG, OK, OK);
    assertThat(bench.queries("fake").get(0).message()).isEqualTo("expected 3, in the warm-up");
    assertThat(bench.results().warmUps()).extracting(WarmUp::process).containsExactly(2);
  }

  @Test
  void eachRoundOfEachInterleavedEngineHasItsOwnWarmUp() throws IOException {
    bench.run(
        bench.suite("warm-up: 50ms\nrounds: 2\ncold: reconnect"),
        "--interleave",
        "--engines=own=fake,server=fake:x");

    assertThat(bench.results().warmUps())
        .extracting(WarmUp::engine, WarmUp::round, WarmUp::process)
        .containsExactlyInAnyOrder(
            tuple("own", 0, 2), tuple("own", 1, 3), tuple("server", 0, 1), tuple("server", 1, 1));
    assertThat(bench.results().samples())
        .extracting(sample -> 2 * sample.round() + (sample.cold() ? 0 : 1))
        .hasSize(2 * 2 * 3 * 6)
        .isSorted();
  }

  @Test
  void aResumedRunKeepsItsColdRunsAndWarmsUpAgain() throws IOException {
    bench.run(suite(""));
    List<Sample> before = bench.results().samples();
    // As if the run had died after two warm runs of the second query, with every file torn.
    Path samples = bench.out().resolve("samples.csv");
    Files.write(samples, Files.readAllLines(samples).subList(0, 1 + 3 + 5 + 2));
    for (String file : List.of("warmup.csv", "settling.csv", "texts.jsonl")) {
      Files.writeString(bench.out().resolve(file), "torn", APPEND);
    }
    Cli cli = bench.run(suite(""), "--resume");

    assertThat(cli.status()).as(cli.err()).isZero();
    List<Sample> after = bench.results().samples();
    assertThat(after).hasSize(3 * 6).startsWith(before.subList(0, 8).toArray(Sample[]::new));
    assertThat(after.subList(8, 18)).allMatch(sample -> !sample.cold() && sample.process() == 5);
    assertThat(bench.results().warmUps()).extracting(WarmUp::process).containsExactly(4, 5);
    assertThat(warmUpRows()).noneMatch(row -> row.contains("torn"));
    assertThat(Files.readAllLines(bench.out().resolve("abandoned.csv"))).hasSize(1 + 2);
  }
}
