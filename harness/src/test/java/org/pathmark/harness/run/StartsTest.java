package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;

/** Fixed starts, and what a run records of each query. */
class StartsTest {
  @TempDir Path folder;

  private Cli runBib(String out, Object... more) throws IOException {
    Path queries =
        Files.writeString(
            folder.resolve("q.ucrpq"),
            """
            (?x, ?y) <- (?x, (authors.authors-)*, ?y)
            (?x, ?y) <- (?x, authors, ?y)
            (?x) <- (?x, authors, ?y)
            """);
    Stream<Object> common =
        Stream.of(
            "run",
            "bib",
            "--queries",
            queries,
            "--nodes=2K,3K",
            "--engines=duckdb",
            "--cold=reconnect",
            "--warm-up=0",
            "--repetitions=1",
            "--out",
            folder.resolve(out));
    return Cli.run(Stream.concat(common, Stream.of(more)).toArray());
  }

  @Test
  void followsEachQueryAndBandAcrossSizesAndChecksEveryAnswer() throws IOException {
    Cli cli = runBib("out", "--starts=3");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.err()).contains("q 2 on ", "only head variable");
    Results results = Results.read(folder.resolve("out"));
    assertThat(results.queries())
        .hasSize(2 * results.savedQueries().size())
        .extracting(result -> result.task().query().workload())
        .contains("q-ten", "q-thousand", "q-large");
    for (QueryResult result : results.queries()) {
      Expected expected =
          results.description(result.task().graph(), result.task().query()).orElseThrow();
      assertThat(result.status()).isEqualTo(Status.OK);
      assertThat(result.checked()).isEqualTo(QueryResult.Check.EVALUATOR);
      assertThat(results.text(result.task()).orElseThrow().parameters().values())
          .extracting(String::valueOf)
          .containsOnly(expected.start());
      int answers = result.count().intValueExact();
      switch (result.task().query().workload()) {
        case "q-ten" -> assertThat(answers).isBetween(5, 20);
        case "q-thousand" -> assertThat(answers).isBetween(500, 2000);
        default -> assertThat(answers).isGreaterThanOrEqualTo(100);
      }
    }
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("starts at node", "no turn of a star");

    // The starts follow from the seed, so the same command resumes and another number does not.
    assertThat(runBib("out", "--starts=3", "--resume").status()).isZero();
    assertThat(runBib("out", "--starts=1", "--resume").err()).contains("cannot resume");
  }

  @Test
  void refusesARunInWhichNoQueryHasAStart() throws IOException {
    Bench bench = Bench.in(folder);
    Cli cli = bench.run(bench.suite("engines: [fake]"), "--starts=2");

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("no query of g.txt has a start");
  }

  @Test
  void recordsTheDepthAndTheIntermediateSizeOfEachQuery() throws IOException {
    Bench bench = Bench.in(folder);
    assertThat(bench.run(bench.suite("engines: [fake]")).status()).isZero();

    Results results = bench.results();
    List<Expected> rows =
        results.queries().stream()
            .map(
                result ->
                    results.description(result.task().graph(), result.task().query()).orElseThrow())
            .toList();
    assertThat(rows).extracting(Expected::depth).containsExactly(0, 2, 0);
    assertThat(rows.get(1).intermediate()).isEqualTo(9);
  }
}
