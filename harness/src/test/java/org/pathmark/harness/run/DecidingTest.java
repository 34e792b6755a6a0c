package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.Sample;

/** Further rounds, on fake engines whose times are set. */
class DecidingTest {
  private Bench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    bench = Bench.in(folder);
  }

  @Test
  void onlyAnInconclusiveQueryGetsFurtherRoundsAndTheyEndWithTheBudget() throws IOException {
    // Query 0 is far slower, query 1 has no time, and query 2 can never be shown to be within 0%.
    Path suite =
        bench.suite(
            """
            cold: reconnect
            rounds: 4
            repetitions: 1
            engines: [a=fake, {name: b, engine: fake, settings: {q0: slow, q1: timeout}}]
            """);
    Cli cli = bench.run(suite, "--decide=3s", "--threshold=0%", "--tag=abc123");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.out())
        .contains("compare " + bench.out() + ":a " + bench.out() + ":b --threshold 0%");
    assertThat(bench.results().manifest().tag()).isEqualTo("abc123");
    List<Integer> rounds = bench.queries("a").stream().map(q -> q.samples().size() / 2).toList();
    assertThat(rounds.get(1)).isEqualTo(4);
    assertThat(rounds.get(2)).isGreaterThan(rounds.get(0));
    assertThat(bench.queries("b").get(2).samples()).hasSize(2 * rounds.get(2));
    assertThat(bench.queries("a").get(2).samples().stream().map(Sample::process).distinct())
        .hasSize(rounds.get(2));
    assertThat(Cli.run("compare", bench.out() + ":a", bench.out() + ":b", "--threshold=0%").out())
        .contains("q 0 at 3 | **slower**");
  }

  @Test
  void refusesARunThatCouldDecideNothing() throws IOException {
    Path suite = bench.suite("engines: [a=fake, b=fake]");

    assertThat(bench.run(suite, "--decide=1s", "--engines=a").err()).contains("name two");
    assertThat(bench.run(suite, "--decide=1s", "--no-interleave").err()).contains("--interleave");
    assertThat(bench.run(suite, "--decide=1s", "--rounds=1").err()).contains("--rounds 2");
    assertThat(bench.run(suite, "--threshold=5%").err()).contains("--decide");
    assertThat(bench.out()).doesNotExist();
  }
}
