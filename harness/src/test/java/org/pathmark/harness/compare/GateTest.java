package org.pathmark.harness.compare;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.harness.compare.EditedRuns.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.report.MadeUpRun;
import org.pathmark.harness.results.Protocol;

/** What {@code compare} pairs, what fails it on request, and its page. */
class GateTest {
  private static final Path ROOT = Path.of(System.getProperty("pathmark.root"));

  @TempDir Path folder;
  private final MadeUpRun before = new MadeUpRun();
  private final MadeUpRun after = new MadeUpRun();
  private Path base;
  private Path next;

  @BeforeEach
  void oneEngine() {
    base = folder.resolve("base");
    next = folder.resolve("new");
    for (MadeUpRun run : List.of(before, after)) {
      run.engines = List.of("alpha");
      run.sizes = List.of(2000L);
      run.queries = 6;
    }
  }

  private void write() throws IOException {
    before.write(base);
    after.write(next);
  }

  private Cli compare(Object... flags) {
    return Cli.run(Stream.concat(Stream.of("compare", base, next), Stream.of(flags)).toArray());
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }

  @Test
  void queriesOfAReleasedRunThatAreAThousandTimesSlowerFail() throws IOException {
    base = ROOT.resolve("harness/src/test/resources/results/format-1");
    copy(base, next);
    List<String> lines = new ArrayList<>();
    String engine = Files.readAllLines(base.resolve("samples.csv")).get(1).split(",", -1)[0];
    for (String line : Files.readAllLines(base.resolve("samples.csv"))) {
      String[] cells = line.split(",", -1);
      if (cells[0].equals(engine) && cells[4].equals("0") && !cells[9].isEmpty()) {
        cells[9] = Double.toString(1000 * Double.parseDouble(cells[9]));
      }
      lines.add(String.join(",", cells));
    }
    Files.write(next.resolve("samples.csv"), lines);

    Cli result = compare();

    assertThat(result.status()).isOne();
    assertThat(result.out()).containsPattern(" 0 at \\w+ \\| \\*\\*slower\\*\\* \\| 1000.00");
  }

  @Test
  void runsThatWereTimedDifferentlyAreComparedWithAWarning() throws IOException {
    write();
    edit(base.resolve("manifest.json"), "\"timing\" : \\d+", "\"other\" : 0");
    edit(next.resolve("manifest.json"), "\"timing\" : \\d+", "\"timing\" : 2");
    Cli result = compare();
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("timed differently", "translate queries differently");
    assertThat(result.out()).contains("Warning: the runs were timed differently");
  }

  @Test
  void whatOnlyOneRunHasIsLeftOutAndNamed() throws IOException {
    after.sizes = List.of(2000L, 50_000L);
    after.queries = 4;
    write();

    Cli result = compare();

    assertThat(result.status()).isZero();
    assertThat(result.out())
        .startsWith("# A slowdown below ")
        .contains(
            "would have passed in any one of 4 queries. No regression shown: 0 of 4 queries and 0 of 1 workload decided, 2 queries left");
    assertThat(result.err())
        .contains("only " + base + " has 2 queries (Len 4, Len 5)")
        .contains("bib 50K of seed 42, with 4 queries, is only in " + next);
    assertThat(result.out()).contains("size on disk of bib 2K").doesNotContain("peak memory");
    assertThat(compare("--fail-on", "memory").err()).contains("peak memory cannot be checked");
  }

  @Test
  void queriesPairByWhatTheyAskAndNotByTheirPlace() throws IOException {
    before.ms = task -> task.query().query() == 0 ? 1000 : 1;
    after.ms = task -> task.query().query() == 3 ? 1000 : 1;
    write();
    String formula = "(?s)(\"query\" : %d\\s.*?\"formula\" : )[^\\n]*";
    edit(
        base.resolve("inputs/queries.json"),
        formula.formatted(0),
        "$1\"(?x, ?y) <- (?x, (a.b + a.c), ?y)\",");
    edit(
        next.resolve("inputs/queries.json"),
        formula.formatted(3),
        "$1\"(?x, ?y) <- (?x, a.(b + c), ?y)\",");
    // The made-up counts follow a query's place modulo 3, so only those of 0 and 3 agree.
    Cli result = compare();

    assertThat(result.err()).doesNotContain("left out");
    assertThat(result.out()).containsPattern("Len 0 at 2K \\| inconclusive .* 1,000 ms, now 1,000");
  }

