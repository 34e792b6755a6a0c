package org.pathmark.adapter.contract;

import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

/**
 * What every engine must do. An adapter's test extends this class and names its provider.
 *
 * <p>One engine serves all the tests, in a folder with a space in its name. Tests that a subclass
 * adds run after those on answers and before those on faults, and may use {@link #engine}.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
public abstract class EngineContract {
  /** A time limit that only a hung engine reaches, even on a busy machine. */
  protected static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final int ANSWERS = 1;
  private static final int FAULTS = Order.DEFAULT + 1;
  private static final int LAST = Integer.MAX_VALUE;
  private static final Duration MOMENT = Duration.ofMillis(500);

  private final ContractGraph graph = new ContractGraph();
  private final Evaluator evaluator = Evaluator.of(graph);
  private final Query probe = ContractQueries.corners().get(1);
  private Optional<String> unavailable = Optional.empty();
  private Optional<Engine> engine = Optional.empty();
  private Optional<LoadReport> load = Optional.empty();
  private List<ProcessHandle> strangers = List.of();

  /** The provider under test. */
  protected abstract EngineProvider provider();

  /** Changes the settings, before the engine is made. A server for a URL may be started here. */
  protected void configure(EngineSettings.Builder settings) throws Exception {}

  /** Whether the engine may call this query unsupported. It may never count wrongly. */
  protected boolean mayRefuse(Query query) {
    return false;
  }

  /** The same, where it depends on the style. */
  protected boolean mayRefuse(Query query, Style style) {
    return mayRefuse(query);
  }

  /** A query on {@link ContractGraph} that the engine cannot finish. */
  protected Query endlessQuery() {
    return ContractQueries.endless();
  }

  /** Asks the server itself, where a test can, whether a query that timed out is gone. */
  protected void assertNoQueryRuns() throws Exception {}

  /** The engine, started and loaded with {@link ContractGraph}. */
  protected final Engine engine() {
    return engine.orElseThrow();
  }

  /** Checks the engine's count for a query against the evaluator's. */
  protected final void assertAgrees(Query query) throws EngineException {
    assertAgrees(query, Style.PLANNED);
  }

  /** The same, in a style. */
  protected final void assertAgrees(Query query, Style style) throws EngineException {
    assertAgrees(query, style, engine().prepare(query, style));
  }

  /** An engine that does not override the method with a style has promised no more than before. */
  private boolean knowsStyles() {
    try {
      return !engine().getClass().getMethod("prepare", Query.class, Style.class).isDefault();
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError("an engine has this method", impossible);
    }
  }

  private void assertAgrees(Query query, Style style, PreparedQuery prepared)
      throws EngineException {
    Outcome outcome = prepared.execute(PATIENCE);
    if (outcome instanceof Outcome.Unsupported) {
      boolean basic = style == Style.PLANNED && query.hasNormalForm();
      assumeFalse(mayRefuse(query, style) || (!basic && !knowsStyles()), outcome::toString);
    }
    if (outcome instanceof Outcome.Failure || outcome instanceof Outcome.Timeout) {
      engine().restart();
    }
    assertThat(outcome)
        .as("%s%n%s", Ucrpq.format(query), prepared.text())
        .isEqualTo(new Outcome.Answer(evaluator.count(query).orElseThrow()));
  }

  @BeforeAll
  final void startAndLoad(@TempDir Path folder) throws Exception {
    unavailable = provider().unavailableReason();
    if (unavailable.isPresent()) {
      return;
    }
    Path directory = Files.createDirectory(folder.resolve("the engine"));
    var settings = EngineSettings.builder(provider().name(), directory);
    configure(settings.log(folder.resolve("engine.log")).progress(System.err::println));
    strangers = ProcessHandle.current().descendants().toList();
    engine = Optional.of(provider().create(settings.build()));
    engine().start();
    load = Optional.of(engine().load(graph));
  }

  /** Skips test by test, because a class that aborts as a whole shows in no count. */
  @BeforeEach
  final void skipIfUnavailable() {
    assumeTrue(unavailable.isEmpty(), unavailable.orElse(""));
  }

  @AfterAll
  final void closeEngine() {
    engine.ifPresent(Engine::close);
  }

  @Test
  @Order(ANSWERS)
  final void readsBackTheEdgesThatItLoaded() {
    assertThat(load.orElseThrow().edges()).isEqualTo(graph.edgeCount());
    assertThat(load.orElseThrow().load()).isPositive();
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> agreesOnRandomQueries() {
    return agreesOn(ContractQueries.random());
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> agreesOnEmptyPathsAndWhatTheGraphLacks() {
    return agreesOn(ContractQueries.corners());
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> keepsAwkwardLabelsApart() {
    return agreesOn(ContractQueries.awkward());
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> agreesOnEveryOperatorOfAPath() {
    return agreesOn(ContractQueries.paths());
  }

  private Stream<DynamicTest> agreesOn(List<Query> queries) {
    return Stream.of(Style.values())
        .flatMap(
            style ->
                IntStream.range(0, queries.size())
                    .mapToObj(
                        i ->
                            dynamicTest(
                                style.label() + " query " + i,
                                () -> assertAgrees(queries.get(i), style))));
  }

  @Test
  @Order(ANSWERS)
  final void describesItself() throws EngineException {
    assertThat(engine().describe().version()).isNotBlank();
    engine().peakMemory().ifPresent(bytes -> assertThat(bytes).isPositive());
  }

  @Test
  @Order(ANSWERS)
  final void answersAfterExplaining() throws Exception {
    engine().prepare(probe).explain().ifPresent(plan -> assertThat(plan).isNotBlank());
    assertAgrees(probe);
  }

  @Test
  @Order(FAULTS)
  final void aPreparedQuerySurvivesReconnectAndRestart() throws EngineException {
    PreparedQuery prepared = engine().prepare(probe);
    assertAgrees(probe, Style.PLANNED, prepared);
    assertAgrees(probe, Style.PLANNED, prepared);
    engine().reconnect();
    assertAgrees(probe, Style.PLANNED, prepared);
    List<ProcessHandle> before = ownProcesses();
    engine().restart();
    if (engine().canRestart()) {
      assertThat(before).as("processes from before the restart").noneMatch(EngineContract::runs);
    }
    assertAgrees(probe, Style.PLANNED, prepared);
  }

  @Test
  @Order(FAULTS + 1)
  final void aQueryPastItsTimeoutIsGone() throws Exception {
    Outcome outcome = inBackground(MOMENT).get(PATIENCE.toSeconds(), SECONDS);
    assertThat(outcome).isInstanceOf(Outcome.Timeout.class);
    if (!((Outcome.Timeout) outcome).stopped()) {
      engine().restart();
    }
    assertNoQueryRuns();
    assertThat(fallsIdle()).as("the engine falls idle after the timeout").isTrue();
    assertAgrees(probe);
  }

  @Test
  @Order(FAULTS + 2)
  final void recoversFromAKillInMidQuery() throws Exception {
    CompletableFuture<Outcome> running = inBackground(PATIENCE);
    Thread.sleep(MOMENT.toMillis());
    assertThat(running).isNotDone();
    engine().kill();
    assertThat(running.get(PATIENCE.toSeconds() / 2, SECONDS))
        .isInstanceOfAny(Outcome.Failure.class, Outcome.Timeout.class);
    engine().restart();
    assertAgrees(probe);
  }

  @Test
  @Order(LAST)
  final void leavesNoProcessWhenClosed() {
    List<ProcessHandle> own = ownProcesses();
    engine().close();
    engine().close();
    if (engine().canRestart()) {
      assertThat(own).noneMatch(EngineContract::runs);
    }
  }

  private CompletableFuture<Outcome> inBackground(Duration timeout) {
    PreparedQuery endless = engine().prepare(endlessQuery());
    return CompletableFuture.supplyAsync(
        () -> endless.execute(timeout), task -> new Thread(task).start());
  }

  private List<ProcessHandle> ownProcesses() {
    return ProcessHandle.current().descendants().filter(p -> !strangers.contains(p)).toList();
  }

  /** A zombie has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** Whether all child processes fall idle. A JVM may go on compiling for a while. */
  private static boolean fallsIdle() throws InterruptedException {
    for (int attempt = 0; attempt < 60; attempt++) {
      Map<Long, Long> before = processorMillis();
      Thread.sleep(MOMENT.toMillis());
      long spent =
          processorMillis().entrySet().stream()
              .mapToLong(now -> Math.max(0, now.getValue() - before.getOrDefault(now.getKey(), 0L)))
              .sum();
      if (spent <= MOMENT.toMillis() / 20) {
        return true;
      }
    }
    return false;
  }

  private static Map<Long, Long> processorMillis() {
    return ProcessHandle.current()
        .descendants()
        .collect(
            toMap(
                ProcessHandle::pid,
                process -> process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis()));
  }
}
