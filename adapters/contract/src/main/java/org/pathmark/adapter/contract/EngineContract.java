package org.pathmark.adapter.contract;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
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
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/**
 * What every engine must do. An adapter's test extends this class and names its provider.
 *
 * <p>One engine serves all the tests, in a folder with a space in its name. Tests that a subclass
 * adds run after those on answers and before those on faults, and may use {@link #server}.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
public abstract class EngineContract {
  /** A time limit that only a hung engine reaches, even on a busy machine. */
  protected static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final int ANSWERS = 1;
  private static final int FAULTS = Order.DEFAULT + 1;
  private static final int LAST = Integer.MAX_VALUE;
  private static final int CONNECTIONS = 4;

  /**
   * The share of the random queries whose rows are checked, beside their counts, is one in this.
   */
  private static final int ROWS_EVERY = 4;

  private static final Duration MOMENT = Duration.ofMillis(500);

  /** The limit for a query that may time out, in which case its test is skipped. */
  private static final Duration SHORT_LIMIT = Duration.ofSeconds(4);

  private final ContractGraph graph = new ContractGraph();
  private Optional<AnswerChecks> checks = Optional.empty();
  private Optional<Server> server = Optional.empty();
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

  /**
   * The server, started and loaded with {@link ContractGraph}. A test closes the connections that
   * it opens, and restarts the server only through {@link #engine}.
   */
  protected final Server server() {
    return server.orElseThrow();
  }

  /** The same server, with one connection that counts. */
  protected final Engine engine() {
    return engine.orElseThrow();
  }

  /** Checks the engine's count for a query against the evaluator's. */
  protected final void assertAgrees(Query query) throws EngineException {
    assertAgrees(query, Style.PLANNED);
  }

  /** The same, in a style. */
  protected final void assertAgrees(Query query, Style style) throws EngineException {
    try {
      assertAgrees(query, style, Result.COUNT, PATIENCE);
    } finally {
      disconnect();
    }
  }

  /** An engine that does not override the method with a style has promised no more than before. */
  private boolean knowsStyles() {
    try {
      return !engine().getClass().getMethod("prepare", Query.class, Style.class).isDefault();
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError("an engine has this method", impossible);
    }
  }

  private void assertAgrees(Query query, Style style, Result result, Duration limit)
      throws EngineException {
    Translation translation = checks().dialect().translate(query, result, style);
    Outcome outcome =
        translation instanceof Translation.Text text
            ? checks().check(query, text, result, limit)
            : new Outcome.Unsupported(((Translation.Unsupported) translation).reason());
    if (outcome instanceof Outcome.Unsupported) {
      boolean basic = style == Style.PLANNED && query.hasNormalForm();
      assumeFalse(mayRefuse(query, style) || (!basic && !knowsStyles()), outcome::toString);
      fail("%s%n%s", Ucrpq.format(query), outcome);
    }
  }

  private AnswerChecks checks() {
    return checks.orElseThrow();
  }

  /** An engine that is no {@link Server} has promised only to count. */
  private boolean returnsRows() {
    return provider() instanceof ServerProvider
        && checks().dialect().translate(probe(), Result.TUPLES, Style.PLANNED)
            instanceof Translation.Text;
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
    server = Optional.of(Server.of(provider(), settings.orElseThrow()));
    engine = Optional.of(server().asEngine());
    engine().start();
    LoadReport report = engine().load(data);
    checks = Optional.of(new AnswerChecks(server(), engine(), data));
    return report;
  }

  /** Skips test by test, because a class that aborts as a whole shows in no count. */
  @BeforeEach
  final void skipIfUnavailable() {
    assumeTrue(unavailable.isEmpty(), unavailable.orElse(""));
  }

  @AfterEach
  final void disconnect() {
    checks.ifPresent(AnswerChecks::disconnect);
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
    return agreesOn(ContractQueries.random(), ROWS_EVERY, PATIENCE);
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> agreesOnEmptyPathsAndWhatTheGraphLacks() {
    return agreesOn(ContractQueries.corners(), 1, PATIENCE);
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> keepsAwkwardLabelsApart() {
    return agreesOn(ContractQueries.awkward(), ROWS_EVERY, PATIENCE);
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> agreesOnEveryOperatorOfAPath() {
    return agreesOn(ContractQueries.paths(), ROWS_EVERY, PATIENCE);
  }

  @TestFactory
  @Order(ANSWERS)
  final Stream<DynamicTest> returnsColumnsInTheOrderOfTheHead() {
    return agreesOn(ContractQueries.heads(), 1, PATIENCE);
  }

  /** Checks the count of every text of every query, and the rows for every so many queries. */
  private Stream<DynamicTest> agreesOn(List<Query> queries, int rowsEvery, Duration limit) {
    List<DynamicTest> tests = new ArrayList<>();
    for (int i = 0; i < queries.size(); i++) {
      Query query = queries.get(i);
      boolean rows = i % rowsEvery == 0 && returnsRows() && checks().isSmall(query);
      for (Result result : rows ? List.of(Result.values()) : List.of(Result.COUNT)) {
        String name = " query " + i + (result == Result.COUNT ? "" : ", rows");
        for (Style style : List.of(Style.PLANNED, Style.DIRECT)) {
          tests.add(
              dynamicTest(style.label() + name, () -> assertAgrees(query, style, result, limit)));
        }
        checks()
            .dialect()
            .idioms(query, result)
            .forEach(
                (idiom, text) ->
                    tests.add(
                        dynamicTest(
                            idiom + name,
                            () ->
                                assertThat(checks().check(query, text, result, limit))
                                    .isInstanceOf(Outcome.Answer.class))));
      }
    }
    return tests.stream();
  }

  /** An engine that plans a statement anew after some executions does so within these. */
  @Test
  @Order(ANSWERS)
  final void aStatementTakesOtherParameters() throws EngineException {
    Query first = ContractQueries.from(0);
    for (var form : checks().dialect().texts(first, Result.COUNT, Style.BEST).entrySet()) {
      try (Statement statement = checks().connection().prepare(form.getValue(), Result.COUNT)) {
        for (int node = 0; node <= ContractGraph.STRIDE + 1; node++) {
          Query query = ContractQueries.from(node);
          Translation.Text own =
              checks().dialect().texts(query, Result.COUNT, Style.BEST).get(form.getKey());
          if (own != null
              && !own.parameters().isEmpty()
              && own.text().equals(form.getValue().text())) {
            assertThat(statement.execute(own.parameters(), PATIENCE, RowSink.NONE))
                .as("%s from %s", form.getKey(), node)
                .isEqualTo(checks().rightAnswer(query));
          }
        }
      }
    }
  }

  /** Each step is sent twice, since the second time must change nothing. */
  @Test
  @Order(ANSWERS)
  final void aChangeOfEdgesShowsOnAnotherConnection() throws EngineException {
    assumeTrue(server().takesWrites(), "it takes no writes");
    List<EdgeChange.Edge> removed = new ArrayList<>();
    List<EdgeChange.Edge> added = new ArrayList<>();
    for (String label : ContractGraph.AWKWARD_LABELS) {
      removed.add(new EdgeChange.Edge(0, label, ContractGraph.STRIDE));
      added.add(new EdgeChange.Edge(ContractGraph.STRIDE, label, 1));
    }
    EdgeChange change = new EdgeChange(removed, added);
    try (Connection writer = server().connect()) {
      try {
        assertChanges(writer, change);
      } finally {
        assertChanges(writer, change.reversed());
      }
    }
  }

  private void assertChanges(Connection writer, EdgeChange change) throws EngineException {
    assertThat(writer.change(change, PATIENCE)).isInstanceOf(Outcome.Answer.class);
    assertThat(writer.change(change, PATIENCE)).isInstanceOf(Outcome.Answer.class);
    for (int i = 0; i < change.added().size(); i++) {
      assertThat(checks().holds(change.added().get(i))).as("%s", change.added().get(i)).isTrue();
      assertThat(checks().holds(change.removed().get(i)))
          .as("%s", change.removed().get(i))
          .isFalse();
    }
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
    engine().prepare(probe()).explain().ifPresent(plan -> assertThat(plan).isNotBlank());
    assertAgrees(probe());
  }

  @Test
  @Order(FAULTS - 1)
  final void countsTheSameWorkEachTimeAndAnswersAfterwards() throws Exception {
    var text =
        (Translation.Text) checks().dialect().translate(probe(), Result.COUNT, Style.PLANNED);
    try (Statement statement = checks().connection().prepare(text, Result.COUNT)) {
      Outcome right = checks().rightAnswer(probe());
      assertThat(statement.execute(text.parameters(), PATIENCE, RowSink.NONE)).isEqualTo(right);
      Map<String, Long> work = statement.work(text.parameters(), PATIENCE);
      assertThat(work.keySet()).allMatch(name -> name.matches("[a-z_]+"));
      assertThat(work.values()).allMatch(count -> count > 0);
      assertThat(statement.work(text.parameters(), PATIENCE)).isEqualTo(work);
      assertThat(statement.execute(text.parameters(), PATIENCE, RowSink.NONE)).isEqualTo(right);
    }
  }

  @Test
  @Order(FAULTS)
  final void aPreparedQuerySurvivesReconnectAndRestart() throws EngineException {
    PreparedQuery prepared = engine().prepare(probe());
    Outcome right = checks().rightAnswer(probe());
    assertThat(prepared.execute(PATIENCE)).isEqualTo(right);
    assertThat(prepared.execute(PATIENCE)).isEqualTo(right);
    engine().reconnect();
    assertThat(prepared.execute(PATIENCE)).isEqualTo(right);
    List<ProcessHandle> before = ownProcesses();
    engine().restart();
    if (engine().canRestart()) {
      assertThat(before).as("processes from before the restart").noneMatch(ProcessActivity::runs);
    }
    assertThat(prepared.execute(PATIENCE)).isEqualTo(right);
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
    assertAgrees(probe());
  }

  @Test
  @Order(FAULTS + 1)
  final void aCancelledQueryEndsAsATimeout() throws Exception {
    assumeTrue(provider() instanceof ServerProvider, "an Engine cannot cancel");
    Connection connection = checks().connection();
    CompletableFuture<Outcome> running = inBackground(connection, endlessQuery(), PATIENCE);
    Thread.sleep(MOMENT.toMillis());
    connection.cancel();

    Outcome outcome = running.get(PATIENCE.toSeconds() / 2, SECONDS);
    assertThat(outcome).isInstanceOf(Outcome.Timeout.class);
    checks().recoverFrom(outcome);
    assertAgrees(probe());
  }

  /** While one connection is busy for good, three others must each get their own answers. */
  @Test
  @Order(FAULTS + 1)
  final void answersOnFourConnectionsAtOnce() throws Exception {
    assumeTrue(server().maxConnections() >= CONNECTIONS, "it has fewer connections");
    List<Connection> all = new ArrayList<>();
    try {
      while (all.size() < CONNECTIONS) {
        all.add(server().connect());
      }
      assertAnswerTogether(all);
      CompletableFuture<Outcome> busy = inBackground(all.get(0), endlessQuery(), PATIENCE);
      assertAnswerTogether(all.subList(1, CONNECTIONS));
      assertThat(busy).isNotDone();
    } finally {
      engine().kill();
      all.forEach(Connection::close);
      engine().restart();
    }
  }

  private void assertAnswerTogether(List<Connection> connections) throws Exception {
    for (int turn = 0; turn < 3; turn++) {
      List<CompletableFuture<Outcome>> answers = new ArrayList<>();
      for (int i = 0; i < connections.size(); i++) {
        answers.add(inBackground(connections.get(i), ContractQueries.from(turn + i), PATIENCE));
      }
      for (int i = 0; i < connections.size(); i++) {
        assertThat(answers.get(i).get(PATIENCE.toSeconds() / 2, SECONDS))
            .isEqualTo(checks().rightAnswer(ContractQueries.from(turn + i)));
      }
    }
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
    assertAgrees(probe());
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
    return agreesOn(
        RingAndClique.queries(), ROWS_EVERY, mayTimeOutOnRingAndClique() ? SHORT_LIMIT : PATIENCE);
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

  private CompletableFuture<Outcome> inBackground(
      Connection connection, Query query, Duration limit) throws EngineException {
    var text = (Translation.Text) checks().dialect().translate(query, Result.COUNT, Style.PLANNED);
    Statement statement = connection.prepare(text, Result.COUNT);
    return CompletableFuture.supplyAsync(
        () -> statement.execute(text.parameters(), limit, RowSink.NONE),
        task -> new Thread(task).start());
  }

  private List<ProcessHandle> ownProcesses() {
    return ProcessHandle.current().descendants().filter(p -> !strangers.contains(p)).toList();
  }

  /** A query that the engine must answer. */
  private Query probe() {
    List<Query> corners = ContractQueries.corners();
    return corners.stream()
        .skip(1)
        .filter(query -> !mayRefuse(query, Style.PLANNED))
        .findFirst()
        .orElse(corners.get(1));
  }
}
