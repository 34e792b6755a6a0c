package org.pathmark.harness.hunt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

class HuntTest {
  @TempDir Path folder;

  private Cli hunt(String engines, int queries, String out) {
    return Cli.run(
        "hunt",
        "--engines",
        engines,
        "--max-queries",
        queries,
        "--time",
        "10m",
        "--out",
        folder.resolve(out));
  }

  private List<Path> cases(String out) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(out))) {
      return files.sorted().toList();
    }
  }

  private static Query query(Path found) throws IOException {
    return Ucrpq.parse(Files.readString(found.resolve("query.ucrpq")));
  }

  /** Runs a line that Pathmark printed, split into words by a real shell. */
  private Cli runLine(String line, Path directory) throws Exception {
    Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + line).start();
    String words = new String(shell.getInputStream().readAllBytes(), UTF_8);
    return Cli.run(
        words
            .lines()
            .skip(1)
            .map(word -> word.matches("graph.txt|query.ucrpq") ? directory.resolve(word) : word)
            .toArray());
  }

  private static String command(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> line.startsWith("pathmark hunt"))
        .findFirst()
        .orElseThrow();
  }

  /** At 200 queries a second, 1,000 of them take a sixth of the 30 s in which a fault must show. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "shallow; (?x, ?y) <- (?x, a*, ?y)",
        "both_ends; () <- (?x, a, ?x)",
        "absent_constant; () <- (0, (), ?x)",
        "union_all; () <- (?x, a, ?y) | () <- (?x, a, ?y)",
        "optional_inverse; (?x) <- (0, a-?, ?x)",
        "self_loop; () <- (?x, a*, ?y)",
        "cycle; () <- (?x, a, ?y), (?x, b, ?y)",
        "node_zero; (?x) <- (?x, a, ?y)"
      })
  void findsAndShrinksAPlantedFault(String fault, String smallest) throws Exception {
    Cli result = hunt("planted@" + fault, 1000, "out");
    assertThat(result.status()).as(result.err()).isEqualTo(1);
    List<String> shapes = new ArrayList<>();
    for (Path found : cases("out")) {
      assertThat(Files.readAllLines(found.resolve("graph.txt"))).hasSizeBetween(1, 5);
      assertThat(QueryParts.conjuncts(query(found))).hasSizeBetween(1, 2);
      String page = Files.readString(found.resolve("README.md"));
      assertThat(page).contains("Planted 1.0", "newly loaded engine", "Expected: ", "Actual:");
      assertThat(runLine(command(page), found).status()).isEqualTo(1);
      String sound = command(page).replace("@" + fault, "@none");
      assertThat(runLine(sound, found).status()).isZero();
      shapes.add(QueryParts.shape(query(found)));
    }
    assertThat(shapes).contains(QueryParts.shape(Ucrpq.parse(smallest))).hasSizeLessThan(10);
  }

  @Test
  void shrinksADepthLimitToTheChainThatPassesIt() throws IOException {
    assertThat(hunt("planted@depth_limit", 2000, "out").status()).isEqualTo(1);
    assertThat(Files.readAllLines(folder.resolve("out/case-1/graph.txt"))).hasSize(31);
  }

  @Test
  void duckDbPassesAShortHunt() {
    Cli result = hunt("duckdb", 200, "out");
    assertThat(result.out()).as(result.err()).containsPattern("duckdb +200 +0 +0 +0 +0 +0 ");
  }

  @Test
  void aSoundEngineHasNoCases() throws IOException {
    Cli result = hunt("planted", 1000, "out");
    assertThat(result.status()).isZero();
    assertThat(result.out()).containsPattern("planted +1000 +0 +0 +0 +0 +0 +1 ");
    assertThat(cases("out")).isEmpty();
  }

  @Test
  void theSameSeedGivesTheSameCasesOnAnyNumberOfCopies() throws IOException {
    for (String out : List.of("one", "two")) {
      Cli.run(
          "hunt",
          "--engines",
          "x=planted@cycle,y=planted@shallow",
          "--max-queries",
          500,
          "--time",
          "10m",
          "--copies",
          out.equals("one") ? 1 : 3,
          "--out",
          folder.resolve(out));
    }
    assertThat(cases("two")).hasSameSizeAs(cases("one")).hasSizeGreaterThan(1);
    for (Path found : cases("one")) {
      Path twin = folder.resolve("two").resolve(found.getFileName());
      assertThat(twin.resolve("README.md")).hasSameTextualContentAs(found.resolve("README.md"));
    }
  }

  @Test
  void aFailureThatDoesNotRecurIsKeptAndSaysSo() {
    assertThat(hunt("planted@tenth", 40, "out").status()).isEqualTo(1);
    assertThat(folder.resolve("out/case-1/README.md")).content().contains("not again");
  }

  @Test
  void anEngineThatAnswersNothingHasNotPassed() {
    Cli result = hunt("planted@slow", 10, "out");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("no answer was checked");
  }

  @Test
  void refusesBadUsageAndKeepsEarlierCases() throws IOException {
    Files.createDirectories(folder.resolve("out/case-1"));
    assertThat(hunt("planted", 1, "out").err()).contains("already holds cases");
    assertThat(Cli.run("hunt", "--engines", "planted").err()).contains("--out");
    assertThat(Cli.run("hunt", "--scenario", "bib").status()).isEqualTo(2);
    assertThat(hunt("nonesuch", 1, "other").err()).contains("no engine is named nonesuch");
  }

  @Test
  void aCaseListsTheExpectedAnswersAndRepeatsOnAnEngineOfASuite() throws Exception {
    Path suite = folder.resolve("my suite.yaml");
    Files.writeString(
        suite,
        "scenarios: [bib]\nengines:\n  - {name: mine, engine: planted, settings: {fault: shallow}}\n");
    Path graph =
        Files.writeString(
            folder.resolve("g.txt"), "p it's q\nq it's r\nr it's s\ns it's t\nt b p\n");
    Cli result =
        Cli.run(
            "hunt",
            suite,
            "--graph",
            graph,
            "--query",
            "(?v, ?w) <- (?v, \"it's\"*, ?w)",
            "--out",
            folder.resolve("out"));
    assertThat(result.out())
        .as(result.err())
        .contains("mine, planned style, query 0: expected 15, got 14");
    Path found = folder.resolve("out/case-1");
    assertThat(cases("out")).containsExactly(found);
    assertThat(found.resolve("graph.txt")).hasContent("0 a 1\n1 a 2\n2 a 3\n3 a 4");
    String page = Files.readString(found.resolve("README.md"));
    assertThat(page).contains("Expected: 15", "(0, 4)", "Actual: 14").doesNotContain("(4, 0)");
    assertThat(runLine(command(page), found).status()).isEqualTo(1);
  }

  private Cli wrongRun(Object... data) {
    List<Object> words = new ArrayList<>(List.of("run", "--engines", "planted@shallow"));
    words.addAll(List.of("--warm-up", "0", "--repetitions", "1", "--out", folder.resolve("run")));
    words.addAll(List.of(data));
    Cli run = Cli.run(words.toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    return run;
  }

  @Test
  void aWrongAnswerInARunPrintsTheCommandThatShrinksIt() throws Exception {
    Path queries =
        Files.writeString(folder.resolve("q.ucrpq"), "(?x, ?y) <- (?x, (authors + authors-)*, ?y)");
    Cli run =
        wrongRun("--scenario", "bib", "--nodes", "500", "--queries", queries, "--starts", "1");
    assertThat(runLine(command(run.out()), folder).status()).isEqualTo(1);
    assertThat(Files.readAllLines(folder.resolve("run/hunt-1/case-1/graph.txt"))).hasSize(4);
  }

  @Test
  void withItsSuiteTheCommandFindsAUsersGraph() throws Exception {
    Choices choices = new Choices();
    choices.graph = Files.writeString(folder.resolve("it's.txt"), "2 1\n3 2\n4 3\n5 4\n6 5\n");
    choices.columns = "target,source";
    choices.queries =
        List.of(Files.writeString(folder.resolve("q.ucrpq"), "(?y) <- (1, edge*, ?y)"));
    wrongRun(
        "--graph",
        choices.graph,
        "--columns",
        choices.columns,
        "--queries",
        choices.queries.get(0));
    Suite suite = Suites.load(null, choices, warning -> {});
    List<String> lines =
        new ShrinkCommands(Results.read(folder.resolve("run")), suite, null).lines();
    assertThat(runLine(lines.get(0), folder).out()).contains("expected 6, got 4", "on 4 edges");
  }
}
