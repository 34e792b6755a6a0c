package org.pathmark.harness.suite;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.workload.WorkloadSpec;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.Protocol.Cold;

class SuitesTest {
  private static final String SUITE =
      """
      # Größen
      Scenarios:
        - bib
        - {scenario: sub/own.yaml, sizes: [1e3], workloads: [], queries: sub/q.ucrpq}
      sizes: [4K, 2K]
      seeds: [-1, 7]
      workloads: [rec]
      Timeout: 1,5s
      cold: Reconnect
      skip_after_timeout: no
      engines:
        - postgres@17.6.0
        - {name: tuned, engine: postgres, memory: 1.5G, settings: {work_mem: 1GB}}
      """;

  @TempDir Path folder;

  private Suite load(byte[] yaml, Choices flags) throws IOException {
    Path sub = Files.createDirectories(folder.resolve("sub"));
    Files.writeString(sub.resolve("q.ucrpq"), "(?x) <- (?x, p, ?y)\n");
    Files.writeString(
        sub.resolve("own.yaml"),
        """
        name: own
        sizes: 10
        types: {t: 100%}
        predicates: {p: 100%}
        constraints: [{source: t, predicate: p, target: t}]
        """);
    return Suites.load(Files.write(folder.resolve("s.yaml"), yaml).toString(), flags, line -> {});
  }

  private Suite load(String yaml, Choices flags) throws IOException {
    return load(yaml.getBytes(UTF_8), flags);
  }

  private static Dataset.Generated generated(Suite suite, int index) {
    return (Dataset.Generated) suite.datasets().get(index);
  }

  @Test
  void aScenariosEntryBeatsTheTopLevel() throws IOException {
    Suite suite = load(SUITE, new Choices());

    assertThat(suite.name()).isEqualTo("s");
    assertThat(suite.protocol())
        .isEqualTo(new Protocol(1500, Cold.RECONNECT, 5, 1, false, false, 60_000));
    assertThat(generated(suite, 0).sizes()).containsExactly(2000L, 4000L);
    assertThat(generated(suite, 0).generate())
        .extracting(WorkloadSpec::name)
        .containsExactly("Rec");
    assertThat(generated(suite, 1).sizes()).containsExactly(1000L);
    assertThat(generated(suite, 1).seeds()).containsExactly(-1L, 7L);
    assertThat(generated(suite, 1).given()).hasSize(1);
    assertThat(suite.engines())
        .extracting(EngineSpec::name, EngineSpec::memory, EngineSpec::settings)
        .containsExactly(
            tuple("postgres@17.6.0", null, Map.of()),
            tuple("tuned", 3L << 29, Map.of("work_mem", "1GB")));
  }

  @Test
  void flagsBeatBoth() throws IOException {
    Choices flags = new Choices();
    flags.sizes = List.of(50L);
    flags.timeout = Duration.ofSeconds(9);
    flags.memory = 1L << 28;
    flags.engines = EngineSpec.parseList("tuned,duckdb");
    Suite suite = load(SUITE, flags);

    assertThat(generated(suite, 1).sizes()).containsExactly(50L);
    assertThat(suite.protocol().timeoutMs()).isEqualTo(9000);
    assertThat(suite.memory()).isEqualTo(1L << 28);
    assertThat(suite.engines())
        .extracting(EngineSpec::kind, EngineSpec::memory, EngineSpec::settings)
        .containsExactly(
            tuple("postgres", null, Map.of("work_mem", "1GB")), tuple("duckdb", null, Map.of()));
  }

