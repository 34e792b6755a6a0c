package org.pathmark.harness.internal.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.harness.internal.traffic.TrafficBench.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.cli.Main;
import org.pathmark.harness.internal.traffic.results.EngineResult;
import org.pathmark.harness.internal.traffic.results.TrafficFolder;

class TrafficTest {
  @TempDir Path folder;
  private TrafficBench bench;

  @BeforeEach
  void writeInput() throws IOException {
    bench = TrafficBench.in(folder);
  }

  @Test
  void aStallCountsForEveryRequestThatWasDueDuringIt() throws IOException {
    Cli result = bench.run("fault: stalls", "--clients 2 --rate 1000 --slo p99=100ms");

    assertThat(result.status()).isZero();
    assertThat(result.out())
        .contains("changing misses p99 = 100 ms with 2 clients at 1000 a second");
    assertThat(bench.total("right")).isEqualTo(1000);
    assertThat(bench.total("p99_ms"))
        .isGreaterThan(400)
        .isGreaterThan(bench.total("service_p99_ms"));
    assertThat(bench.total("lag_p99_ms")).isGreaterThan(400);
  }

  @Test
  void anOverloadIsSaidInWordsAndEveryRequestIsAccountedFor() throws IOException {
    Cli result = bench.run("fault: takes-turns", "--rate 2000 --timeout 200ms --duration 500ms");

    assertThat(result.status()).isZero();
    assertThat(result.out()).contains("It cannot keep up with this rate", "≥");
    assertThat(bench.total("skipped")).isPositive().isEqualTo(1000 - bench.total("sent"));
  }

  @Test
  void theSearchEndsBelowTheCapacityOnARateThatHeld() throws IOException {
    Cli result = bench.run("fault: takes-turns", "--rate max --slo p50=100ms --duration 400ms");

    assertThat(result.out()).contains("Highest rate found: changing holds p50 = 100 ms");
    assertThat(bench.totals())
        .filteredOn(row -> !row.get("rate").isEmpty() && row.get("verdict").equals("holds"))
        .isNotEmpty()
        .allMatch(row -> number(row, "rate") < 300);
  }

  @Test
  void tooFewRequestsGiveNoPercentileAndNoVerdict() throws IOException {
    Cli result = bench.run("", "--rate 200 --slo p99=10s --duration 500ms --weights below=0");

    assertThat(result.out()).contains("too few requests", "p99 needs 299 requests");
    assertThat(bench.table("traffic.csv"))
        .extracting(row -> row.get("name") + "," + row.get("p99_ms") + "," + row.get("verdict"))
        .containsExactly("above,,undecided", ",,undecided");
    assertThat(bench.total("p50_ms")).isPositive();
  }

  @Test
  void queriesAreMixedByWeightAndGetTheirBestText() throws IOException {
    bench.run(
        "fault: slow-when-planned", "--rate 2000 --duration 500ms --weights below=9 --style best");

    assertThat(number(bench.table("traffic.csv").get(0), "sent")).isBetween(860.0, 940.0);
    assertThat(TrafficFolder.read(folder.resolve("out")).engines().get(0).texts())
        .extracting(EngineResult.Text::form)
        .containsExactly("direct", "direct");
  }

  @Test
  void aCrashKeepsWhatWasAnsweredAndTheSweepGoesOn() throws IOException {
    Cli result =
        bench.run("fault: crashes", "--clients 1,2 --rate 500 --duration 500ms --slo p50=10s");

    assertThat(result.status()).isEqualTo(3);
    assertThat(bench.totals())
        .extracting(row -> row.get("right") + " " + row.get("error") + " " + row.get("verdict"))
        .containsExactly("99 1 misses", "250 0 holds");
  }

  @Test
  void anEngineSaysWhatItCannotDo() throws IOException {
    Cli reading = bench.run("fault: embedded", "--clients 4,16 --duration 200ms");
    Cli writing = Cli.run(bench.command("other", "fault: embedded", "--updates 5").toArray());

    assertThat(reading.out()).contains("It can have only 1 client");
    assertThat(bench.totals()).extracting(row -> row.get("clients")).containsExactly("1");
    assertThat(writing.out()).contains("It takes no writes");
    assertThat(writing.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --rate max           | needs an objective
          --rate 0             | not a rate above 0
          --slo 200ms          | such as p99=200ms
          --slo p99=soon       | soon
          --clients 0          | from 1 to
          --weights beside=2   | no query or workload is named beside
          --weights q=0        | leaves no query
          --repetitions 3      | Unknown option
          """)
  void badOptionsAreRefusedBeforeAnythingRuns(String flags, String cause) throws IOException {
    Cli result = bench.run("", flags);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void thePageIsRebuiltFromTheFolderAndKeepsNamesAsText() throws IOException {
    Files.writeString(folder.resolve("q.ucrpq"), "@name \"=<b>x\"\n(?x, ?y) <- (?x, has+, ?y)\n");
    bench.run("", "--clients 1,2 --rate 1000 --duration 400ms --slo p99=5s");
    Path page = folder.resolve("out/report.html");
    String first = Files.readString(page);
    Files.delete(page);

    assertThat(Cli.run("report", folder.resolve("out")).status()).isZero();
    assertThat(page).hasContent(first);
    assertThat(Jsoup.parse(first).select("svg").text())
        .contains("p99 against throughput", "p99 = 5000 ms", "changing, 2 clients");
    assertThat(Jsoup.parse(first).select("b")).isEmpty();
    assertThat(bench.table("traffic.csv").get(0).get("name")).isEqualTo("'=<b>x");
  }

  @Test
  void compareFindsASlowerEngineAndNeedsTheSameRequests() throws IOException {
    String flags = "--duration 500ms --warm-up 200ms";
    Cli.run(bench.command("base", "", flags).toArray());
    Cli.run(bench.command("slow", "fault: takes-turns", flags).toArray());
    Cli.run(bench.command("other", "", "--duration 200ms --starts 3").toArray());
    Path base = folder.resolve("base");

    Cli slower = Cli.run("compare", base, folder.resolve("slow") + ":changing");
    assertThat(slower.status()).isEqualTo(1);
    assertThat(slower.out()).contains("Regression.", "**worse**");
    assertThat(Cli.run("compare", folder.resolve("slow"), base).status()).isZero();
    assertThat(Cli.run("compare", base, base).status()).isZero();
    assertThat(Cli.run("compare", base, folder.resolve("other")).status()).isEqualTo(2);
    assertThat(Cli.run("compare", base, folder).err()).contains("not the folder of a traffic run");
  }

  @Test
  void aSignalToStopStillGivesACheckedReport() throws Exception {
    List<String> words = new ArrayList<>();
    Collections.addAll(
        words,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName());
    words.addAll(bench.command("out", "", "--duration 10m --rate 200 --updates 5"));
    Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
    try (var output = process.inputReader(UTF_8)) {
      assertThat(output.lines().anyMatch(line -> line.contains("clients at 200 a second: 1 s")))
          .isTrue();
      // The JVM treats this signal as it does Ctrl-C, which a test's child may have been told to
      // ignore.
      process.toHandle().destroy();

      assertThat(output.lines()).anyMatch(line -> line.contains("The run was interrupted"));
    } finally {
      process.destroyForcibly();
    }
    CSVRecord total = bench.totals().get(0);
    assertThat(number(total, "right")).isPositive().isEqualTo(number(total, "sent"));
    assertThat(folder.resolve("out/report.html")).exists();
  }
}
