package org.pathmark.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.report.MadeUpRun;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.Status;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class CompareTest {
  @TempDir Path folder;
  private final MadeUpRun base = new MadeUpRun();
  private final MadeUpRun next = new MadeUpRun();
  private final Random random = new Random(1);

  @BeforeEach
  void thirtyQueriesOnOneEngine() {
    for (MadeUpRun run : List.of(base, next)) {
      run.engines = List.of("alpha");
      run.sizes = List.of(2000L);
      run.queries = 30;
      slow(run, 1);
    }
  }

  private void slow(MadeUpRun run, double factor) {
    run.ms = task -> factor * (1 + task.query().query()) * Math.exp(0.05 * random.nextGaussian());
  }

  private Cli compare(Object... flags) throws IOException {
    base.write(folder.resolve("base"));
    next.write(folder.resolve("new"));
    List<Object> words =
        new ArrayList<>(List.of("compare", folder.resolve("base"), folder.resolve("new")));
    words.addAll(List.of(flags));
    return Cli.run(words.toArray());
  }

  @Test
  void everySampleHalfAsSlowAgainIsARegression() throws IOException {
    slow(next, 1.5);
    Cli result = compare("--markdown", folder.resolve("ci/verdict.md"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .startsWith("# Regression")
        .containsPattern("\\| Len \\| \\*\\*slower\\*\\* \\| 1\\.(49|50|51) \\|")
        .contains("Queries: 30 inconclusive", "rounds a side would settle 30");
    assertThat(folder.resolve("ci/verdict.md")).hasContent(result.out());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 10%, 0, unchanged",
    "0.6, 10%, 0, faster",
    "1.5, 80%, 0, unchanged",
    "1.09, 10, 0, inconclusive",
    "1.3, 10, 1, slower"
  })
  void aRegressionNeedsSignificanceAndSize(
      double factor, String threshold, int status, String verdict) throws IOException {
    base.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 6, false, true);
    next.protocol = base.protocol;
    slow(next, factor);
    Cli result = compare("--threshold", threshold);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.out()).contains("Workloads: 1 " + verdict);
    assertThat(result.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "OK, TIMEOUT, 1",
    "OK, ERROR, 1",
    "OK, WRONG, 1",
    "OK, , 1",
    "TIMEOUT, WRONG, 1",
    "TIMEOUT, SKIPPED, 0",
    "TIMEOUT, OK, 0",
    "ERROR, ERROR, 0"
  })
  void aNewFailureIsARegression(Status before, Status after, int status) throws IOException {
    base.status = task -> task.query().query() == 4 ? before : Status.OK;
    next.status = task -> task.query().query() == 4 ? after : Status.OK;
    assertThat(compare().status()).isEqualTo(status);
  }

  @Test
  void junitHasAFailureForEachRegression() throws Exception {
    base.workloads = List.of("<b>\"x\"&\u0001");
    next.workloads = base.workloads;
    next.status = task -> task.query().query() == 4 ? Status.TIMEOUT : Status.OK;
    Path file = folder.resolve("verdict.xml");

    compare("--junit", file);

    var xml = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
    NodeList failures = xml.getElementsByTagName("failure");
    assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(31);
    assertThat(failures.getLength()).isOne();
    assertThat(((Element) failures.item(0)).getAttribute("message")).endsWith("now timeout");
    assertThat(((Element) failures.item(0).getParentNode()).getAttribute("name"))
        .startsWith("<b>\"x\"&")
        .endsWith("4 at 2K");
  }

  @Test
  void runsThatShareNothingAreRefused() throws IOException {
    next.hash = "other";
    assertRefused(compare(), "the graph bib 2K of seed 42 has other contents");
  }

  @Test
  void anUnfinishedRunIsRefused() throws IOException {
    next.finished = null;
    assertRefused(compare(), "--resume");
  }

  @Test
  void anEngineThatWasDroppedIsRefused() throws IOException {
    base.engines = List.of("alpha", "beta");
    assertRefused(compare(), "has no engine beta");
  }

  @Test
  void runsWithoutATimeDoNotPass() throws IOException {
    base.status = task -> null;
    next.status = task -> null;
    assertRefused(compare(), "nothing to compare");
  }

  @Test
  void aFractionIsNoPercentage() throws IOException {
    assertRefused(compare("--threshold", "0.1"), "ambiguous");
  }

  private static void assertRefused(Cli result, String cause) {
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }

  @Test
  void otherHardwareAndProtocolAreWarnedOf() throws IOException {
    next.cpu = "Another CPU";
    next.protocol = new Protocol(1000, Protocol.Cold.RESTART, 5, 4, false, true);
    Cli result = compare();
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("machines differ", "Another CPU", "protocols differ");
  }

  @Test
  void twoEnginesOfOneInterleavedRunAreCompared() throws IOException {
    base.engines = List.of("postgres@17", "postgres@18");
    base.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 6, true, true);
    base.ms = t -> (t.engine().endsWith("18") ? 11.2 : 10) * Math.exp(0.02 * random.nextGaussian());
    base.write(folder);

    Cli result = Cli.run("compare", folder + ":postgres@17", folder + ":postgres@18");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("drift cancels");
    assertRefused(
        Cli.run("compare", folder + ":duckdb", folder), "it has postgres@17, postgres@18");
  }

  @Test
  void anEngineThatDiedAfterItsPlannedRoundsFailsTheGate() throws IOException {
    next.failures = Map.of("alpha", "it did not start again");
    Cli result = compare("--junit", folder.resolve("junit.xml"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .startsWith("# Regression: alpha failed for good in the new run")
        .contains("it did not start again");
    assertThat(folder.resolve("junit.xml")).content().containsPattern("<failure [^>]*start again");
  }

  @Test
  void aBaseThatDiedFailsTheGateAndBlamesNoBuild() throws IOException {
    base.failures = Map.of("alpha", "it did not start");
    base.status = task -> null;
    Cli result = compare("--junit", folder.resolve("junit.xml"));
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out())
        .startsWith("# Failed: alpha failed for good in the base")
        .contains("it did not start");
    assertThat(folder.resolve("junit.xml")).content().containsPattern("<failure [^>]*not start");
  }
}
