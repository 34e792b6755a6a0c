package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.harness.results.Status.OK;
import static org.pathmark.harness.results.Status.UNSUPPORTED;
import static org.pathmark.harness.results.Status.WRONG;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;

/** Runs in which queries return their rows. */
class RowsTest {
  private Bench bench;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    bench = Bench.in(folder);
  }

  private Path toy(String settings) throws IOException {
    return bench.suite("engines: [{engine: toy, settings: {" + settings + "}}]");
  }

  @Test
  void theRightNumberOfWrongRowsIsWrong() throws IOException {
    Cli cli = bench.run(toy("planned: swaps"), "--returns=rows");

    assertThat(cli.status()).as(cli.err()).isEqualTo(1);
    // The second query's pairs are symmetric, and the third has one column.
    assertThat(bench.statuses("toy")).containsExactly(WRONG, OK, OK);
    assertThat(bench.queries("toy").get(0).message())
        .isEqualTo(
            "the right number of wrong rows; missing rows include (u, v), (v, w), (w, u);"
                + " surplus rows include (v, u), (w, v), (u, w)");
  }

  @Test
  void aWrongNumberOfRowsShowsWhichAreMissing() throws IOException {
    bench.run(toy("planned: drops-a-row"), "--returns=rows");

    assertThat(bench.queries("toy").get(2).message())
        .isEqualTo("expected 1; missing rows include (v)");
  }

  @Test
  void whereTheEvaluatorGivesUpEnginesMustAgreeOnTheRows() throws IOException {
    Path suite =
        bench.suite(
            "evaluator-budget: 0\nengines: [toy, {name: odd, engine: toy, settings: {planned: swaps}}]");

    assertThat(bench.run(suite, "--returns=rows").status()).isEqualTo(1);
    assertThat(bench.statuses("odd")).containsExactly(WRONG, OK, OK);
  }

  @Test
  void aHuntChecksRowsToo() throws IOException {
    Cli cli =
        Cli.run(
            "hunt",
            toy("planned: swaps"),
            "--returns=rows",
            "--graph",
            bench.folder().resolve("g.txt"),
            "--query",
            "(?x, ?y) <- (?x, b, ?y)");

    assertThat(cli.status()).as(cli.err()).isEqualTo(1);
    assertThat(cli.out()).contains("missing rows include (u, v); surplus rows include (v, u)");
  }

  @Test
  void anEngineOfAnEarlierReleaseCanOnlyCount() throws IOException {
    bench.run(bench.suite("engines: [fake]"), "--returns=rows");

    assertThat(bench.statuses("fake")).containsExactly(UNSUPPORTED, UNSUPPORTED, UNSUPPORTED);
    assertThat(bench.queries("fake").get(0).message()).contains("can only count");
  }
}
