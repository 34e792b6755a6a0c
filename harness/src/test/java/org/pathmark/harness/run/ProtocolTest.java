package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.ClassSummary;
import org.pathmark.harness.results.Degrees;
import org.pathmark.harness.results.Load;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.Protocol.Cold;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

/** What a run does when nothing goes wrong. */
class ProtocolTest {
  private Bench bench;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    bench = Bench.in(folder);
  }

  @Test
  void restartsBeforeEachQueryAndRunsItSixTimes() throws IOException {
    Cli cli = bench.run(bench.suite("engines: [fake]\nmemory: 512M"));

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.out()).containsPattern("fake +restart +3 +0").contains(bench.out().toString());
    assertThat(bench.calls("fake")).isEqualTo("start load restart x6 restart x6 restart x6 close");
    Results results = bench.results();
    assertThat(results.queries())
        .extracting(query -> query.count().intValue())
        .containsExactly(3, 9, 1);
    assertThat(results.queries().get(1).samples())
        .extracting(Sample::run, Sample::cold, Sample::process)
        .startsWith(tuple(0, true, 3), tuple(1, false, 3))
        .endsWith(tuple(5, false, 3));
    assertThat(results.loads())
        .containsExactly(
            new Load("fake", results.manifest().graphs().get(0).key(), 4, 3, 2, 4L, 1003L));
    EngineEntry engine = results.manifest().engines().get(0);
    assertThat(engine.version()).isEqualTo("1.0");
    assertThat(engine.settings()).containsEntry("memory", "536870912");
    assertThat(Path.of(engine.settings().get("folder"))).doesNotExist();
    assertThat(results.manifest().finished()).isNotNull();
    assertThat(results.savedQueries().get(0).translations())
        .containsKeys("sql", "cypher", "sparql", "datalog");
  }

  @Test
  void flagsOverrideTheSuite() throws IOException {
    Path suite =
        bench.suite("engines: [fake, {name: other, engine: fake, version: 2}]\nrepetitions: 9");
    bench.run(suite, "--engines", "other", "--cold", "reconnect", "--repetitions", 3);

    assertThat(bench.calls("other"))
        .isEqualTo("start load reconnect x4 reconnect x4 reconnect x4 close");
    assertThat(bench.results().manifest().engines())
        .extracting(EngineEntry::name, EngineEntry::version, EngineEntry::cold)
        .containsExactly(tuple("other", "2", Cold.RECONNECT));
  }

  @Test
  void givesEachRoundANewProcess() throws IOException {
    bench.run(bench.suite("engines: [fake]\nrounds: 2\ncold: reconnect\nrepetitions: 1"));

    String round = "restart x2 reconnect x2 reconnect x2 ";
    assertThat(bench.calls("fake")).isEqualTo("start load " + round + round + "close");
    assertThat(bench.queries("fake").get(2).samples())
        .extracting(Sample::round, Sample::run, Sample::process)
        .containsExactly(tuple(0, 0, 2), tuple(0, 1, 2), tuple(1, 2, 3), tuple(1, 3, 3));
  }

  @Test
  void interleavesEnginesInASeededOrder(@TempDir Path other) throws IOException {
    List<String> order = interleaved(bench);

    assertThat(order).hasSize(2 * 3 * 8).isEqualTo(interleaved(Bench.in(other)));
    int firsts = 0;
    for (int i = 0; i < order.size(); i += 2) {
      assertThat(order.subList(i, i + 2)).containsExactlyInAnyOrder("a", "b");
      firsts += order.get(i).equals("a") ? 1 : 0;
    }
    assertThat(firsts).isBetween(6, 18);
  }

  private static List<String> interleaved(Bench bench) throws IOException {
    bench.run(bench.suite("rounds: 8"), "--engines", "a=fake,b=fake", "--interleave");
    return bench.results().samples().stream()
        .filter(Sample::cold)
        .map(sample -> sample.task().engine())
        .toList();
  }

  @Test
  void givesEnginesNodeIdsForConstants() throws IOException {
    Path folder = bench.folder();
    Files.writeString(folder.resolve("g.txt"), "7 a 0\n7 a 1\n0 a 1\n");
    Files.writeString(folder.resolve("q.ucrpq"), "(?y) <- (7, a, ?y)\n\n(?y) <- (2, (a)*, ?y)\n");
    Cli cli =
        bench.run(
            "--graph",
            folder.resolve("g.txt"),
            "--queries",
            folder.resolve("q.ucrpq"),
            "--engines",
            "fake");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(bench.queries("fake"))
        .extracting(QueryResult::count)
        .containsExactly(BigInteger.TWO, BigInteger.ZERO);
  }

  @Test
  void runsAScenarioWithSeveralSeeds() throws IOException {
    Cli cli =
        bench.run(
            "bib",
            "--engines=fake",
            "--nodes=400,200",
            "--seeds=1,2",
            "--workloads=len",
            "--per-class=2",
            "--selectivity=algebra",
            "--warm-up=0");

    assertThat(cli.status()).as(cli.err()).isZero();
    Results results = bench.results();
    assertThat(results.manifest().graphs())
        .extracting(graph -> graph.key().seed(), graph -> graph.key().nodes())
        .containsExactly(tuple(1L, 200L), tuple(1L, 400L), tuple(2L, 200L), tuple(2L, 400L));
    assertThat(results.manifest().graphs()).extracting("hash").doesNotHaveDuplicates();
    assertThat(results.summaries())
        .hasSize(4 * 3)
        .extracting(summary -> summary.count(Status.OK), ClassSummary::partial)
        .containsOnly(tuple(2, false));
    Map<String, Map<Long, Long>> outDegrees =
        results.degrees().stream()
            .filter(degrees -> degrees.side().equals("out"))
            .collect(Collectors.toMap(Degrees::predicate, Degrees::nodesByDegree));
    assertThat(outDegrees.get("heldIn")).isEqualTo(Map.of(1L, 40L));
    assertThat(outDegrees.get("extendedTo")).containsOnlyKeys(0L, 1L);
  }

  @Test
  void saysWhatItReadAndWhatIsAbsentBeforeAnEngineStarts() throws IOException {
    Files.writeString(
        bench.folder().resolve("q.ucrpq"),
        "(?y) <- (u, c, ?y)\n\n(?y) <- (nobody, a, ?y)\n\n(?y) <- (u, a, ?y)\n");
    Cli cli = bench.run(bench.suite("engines: [fake]"));

    assertThat(cli.err())
        .containsSubsequence("3 nodes", "edge labelled", "nobody", "fake: starting");
    assertThat(cli.out()).contains("2 of 3 queries had no answer");
    assertThat(bench.out().resolve("report.html"))
        .content()
        .contains("2 of 3 queries had no answer");
  }

  @Test
  void takesAFolderOfSparqlFilesAndKeepsTheirNames() throws IOException {
    Path queries = Files.createDirectory(bench.folder().resolve("mine"));
    Files.writeString(
        queries.resolve("filtered.rq"), "SELECT * { ?x <urn:a> ?y FILTER(?x != ?y) }");
    Files.writeString(
        queries.resolve("nested.rq"), "SELECT DISTINCT * { ?x (<urn:a>/<urn:a>*)+ ?y }");
    Path graph =
        Files.writeString(
            bench.folder().resolve("g.nt"),
            "<urn:u> <urn:a> <urn:v> .\n<urn:v> <urn:a> <urn:w> .\n");
    List<Object> command =
        new ArrayList<>(
            List.of("--graph", graph, "--queries", queries, "--engines=fake", "--warm-up=0"));

    assertThat(bench.run(command.toArray()).err()).contains("filtered.rq", "FILTER");
    assertThat(bench.out()).doesNotExist();
    command.add("--skip-refused");
    Cli cli = bench.run(command.toArray());

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(bench.queries("fake"))
        .extracting(query -> query.count().intValue())
        .containsExactly(3);
    assertThat(bench.out().resolve("queries.csv")).content().contains(",nested.rq");
    assertThat(bench.out().resolve("report.html")).content().contains("nested.rq");
  }

  @Test
  void savesPlansAfterAllTiming() throws IOException {
    bench.run(bench.suite("engines: [fake]"), "--explain");

    assertThat(bench.calls("fake")).endsWith("x6 explain explain explain close");
    assertThat(bench.out().resolve("plans/fake/g.txt-3-0/q-1.txt")).hasContent("a plan for 9");
  }

  @Test
  void theForecastGrowsWithTheGraphAndStaysFarBelowTheWorstCase() throws IOException {
    List<Forecast> forecasts = new ArrayList<>();
    for (long nodes : new long[] {2_000, 2_000_000}) {
      Choices flags = new Choices();
      flags.sizes = List.of(nodes);
      flags.engines = EngineSpec.parseList("fake");
      Suite suite = Suites.load("bib", flags, warning -> {});
      forecasts.add(new Forecast(suite, Catalog.load().engines(suite, line -> {})));
    }
    assertThat(forecasts.get(1).seconds())
        .isBetween(2 * forecasts.get(0).seconds(), 120 * 6 * 60 * 0.6);
    assertThat(forecasts.get(1).bytes()).isGreaterThan(2 * forecasts.get(0).bytes());
  }

  @Test
  void aGraphAloneIsRunWithQueriesDrawnFromIt() throws IOException {
    Path graph = bench.folder().resolve("lsn.txt");
    Cli.run("graph", "lsn", "--nodes=500", "--out", graph);
    Cli cli = bench.run("--graph", graph, "--engines=fake", "--warm-up=0", "--seed=7");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(bench.queries("fake"))
        .hasSize(30)
        .allMatch(query -> query.status() == Status.OK && query.count().signum() > 0)
        .allMatch(query -> query.selectivity() == null && query.task().graph().seed() == 7);
  }

  @Test
  void flagsThatChooseQueriesLeaveOutTheSecondGraphOfQuick() {
    assertThat(bench.run("--dry-run", "--engines=fake").out()).contains("bib", "parts");
    assertThat(bench.run("--dry-run", "--engines=fake", "--workloads=Rec").out())
        .contains("Rec (3)")
        .doesNotContain("parts");
  }

  @Test
  void dryRunStartsAndWritesNothing() {
    Cli cli =
        bench.run("bib", "--dry-run", "--engines=a=fake,b=fake:x", "--nodes=2K", "--timeout=10s");

    // 2 engines, 120 queries and 6 runs of 10 s.
    assertThat(cli.out())
        .contains("Len (30)", "a: 2048 MiB, cold by restart", "b: your server, cold by reconnect")
        .contains(
            "4.0 h for 1440 executions", "2 loads and 120 restarts", "Warm-up: at most 2.0 min");
    assertThat(bench.out()).doesNotExist();
  }

  @Test
  void listsTheEngines() {
    assertThat(Cli.run("engines").out())
        .containsPattern("(?m)^fake +fake +no +yes$")
        .containsPattern("(?m)^postgres +sql +yes ");
  }
}
