package org.pathmark.adapter.contract;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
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
import org.junit.jupiter.api.function.Executable;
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
import org.pathmark.generator.graph.Graph;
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

  /** The limit for a query that may time out, in which case its test is skipped. */
  private static final Duration SHORT_LIMIT = Duration.ofSeconds(4);

  private final ContractGraph graph = new ContractGraph();
  private Evaluator evaluator = Evaluator.of(graph);
  private final Query probe = ContractQueries.corners().get(1);
  private Optional<String> unavailable = Optional.empty();
  private Optional<EngineSettings> settings = Optional.empty();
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

  /** Whether the engine may be too slow for a star on a long ring or on a clique. */
  protected boolean mayTimeOutOnRingAndClique() {
    return true;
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
    assertAgrees(query, style, prepared, PATIENCE);
  }

  private void assertAgrees(Query query, Style style, PreparedQuery prepared, Duration limit)
      throws EngineException {
    Outcome outcome = prepared.execute(limit);
    if (outcome instanceof Outcome.Unsupported) {
      boolean basic = style == Style.PLANNED && query.hasNormalForm();
      assumeFalse(mayRefuse(query, style) || (!basic && !knowsStyles()), outcome::toString);
    }
    if (outcome instanceof Outcome.Failure || outcome.equals(new Outcome.Timeout(false))) {
      engine().restart();
    }
    assumeFalse(outcome instanceof Outcome.Timeout && !limit.equals(PATIENCE), "it timed out");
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
    this.settings = Optional.of(settings.build());
    load = Optional.of(startEngine(graph));
  }

  private LoadReport startEngine(Graph data) throws EngineException {
    engine = Optional.of(provider().create(settings.orElseThrow()));
    evaluator = Evaluator.of(data);
    engine().start();
    return engine().load(data);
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
    return agreesOn(ContractQueries.random(), PATIENCE);
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> agreesOnEmptyPathsAndWhatTheGraphLacks() {
    return agreesOn(ContractQueries.corners(), PATIENCE);
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> keepsAwkwardLabelsApart() {
    return agreesOn(ContractQueries.awkward(), PATIENCE);
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> agreesOnEveryOperatorOfAPath() {
    return agreesOn(ContractQueries.paths(), PATIENCE);
  }

  private Stream<DynamicTest> agreesOn(List<Query> queries, Duration limit) {
    List<DynamicTest> tests = new ArrayList<>();
    for (Style style : Style.values()) {
      for (int i = 0; i < queries.size(); i++) {
        Query query = queries.get(i);
        Executable test = () -> assertAgrees(query, style, engine().prepare(query, style), limit);
        tests.add(dynamicTest(style.label() + " query " + i, test));
      }
    }
    return tests.stream();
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
      assertThat(before).as("processes from before the restart").noneMatch(ProcessActivity::runs);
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
    assertThat(ProcessActivity.fallsIdle()).as("the engine falls idle after the timeout").isTrue();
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

  /** A second engine takes the place of the first, since an engine holds one graph. */
  @TestFactory
  @Order(LAST - 1)
  final Stream<DynamicTest> neverMiscountsALongRingOrAClique() throws Exception {
    engine().close();
    Path directory = settings.orElseThrow().directory();
    PathUtils.deleteDirectory(directory);
    Files.createDirectory(directory);
    startEngine(new RingAndClique());
    return agreesOn(RingAndClique.queries(), mayTimeOutOnRingAndClique() ? SHORT_LIMIT : PATIENCE);
  }

  @Test
  @Order(LAST)
  final void leavesNoProcessWhenClosed() {
    List<ProcessHandle> own = ownProcesses();
    engine().close();
    engine().close();
    if (engine().canRestart()) {
      assertThat(own).noneMatch(ProcessActivity::runs);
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
}