  @Test
  void readsTheSameFromUtf16WithWindowsLineBreaks() throws IOException {
    assertThat(load(SUITE.replace("\n", "\r\n").getBytes(UTF_16), new Choices()))
        .isEqualTo(load(SUITE, new Choices()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          timout: 1s                                  | s.yaml:2:.*timeout.*
          rounds: 0                                   | s.yaml:2:.*at least 1
          memory: 2                                   | s.yaml:2:.*has a unit.*
          engines: [{engine: postgres, restart: x}]   | s.yaml:2:.*only a url.*
          engines: [{engine: a, url: b, image: c}]    | s.yaml:2:.*only one of.*
          engines: [postgres, Postgres]               | engine postgres occurs twice.*
          workloads: [Length]                         | no workload named Length.*Len, Dis.*
          sizes: [0]                                  | sizes of at least 1.*
          """)
  void namesTheCauseOfAFault(String line, String message) {
    assertThatThrownBy(() -> load("scenarios: bib\n" + line, new Choices()))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("(?s).*" + message);
  }

  @Test
  void theShippedSuitesKeepTheirProtocols() throws IOException {
    Suite quick = Suites.load(null, new Choices(), line -> {});
    assertThat(quick.protocol().cold()).isEqualTo(Cold.RECONNECT);
    assertThat(generated(quick, 0).sizes()).containsExactly(2_000L);
    assertThat(generated(quick, 1).sizes()).containsExactly(50_000L);
    assertThat(Suites.load("scale", new Choices(), line -> {}).datasets())
        .allMatch(dataset -> dataset.starts() == 3);
    assertThat(generated(quick, 0).generate())
        .extracting(WorkloadSpec::name)
        .containsExactly("Len", "Dis", "Con", "Rec");
    assertThat(Suites.load("regression", new Choices(), line -> {}).protocol().rounds())
        .isGreaterThan(1);
    assertThat(Suites.load("paper", new Choices(), line -> {}).protocol())
        .isEqualTo(Protocol.DEFAULT);
    assertThat(Suites.load("bib", new Choices(), line -> {}).protocol())
        .isEqualTo(new Protocol(60_000, Cold.RESTART, 5, 1, false, true, 60_000));
  }

  @Test
  void theManualGivesTheRealDefaults(@TempDir Path own) throws IOException {
    Path manual = Path.of(System.getProperty("pathmark.root"), "docs", "running.md");
    List<String> stated =
        Pattern.compile("(?m)^\\| `([a-z-]+)`[ *]*\\|[^|]*\\| `([^`|]+)` \\|")
            .matcher(Files.readString(manual))
            .results()
            .map(row -> row.group(1) + ": " + row.group(2) + "\n")
            .toList();
    Path file = Files.writeString(own.resolve("suite.yaml"), "scenarios: [bib]\n");
    Suite silent = Suites.load(file.toString(), new Choices(), line -> {});
    Files.writeString(file, "scenarios: [bib]\n" + String.join("", stated));

    assertThat(stated).hasSizeGreaterThan(14);
    assertThat(Suites.load(file.toString(), new Choices(), line -> {}))
        .usingRecursiveComparison()
        .isEqualTo(silent);
  }

  @Test
  void splitsEnginesButNotTheHostsOfAUrl() {
    assertThat(EngineSpec.parseList("a=jdbc:postgresql://h:1,i:2/db?x=1, Neo4j@5.26.30,b=fuseki"))
        .extracting(EngineSpec::name, EngineSpec::kind, EngineSpec::version, EngineSpec::url)
        .containsExactly(
            tuple("a", null, null, "jdbc:postgresql://h:1,i:2/db?x=1"),
            tuple("neo4j@5.26.30", "neo4j", "5.26.30", null),
            tuple("b", "fuseki", null, null));
    assertThat(EngineSpec.parseList("duckdb,a=local-cluster[2,1,1024],b=bolt://[::1]:7,vlog"))
        .extracting(EngineSpec::url)
        .containsExactly(null, "local-cluster[2,1,1024]", "bolt://[::1]:7", null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "db=bolt://me:hunter2@host",
        "db=https://me:hunter2?@host/sparql",
        "db=jdbc:postgresql://host/db?user=me&Password=hunter2",
        "db=jdbc:postgresql://host/db?sslpassword=hunter2",
        "db=https://host/sparql?access_token=hunter2",
        "bolt://me:hunter2@host",
        "db=bolt://me:x,hunter2@host"
      })
  void refusesCredentialsInAUrlWithoutRepeatingThem(String engine) {
    assertThatThrownBy(() -> EngineSpec.parseList(engine))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void bestIsTheStyleWhereNoStoredSuiteHasAnother() throws IOException {
    Choices own = new Choices();
    own.scenario = "bib";
    assertThat(Suites.load(null, own, line -> {}).style()).isEqualTo(Styles.BEST);
    for (String suite : List.of("quick", "scale", "bib")) {
      assertThat(Suites.load(suite, new Choices(), line -> {}).style()).isEqualTo(Styles.BEST);
    }
    for (String suite : List.of("paper", "regression")) {
      assertThat(Suites.load(suite, own, line -> {}).style()).isEqualTo(Styles.PLANNED);
    }
    assertThat(load(SUITE, own).style()).isEqualTo(Styles.PLANNED);
  }

  @Test
  void aProgramsSuiteHasTheDefaultsOfAFile() throws IOException {
    Suite read = load("scenarios: bib", new Choices());
    assertThat(new Suite("s", read.datasets(), List.of(), read.protocol())).isEqualTo(read);
  }

  @Test
  void aBuildReplacesTheSuitesEngineOfItsNameWithAWarning() throws IOException {
    String yaml = "scenarios: bib\nengines: [{engine: postgres, settings: {a: b}}]";
    Choices flags = new Choices();
    flags.engines = EngineSpec.parseList("postgres@./build");
    List<String> warnings = new ArrayList<>();
    Path file = Files.writeString(folder.resolve("s.yaml"), yaml);
    assertThat(Suites.load(file.toString(), flags, warnings::add).engines())
        .isEqualTo(flags.engines);
    assertThat(warnings).singleElement().asString().contains("defines postgres anew");
  }

  @Test
  void aGraphsEntrySaysHowToReadItsFile() throws IOException {
    Files.writeString(folder.resolve("g.txt"), "a::b");
    String entry = "{graph: g.txt, columns: [target, source], header: no, separator: '::'}";
    Suite suite = load("scenarios: [" + entry + "]", new Choices());
    assertThat(((Dataset.GraphFile) suite.datasets().get(0)).options())
        .isEqualTo(new GraphFiles.Options("target,source", null, false, "::"));
  }
}
