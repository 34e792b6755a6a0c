package org.pathmark.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.report.MadeUpRun;
import org.pathmark.harness.report.Report;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Work;

/** The engines' own counts of their work, and a machine that others keep busy. */
class WorkTest {
  @TempDir Path folder;
  private final MadeUpRun before = new MadeUpRun();
  private final MadeUpRun after = new MadeUpRun();

  @BeforeEach
  void oneEngine() {
    for (MadeUpRun run : List.of(before, after)) {
      run.engines = List.of("alpha");
      run.sizes = List.of(2000L);
    }
  }

  private static void count(MadeUpRun run, String counter, String values) {
    run.work =
        task ->
            Arrays.stream((task.query().query() == 1 ? values : "50").split(" "))
                .map(value -> new Work(task, counter, Double.parseDouble(value)))
                .toList();
  }

  private Cli compare(String check) throws IOException {
    before.write(folder.resolve("base"));
    after.write(folder.resolve("new"));
    return Cli.run(
        "compare",
        folder.resolve("base"),
        folder.resolve("new"),
        "--fail-on",
        check,
        "--junit",
        folder.resolve("verdict.xml"));
  }

  @ParameterizedTest
  @CsvSource({
    "100, 200, 1",
    "100, 111, 1",
    "0, 50, 1",
    "100, 109, 0",
    "200, 100, 0",
    // An index that is a page deeper, and threads that race.
    "3, 6, 0",
    "100 150, 180 200, 0",
    "100 110, 200 220, 1"
  })
  void moreWorkFailsTheGateOnRequest(String then, String now, int status) throws IOException {
    count(before, "buffers", then);
    count(after, "buffers", now);
    Cli result = compare("work");
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.out()).contains("cannot see slower code on the same plan");
    assertThat(folder.resolve("verdict.xml"))
        .content()
        .contains("pathmark.work\" tests=\"3\" failures=\"" + status);
  }

  @Test
  void otherwiseItIsOnlyShown() throws IOException {
    count(before, "database_hits", "100");
    count(after, "database_hits", "2000");
    Cli result = compare("disk");
    assertThat(result.status()).isZero();
    assertThat(result.out())
        .contains("more work in 1 query", "| **larger** | 20.00 | 100 database hits, now 2,000 |");
  }

  @Test
  void processorTimeIsShownButCannotBeChecked() throws IOException {
    count(before, Work.CPU_MS, "100");
    count(after, Work.CPU_MS, "900");
    Cli result = compare("work");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("the work of alpha cannot be checked");
    assertThat(Cli.run("compare", folder.resolve("base"), folder.resolve("new")).out())
        .contains("took 200 ms of CPU, now 1,000");
  }

  @Test
  void aHistoryShowsAStepInWorkAfterOneRun() throws IOException {
    count(before, "rows", "100");
    count(after, "rows", "300");
    before.write(folder.resolve("a"));
    after.write(folder.resolve("b"));
    Cli result =
        Cli.run(
            "history", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("out"));
    assertThat(result.out()).startsWith("# Changes at 1 of 2 runs").contains("100 rows, now 300");
    assertThat(Files.readAllLines(folder.resolve("out/work-changes.csv")))
        .hasSize(2)
        .last()
        .isEqualTo("alpha,bib,2000,42,Len,1,b,a,rows,100,300,3");
    assertThat(folder.resolve("out/history.html")).content().contains("100 rows, now 300");
  }

  @Test
  void aBusyMachineIsNamedInTheReportAndTheComparison() throws IOException {
    before.otherCores = 0.2;
    after.otherCores = 1.5;
    assertThat(compare("disk").err())
        .contains("in the new run, other programs used 1.5 of 2 cores while alpha was timed")
        .doesNotContain("in the base");
    assertThat(Report.cautions(Results.read(folder.resolve("new"))))
        .anyMatch(caution -> caution.startsWith("The machine was busy"));
    assertThat(Report.cautions(Results.read(folder.resolve("base"))))
        .noneMatch(caution -> caution.contains("busy"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void equalServersDoEqualWorkAndOneWithoutItsIndexesDoesMore() throws IOException {
    Files.writeString(
        folder.resolve("g.txt"),
        IntStream.range(0, 40_000)
            .mapToObj(n -> n + " a " + (n + 1) + "\n")
            .collect(Collectors.joining()));
    Files.writeString(folder.resolve("q.ucrpq"), "(?y) <- (7, a.a, ?y)\n");
    Path suite =
        Files.writeString(
            folder.resolve("suite.yaml"),
            """
        scenarios: [{graph: g.txt, queries: [q.ucrpq]}]
        cold: reconnect
        engines:
          - {name: a, engine: postgres}
          - {name: b, engine: postgres}
          - name: c
            engine: postgres
            settings: {enable_indexscan: "off", enable_indexonlyscan: "off", enable_bitmapscan: "off"}
        """);
    Path out = folder.resolve("out");
    Cli run = Cli.run("run", suite, "--out", out);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Cli.run("compare", out + ":a", out + ":b").out()).contains("Work: 1 unchanged");
    Cli scanning = Cli.run("compare", out + ":a", out + ":c", "--fail-on", "work");
    assertThat(scanning.status()).isOne();
    assertThat(scanning.out())
        .contains("Work: 1 larger", "ms of CPU")
        .containsPattern("\\d rows, now 80,0\\d\\d");
    assertThat(Results.read(out).contention()).hasSize(3).allMatch(round -> round.cores() > 0);
  }

  @Test
  void aBusyMachineLeavesAModerateSlowdownOpen() throws IOException {
    before.ms = task -> 10;
    after.ms = task -> 30;
    after.otherCores = 1.5;
    assertThat(compare("disk").out()).contains("No regression shown");
  }
}
