package org.pathmark.harness.internal.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.harness.internal.traffic.TrafficBench.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.harness.cli.Cli;

/** Each fault must be caught under its own name, and under no other. */
class PlantedFaultsTest {
  private static final String UPDATES = "--updates 40 --rate 1000 --starts 20 ";

  private TrafficBench bench;

  @BeforeEach
  void writeInput(@TempDir Path folder) throws IOException {
    bench = TrafficBench.in(folder);
  }

  private void assertOnly(String... endings) throws IOException {
    for (String ending : List.of("stale", "torn", "wrong", "error")) {
      assertThat(bench.total(ending) > 0).as(ending).isEqualTo(List.of(endings).contains(ending));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"count", "rows"})
  void aSoundEngineHasOnlyRightReads(String returns) throws IOException {
    Cli result = bench.run("", UPDATES + "--clients 1,4 --duration 500ms --returns " + returns);

    assertThat(result.status()).as(result.out()).isZero();
    assertThat(bench.totals()).extracting(row -> row.get("right")).containsExactly("500", "500");
    assertThat(bench.table("updates.csv"))
        .extracting(row -> row.get("acknowledged") + " " + row.get("lost"))
        .containsExactly("20 0", "20 0");
  }

  @ParameterizedTest
  @CsvSource({"caches, count", "caches, rows", "lags, rows"})
  void anOldAnswerIsStale(String fault, String returns) throws IOException {
    Cli result = bench.run("fault: " + fault, UPDATES + "--returns " + returns);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("reads were stale", "as was right earlier");
    assertOnly("stale");
  }

  @ParameterizedTest
  @CsvSource({
    "SNAPSHOT, count, 1, its manual promises a snapshot",
    "READ_COMMITTED, rows, 0, Its manual allows such torn reads"
  })
  void halfATransactionIsTorn(String isolation, String returns, int status, String words)
      throws IOException {
    Cli result =
        bench.run("fault: tears, isolation: " + isolation, UPDATES + "--returns " + returns);

    assertThat(result.status()).as(result.out()).isEqualTo(status);
    assertThat(result.out()).contains(words);
    assertOnly("torn");
  }

  @Test
  void theRightNumberOfOtherRowsIsWrongEvenBesideAWrite() throws IOException {
    Cli result =
        bench.run("fault: other-rows, isolation: READ_COMMITTED", UPDATES + "--returns rows");

    assertThat(result.status()).isEqualTo(1);
    assertOnly("wrong");
  }

  @Test
  void aLostWriteIsNamed() throws IOException {
    Cli result = bench.run("fault: loses-a-write", UPDATES);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("write 12 was acknowledged and lost", "1 write was lost");
    assertThat(bench.table("updates.csv").get(0).get("lost")).isEqualTo("1");
  }

  @Test
  void aWriteOfUnknownOutcomeBlamesNoReadAndTheNextStageGetsANewLoad() throws IOException {
    Cli result =
        bench.run("fault: leaves-a-write-open", UPDATES + "--clients 2,3 --duration 500ms");

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains("write 12 has an unknown outcome (the connection broke)");
    assertThat(bench.totals()).extracting(row -> row.get("right")).containsExactly("500", "500");
    assertThat(bench.table("updates.csv"))
        .extracting(
            row -> row.get("acknowledged") + " " + row.get("unknown") + " " + row.get("lost"))
        .containsExactly("11 1 0", "11 1 0");
  }

  @Test
  void aFaultThatNeedsTwoClientsShowsOnlyWithTwo() throws IOException {
    Cli result = bench.run("fault: mixes-clients-up", "--clients 1,2 --duration 500ms");

    assertThat(result.status()).isEqualTo(1);
    assertThat(bench.totals())
        .extracting(row -> number(row, "wrong") > 0)
        .containsExactly(false, true);
    assertThat(result.out()).contains("changing is WRONG with 2 clients");
  }

  @Test
  void postgresHasOnlyRightReadsUnderUpdates() throws IOException {
    Cli result =
        bench.run("", "--engines postgres --updates 50 --duration 2s --returns rows --style best");

    assertThat(result.status()).as(result.out()).isZero();
    assertThat(bench.total("right")).isPositive().isEqualTo(bench.total("sent"));
    assertThat(number(bench.table("updates.csv").get(0), "acknowledged")).isPositive();
    assertThat(bench.total("engine_cpu_s_per_right")).isPositive();
  }
}