  @Test
  void anInconclusiveResultFailsOnRequest() throws IOException {
    write();
    Path junit = folder.resolve("verdict.xml");

    Cli result = compare("--fail-on", "inconclusive", "--junit", junit);

    assertThat(result.status()).isOne();
    assertThat(result.out())
        .contains(
            "could not have been seen in any one of 6 queries. Inconclusive: 0 of 6 queries and");
    assertThat(junit).content().contains("<failure message=\"inconclusive");
    assertThat(compare().status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"6, 0", "7, 0", "5, 1"})
  void soDoesAQueryThatTheNewRunDropped(int queries, int status) throws IOException {
    before.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 3, false, true);
    after.protocol = before.protocol;
    after.queries = queries;
    write();
    assertThat(compare("--fail-on", "inconclusive").status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "load, 1234.5, 4000, load time of bib 2K | **slower**",
    "disk, 4194304, 5000000, size on disk of bib 2K | **larger**",
    "memory, 268435456, 800000000, peak memory of bib 2K | **larger**"
  })
  void aCostFailsOnRequest(String check, String old, String now, String row) throws IOException {
    write();
    assertThat(compare("--fail-on", "load,disk,memory").status()).isZero();
    edit(next.resolve("loads.csv"), old, now);

    Cli result = compare();

    assertThat(result.out()).contains(row);
    assertThat(result.status()).isZero();
    for (String asked : List.of("load", "disk", "memory")) {
      assertThat(compare("--fail-on", asked).status()).isEqualTo(asked.equals(check) ? 1 : 0);
    }
  }

  @Test
  void furtherRoundsOfOneQueryCountForItAlone() throws IOException {
    before.engines = List.of("old", "new");
    before.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 1, 3, true, true);
    Random random = new Random(1);
    before.ms = task -> 10 * Math.exp(0.05 * random.nextGaussian());
    before.write(base);
    int columns = Files.readAllLines(base.resolve("samples.csv")).get(0).split(",", -1).length;
    for (int round = 3; round < 40; round++) {
      for (String engine : before.engines) {
        double ms = (engine.equals("new") ? 12 : 10) * Math.exp(0.05 * random.nextGaussian());
        String line = engine + ",bib,2000,Len,0," + 2 * round + ",warm,ok,1," + ms + ",42," + round;
        Files.writeString(
            base.resolve("samples.csv"), line + ",1" + ",".repeat(columns - 13) + "\r\n", APPEND);
      }
    }

    Cli result = Cli.run("compare", base + ":old", base + ":new");

    assertThat(result.out()).contains("Len 0 at 2K | **slower**").doesNotContain("Len | **slower");
  }

  @Test
  void thePageShowsBothPlansAsText() throws IOException {
    String name = "<script>x</script>";
    before.workloads = List.of(name);
    after.workloads = before.workloads;
    after.ms = task -> task.query().query() < 2 ? 500 : 12;
    write();
    edit(next.resolve("manifest.json"), "\"version\" : \"1.0\"", "\"version\" : \"<i>2\"");
    for (Path run : List.of(base, next)) {
      Path plans = Files.createDirectories(run.resolve("plans/alpha/bib-2000-42"));
      String file = "%003cscript%003ex%003c%002fscript%003e-";
      String join = run.equals(base) ? "Hash Join" : "Nested Loop <img src=x>";
      String cost = " (cost=" + run.toString().length() + ")\n";
      Files.writeString(plans.resolve(file + "0.txt"), "Aggregate" + cost + "  -> " + join + cost);
      Files.writeString(plans.resolve(file + "1.txt"), "Aggregate" + cost);
      Files.writeString(plans.resolve(file + "2.txt"), "Aggregate" + cost);
      Files.writeString(plans.resolve(file + "3.txt"), run.equals(base) ? "A\nB" : "B\nA");
    }

    Cli result = compare("--html", folder.resolve("ci/verdict.html"));

    Document page = Jsoup.parse(folder.resolve("ci/verdict.html"));
    assertThat(result.out()).contains("| changed |", "| the same |");
    assertThat(page.select("h1").text()).startsWith("Regression: 2 of 6 queries");
    assertThat(page.select("li").text()).isEqualTo("engine version: 1.0 → <i>2");
    assertThat(page.select(".plan summary").eachText())
        .containsExactly(
            name + " 0 at 2K, alpha: the plan changed",
            name + " 1 at 2K, alpha: the same plan",
            name + " 3 at 2K, alpha: the plan changed");
    assertThat(page.select(".sides mark").eachText())
        .satisfiesExactly(
            line -> assertThat(line).contains("Hash Join"),
            line -> assertThat(line).contains("Nested Loop <img src=x>"));
    assertThat(page.select("main script, main img, main i")).isEmpty();
  }
}
