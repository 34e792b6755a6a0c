package org.pathmark.harness.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.time.Duration.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.pathmark.harness.results.Status.ERROR;
import static org.pathmark.harness.results.Status.OK;
import static org.pathmark.harness.results.Status.TIMEOUT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.sql.PostgresProvider;
import org.pathmark.harness.results.Sample;

/** Harms a harness in its own JVM, and the real PostgreSQL that it started. */
@EnabledOnOs(OS.LINUX)
@Tag("all-engines")
class PostgresFaultsTest {
  private static final int RING = 20_000;
  private static final String QUICK = "(?x, ?y) <- (?x, b, ?y)\n\n";

  /** 400 million pairs: a moment for the evaluator, and many minutes for PostgreSQL. */
  private static final String ENDLESS = "(?x, ?y) <- (?x, (a)*, ?y)\n\n";

  private Bench bench;
  private Process harness;
  private final List<ProcessHandle> started = new ArrayList<>();

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    bench = Bench.in(folder);
    Files.writeString(
        folder.resolve("g.txt"),
        IntStream.range(0, RING)
            .mapToObj(node -> node + " a " + (node + 1) % RING + "\n")
            .collect(Collectors.joining("", "0 b 1\n", "")));
  }

  @AfterEach
  void endWhatIsLeft() {
    if (harness != null) {
      harness.destroyForcibly();
    }
    started.forEach(ProcessHandle::destroyForcibly);
  }

  @Test
  void anEngineKilledInMidQueryCostsOneQuery() throws Exception {
    launch(QUICK + ENDLESS + QUICK, "timeout: 5m");
    ProcessHandle backend = busyBackend();
    backend.parent().orElseThrow().destroyForcibly();
    backend.destroyForcibly();

    assertExit(3);
    assertThat(bench.statuses("postgres")).containsExactly(OK, ERROR, OK);
    assertThat(bench.out().resolve("logs/postgres.log")).content().contains("recovery");
    assertNothingIsLeft();
  }

  @Test
  void aQueryPastItsTimeoutIsGoneBeforeTheNextIsTimed() throws Exception {
    launch(QUICK + ENDLESS + QUICK, "timeout: 3s");
    ProcessHandle backend = busyBackend();
    Bench.await("the next query", () -> samples() > 8);

    assertThat(title(backend)).doesNotContain("SELECT");
    assertExit(0);
    assertThat(bench.statuses("postgres")).containsExactly(OK, TIMEOUT, OK);
    assertThat(bench.out().resolve("logs/postgres.log")).content().contains("canceling statement");
  }

  @Test
  void aFrozenEngineIsKilledAndRestarted() throws Exception {
    launch(QUICK + ENDLESS + QUICK, "timeout: 3s");
    run("sh", "-c", "kill -STOP " + busyBackend().pid());

    assertExit(0);
    assertThat(bench.statuses("postgres")).containsExactly(OK, TIMEOUT, OK);
    assertThat(bench.queries("postgres").get(2).samples().get(0).process()).isEqualTo(2);
    assertNothingIsLeft();
  }

  @Test
  void resumesAfterSigkillAndATornLine() throws Exception {
    launch(QUICK.repeat(4), "repetitions: 1000");
    Bench.await("a query and a half", () -> samples() > 1100);
    harness.descendants().forEach(started::add);
    harness.destroyForcibly().waitFor();
    Bench.await("the engine's end", () -> started.stream().noneMatch(PostgresFaultsTest::runs));
    assertThat(started).isNotEmpty();
    Files.writeString(bench.out().resolve("samples.csv"), "postgres,g.txt,200", APPEND);

    assertResumesWithNoSampleLost();
  }

  @Test
  void resumesAfterAFullDisk() throws Exception {
    assumeTrue(Command.find("prlimit").isPresent(), "prlimit is not installed");
    launch(QUICK.repeat(4), "repetitions: 1000");
    Bench.await("the first sample", () -> samples() > 0);
    harness.descendants().forEach(started::add);
    // As on a full disk, the write that crosses this limit is cut short and the next one fails.
    run("prlimit", "--pid", Long.toString(harness.pid()), "--fsize=150000");

    assertExit(3);
    assertThat(output()).contains("cannot write", "samples.csv", "--resume");
    assertNothingIsLeft();
    assertResumesWithNoSampleLost();
  }

  @Test
  void anInterruptBlamesNoQueryAndTheFolderIsLockedUntilThen() throws Exception {
    launch(QUICK + ENDLESS, "timeout: 5m");
    busyBackend();
    assertThat(bench.run(suite(), "--resume").err()).contains("another run is writing");
    harness.destroy();

    assertExit(143);
    assertThat(output()).contains("--resume");
    assertThat(bench.statuses("postgres")).containsExactly(OK);
    assertThat(bench.results().manifest().finished()).isNull();
    assertNothingIsLeft();
  }

  @Test
  void anInterruptLeavesAUsersServerAsItWas(@TempDir Path home) throws Exception {
    Path access = bench.folder().resolve("hba");
    Files.writeString(access, "host all all 127.0.0.1/32 trust\n");
    // Naming the port makes the adapter report the one that it chose.
    Map<String, String> options = Map.of("hba_file", access.toString(), "port", "reported");
    try (Engine server =
        new PostgresProvider()
            .create(EngineSettings.builder("own", home).options(options).build())) {
      server.start();
      String port = server.describe().settings().get("port");
      String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
      try (Connection connection = DriverManager.getConnection(url);
          Statement sql = connection.createStatement()) {
        sql.execute("CREATE TABLE public.edge AS SELECT 7 AS source");
        String busy =
            "SELECT count(*) FROM pg_stat_activity WHERE state = 'active' AND query LIKE 'WITH REC%'";
        launch(ENDLESS, "timeout: 5m", "--engines=own=" + url);
        Bench.await("the query", () -> !harness.isAlive() || number(sql, busy) > 0);
        harness.destroy();

        assertExit(143);
        Bench.await("the query's end", () -> number(sql, busy) == 0);
        assertThat(number(sql, "SELECT count(*) FROM pg_tables WHERE tablename = 'edge'")).isOne();
        assertThat(number(sql, "SELECT sum(source) FROM public.edge")).isEqualTo(7);
      }
    }
  }

  private static long number(Statement sql, String query) throws SQLException {
    try (ResultSet result = sql.executeQuery(query)) {
      result.next();
      return result.getLong(1);
    }
  }

  private void assertResumesWithNoSampleLost() throws Exception {
    List<Sample> before = bench.results().samples();
    int whole = before.size() / 1001 * 1001;
    start("--resume");

    assertExit(0);
    assertThat(bench.statuses("postgres")).containsExactly(OK, OK, OK, OK);
    List<Sample> after = bench.results().samples();
    assertThat(after).hasSize(4 * 1001);
    assertThat(after.subList(0, whole)).isNotEmpty().isEqualTo(before.subList(0, whole));
    assertThat(after.subList(whole, after.size())).allMatch(sample -> sample.process() == 2);
    if (whole < before.size()) {
      assertThat(Files.readAllLines(bench.out().resolve("abandoned.csv")))
          .hasSize(1 + before.size() - whole);
    }
    assertNothingIsLeft();
  }

  private void launch(String queries, String lines, String... flags) throws IOException {
    Files.writeString(bench.folder().resolve("q.ucrpq"), queries);
    bench.suite("engines: [postgres]\ncold: reconnect\n" + lines);
    start(flags);
  }

  private Path suite() {
    return bench.folder().resolve("suite.yaml");
  }

  private void start(String... flags) throws IOException {
    harness =
        bench
            .process(Stream.concat(Stream.of(suite()), Stream.of(flags)).toArray())
            .redirectOutput(bench.folder().resolve("said").toFile())
            .start();
  }

  private String output() throws IOException {
    return Files.readString(bench.folder().resolve("said"));
  }

  private void assertExit(int status) throws Exception {
    assertThat(harness.waitFor(3, TimeUnit.MINUTES)).as(output()).isTrue();
    assertThat(harness.exitValue()).as(output()).isEqualTo(status);
  }

  private void assertNothingIsLeft() throws Exception {
    Bench.await("every process's end", () -> started.stream().noneMatch(PostgresFaultsTest::runs));
    assertThat(bench.temporary()).isEmptyDirectory();
  }

  private int samples() throws IOException {
    boolean alive = harness.isAlive();
    Path file = bench.out().resolve("samples.csv");
    int samples = Files.exists(file) ? Files.readAllLines(file).size() - 1 : 0;
    assertThat(alive || samples > 0).as(output()).isTrue();
    return samples;
  }

  /** The backend that works on the second query. */
  private ProcessHandle busyBackend() throws Exception {
    Bench.await("the first query", () -> samples() >= 6);
    // The title also says SELECT during the short statements of a new connection.
    Optional<ProcessHandle> busy = Optional.empty();
    while (busy.isEmpty()) {
      assertThat(harness.isAlive()).as(output()).isTrue();
      Thread.sleep(20);
      List<ProcessHandle> all = harness.descendants().toList();
      started.addAll(all);
      busy =
          all.stream()
              .filter(process -> title(process).matches("postgres: .* SELECT.*"))
              .filter(process -> process.info().totalCpuDuration().orElse(ZERO).toMillis() > 150)
              .findFirst();
    }
    return busy.get();
  }

  /** A zombie has no command line, and counts as ended. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && !title(process).isEmpty();
  }

  private static String title(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline")).replace('\0', ' ');
    } catch (IOException ended) {
      return "";
    }
  }

  private static void run(String... command) throws Exception {
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
  }
}
