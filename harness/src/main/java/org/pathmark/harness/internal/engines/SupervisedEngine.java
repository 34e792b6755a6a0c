package org.pathmark.harness.internal.engines;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.checking.Reply;
import org.pathmark.harness.internal.texts.BoundQuery;
import org.pathmark.harness.internal.texts.OwnData;
import org.pathmark.harness.results.Status;

/**
 * One engine that holds one graph, and is brought back after each fault. It throws an {@link
 * EngineException} when it cannot be, and an {@link IOException} when the machine is to blame.
 */
public final class SupervisedEngine implements AutoCloseable {
  private final ConfiguredEngine configured;
  private final LoadableGraph graph;
  private final Supervisor supervisor;
  private final EngineEvents events;

  private @Nullable Installation installation;
  private @Nullable Dialect dialect;
  private @Nullable Connection connection;
  private int connections;
  private boolean needsRestart;

  /** Whether the fault for which it needs a restart has been told. */
  private boolean faultTold;

  /** Starts nothing yet. */
  public SupervisedEngine(
      ConfiguredEngine configured,
      LoadableGraph graph,
      Supervisor supervisor,
      EngineEvents events) {
    this.configured = configured;
    this.graph = graph;
    this.supervisor = supervisor;
    this.events = events;
  }

  /** Starts the engine, loads the graph and connects. */
  public void open() throws EngineException, IOException {
    Supervisor.requireRunning();
    events.loading();
    Installation fresh = new Installation(configured, supervisor, graph.edges());
    installation = fresh;
    fresh.start();
    OwnData own = graph.own();
    Optional<TextSyntax> syntax = configured.syntax();
    LoadReport report =
        own == null || syntax.isEmpty()
            ? fresh.load(graph.graph())
            : fresh.load(
                own.layout(
                    graph.graph(), syntax.get(), configured.name(), configured.provider().name()));
    events.started(fresh.describe(), fresh.canRestart());
    if (report.edges() != graph.edges()) {
      throw new EngineException(
          "it holds " + report.edges() + " edges after loading " + graph.edges());
    }
    events.loaded(report, fresh.server().peakMemory());
    dialect =
        graph.isOwnSchema()
            ? (query, result, style) -> new Translation.Unsupported("the schema is the user's")
            : fresh.server().dialect(graph.statistics());
    connect();
  }

  /** A request for a query whose constants are the names of nodes. */
  public Request request(Query query, Result result, Style style) {
    return request(BoundQuery.of(query), result, style);
  }

  /** The request for the first row of a query's parameters. The style own takes the user's text. */
  public Request request(BoundQuery query, Result result, Style style) {
    TextSources sources = new TextSources(configured, graph);
    return Request.of(
        row -> sources.of(query, row, result, style),
        style == Style.OWN ? Result.TUPLES : result,
        style);
  }

  /**
   * A request in the planned form that costs only what every query does. Its answer means nothing.
   */
  public Request emptyRequest(Result result) {
    return graph.isOwnSchema()
        ? Request.of(
            row -> new TextSources(configured, graph).empty(), Result.TUPLES, Style.PLANNED)
        : request(emptyQuery(), result, Style.PLANNED);
  }

  /** What a request's text sends back, where it has one. */
  public Reply reply(Request request, String form) {
    Translation.Text text = request.toSend(requireNonNull(dialect), form);
    return Reply.of(request.result(), text != null && text.own());
  }

  /**
   * Asks for the neighbours of a node that the graph lacks. That takes an engine through all that
   * every query costs, from the client to an index and back, and finds nothing.
   */
  public Query emptyQuery() {

    Term.Variable neighbour = new Term.Variable("y");
    Step step = new Step(graph.graph().labels().stream().findFirst().orElse("edge"), false);
    Conjunct edge = new Conjunct(new Term.Constant(graph.absentName()), step, neighbour);
    return new Query(List.of(new Rule(List.of(neighbour), List.of(edge))));
  }

  /** The texts that may be sent for a request, by their forms. */
  public Map<String, Translation.Text> texts(Request request) {
    return request.texts(requireNonNull(dialect));
  }

  /**
   * Executes one text once, and checks its answer. On a connection that has not prepared the text,
   * the time includes that. {@link #cleanUpAfter} must follow once the result is saved.
   */
  public Execution execute(Request request, String form, Duration timeout, AnswerCheck check)
      throws IOException {
    Execution execution = attempt(request, form, timeout, check).with(check);
    if (execution.status() == Status.OK) {
      return execution;
    }
    Supervisor.requireRunning();
    String message = configured.brief(execution.message());
    if (execution.status() == Status.ERROR && installation().lackedSpace(execution.message())) {
      throw new IOException(
          "the disk filled while " + configured.name() + " ran a query (" + message + ")");
    }
    return execution.saying(message);
  }

  private Execution attempt(Request request, String form, Duration timeout, AnswerCheck check)
      throws IOException {
    Translation.Text text = request.toSend(requireNonNull(dialect), form);
    if (text == null) {
      return request.refusal();
    }
    try {
      installation().clearResults();
    } catch (EngineException failure) {
      return Execution.failed(Status.ERROR, String.valueOf(failure.getMessage()));
    }
    Connection open = requireNonNull(connection);
    RowSink rows = check.sink();
    Watchdog.Alarm alarm =
        supervisor.watchdog.watch(
            timeout.plus(supervisor.patience.grace()),
            () -> Optional.of(Execution.HUNG.message()),
            installation()::kill);
    Outcome outcome;
    long start = System.nanoTime();
    try {
      outcome = request.statement(form, text, open).execute(text.parameters(), timeout, rows);
    } catch (EngineException failure) {
      outcome = new Outcome.Failure(String.valueOf(failure.getMessage()));
    } catch (RuntimeException defect) {
      outcome = new Outcome.Failure(defect.toString());
    }
    long nanos = System.nanoTime() - start;
    return alarm.disarm().isPresent()
        ? Execution.HUNG
        : Execution.of(outcome, nanos, timeout, check);
  }

  /** Tells of an error as a fault, and sees to it that a failed execution disturbs no other. */
  public void cleanUpAfter(Execution execution) throws EngineException, IOException {
    if (execution.status() == Status.ERROR) {
      fault(execution.message());
    } else if (execution.mayRunOn()) {
      needsRestart = true;
      stopWork();
    }
  }

  /**
   * Readies the engine for more after an execution that no sample will show. An error is no fault
   * here if the engine still answers, as after a text that it refuses or has too little memory for.
   */
  public void recoverFrom(Execution execution, Duration timeout)
      throws EngineException, IOException {
    if (execution.status() != Status.ERROR || !answers(timeout)) {
      cleanUpAfter(execution);
      recover();
    }
  }

  private boolean answers(Duration timeout) throws EngineException, IOException {
    Request probe = emptyRequest(Result.COUNT);
    AnswerCheck any = AnswerCheck.ofCount(null);
    boolean ok = attempt(probe, Style.PLANNED.label(), timeout, any).status() == Status.OK;
    if (ok) {
      release(probe);
    }
    return ok;
  }

  /** Frees what the engine holds for a request. It may be executed again. */
  public void release(Request request) throws EngineException {
    Installation.Action release = () -> request.release(connection);
    installation().briefly("free a statement", release.asCall());
  }

  /** The engine's plan for a text, where it has one. */
  public Optional<String> explain(Request request, String form, Duration timeout)
      throws EngineException, IOException {
    recover();
    Translation.Text text = request.toSend(requireNonNull(dialect), form);
    if (text == null) {
      return Optional.empty();
    }
    Connection open = requireNonNull(connection);
    try {
      return installation()
          .briefly("explain", () -> request.statement(form, text, open).explain(text.parameters()))
          .map(configured::redact);
    } catch (EngineException | RuntimeException failure) {
      String why = configured.brief(String.valueOf(failure.getMessage()));
      recoverFrom(Execution.failed(Status.ERROR, why), timeout);
      return Optional.of("No plan: " + why);
    }
  }

  /**
   * Executes a text once more, untimed, and gives the engine's own counts of its work. There are
   * none if it keeps none, or fails at it.
   */
  public Map<String, Long> work(Request request, String form, Duration timeout)
      throws EngineException, IOException {
    recover();
    Translation.Text text = requireNonNull(request.toSend(requireNonNull(dialect), form));
    Connection open = requireNonNull(connection);
    try {
      return installation()
          .briefly(
              "count its work",
              () -> request.statement(form, text, open).work(text.parameters(), timeout));
    } catch (EngineException | RuntimeException failure) {
      String why = configured.brief(String.valueOf(failure.getMessage()));
      supervisor.notices.accept(
          configured.name() + ": the work of a query was not counted: " + why);
      recoverFrom(Execution.failed(Status.ERROR, why), timeout);
      return Map.of();
    }
  }

  /** Has the engine draw anew what was left to chance in its load. It must be renewed next. */
  public void redraw() throws EngineException, IOException {
    recover();
    try {
      disconnect();
      installation().redraw();
    } catch (EngineException died) {
      fault(installation().vitals.takeDeath().orElse(String.valueOf(died.getMessage())));
    }
  }

  /** One of a request's texts, if it has that form. The other forms are not written for it. */
  public Optional<Translation.Text> text(Request request, String form) {
    return request.text(requireNonNull(dialect), form);
  }

  /** Opens a further connection, which must be closed before the engine restarts. */
  public Client newClient() throws EngineException {
    return new Client(installation(), supervisor);
  }

  /** How many clients may execute at one time. */
  public int maxClients() {
    return installation().server().maxConnections();
  }

  /** Whether a client can change edges while others read. */
  public boolean takesWrites() {
    return installation().server().takesWrites();
  }

  /** What the engine's manual promises those who read meanwhile. */
  public Isolation isolation() {
    return installation().server().isolation();
  }

  /** A count of processor time that grows with the engine's, if its processes are ours to see. */
  public Optional<Duration> processorTime() {
    return isOurProcess() ? installation().vitals.processorTime() : Optional.empty();
  }

  /** The same for a span that is as short as one query. */
  public Optional<ProcessorReading> processorReading() {
    return isOurProcess() ? installation().vitals.processorReading() : Optional.empty();
  }

  /** Whether the engine runs in processes that we started. */
  public boolean isOurProcess() {
    return !configured.isUsersServer() && configured.spec().image() == null;
  }

  /** A number that changes whenever the engine loses warmth, by a restart or a reconnect. */
  public int connection() {
    return connections;
  }

  /** Whether a query that does not stop by itself can be ended. */
  public boolean canStopWork() {
    return installation().canRestart() || !configured.isUsersServer();
  }

  /** Whether the last execution left the engine in doubt. */
  public boolean needsRestart() {
    return needsRestart;
  }

  /** Restarts the engine if it needs that. */
  public void recover() throws EngineException, IOException {
    if (needsRestart) {
      restart();
    }
  }

  /** Gets a new process where there can be one, and otherwise a new connection. */
  public void renew() throws EngineException, IOException {
    if (installation().canRestart()) {
      restart();
    } else {
      reconnect();
    }
  }

  /** Gets a new connection with cleared caches, or a new process if the engine is in doubt. */
  public void reconnect() throws EngineException, IOException {
    if (!needsRestart) {
      try {
        disconnect();
        Installation.Action clear = installation().server()::clearCaches;
        installation().briefly("clear its caches", clear.asCall());
        connect();
      } catch (EngineException died) {
        fault(installation().vitals.takeDeath().orElse(String.valueOf(died.getMessage())));
      }
    }
    recover();
  }

  private void restart() throws EngineException, IOException {
    noticeDeath();
    try {
      disconnect();
      installation().restart();
      connect();
      if (installation().canRestart()) {
        events.restarted();
      }
    } catch (EngineException failure) {
      if (configured.isUsersServer()) {
        throw failure;
      }
      // A crash may have spoiled the store, and the graph is still at hand.
      fault("could not restart: " + failure.getMessage());
      reopen();
    }
  }

  /**
   * Ends a query that the engine did not confirm to have stopped, before anything else is timed.
   */
  private void stopWork() throws EngineException, IOException {
    if (installation().server().canRestart()) {
      installation().kill();
    } else if (installation().canRestart()) {
      restart();
    } else if (!canStopWork()) {
      throw new EngineException(
          "a query that timed out may still be running on the server, and would slow the next;"
              + " give the suite a restart command or, for SPARQL, a timeout-parameter, or end the query and resume the run");
    } else {
      reopen();
    }
  }

  private void reopen() throws EngineException, IOException {
    close();
    open();
  }

  private void connect() throws EngineException {
    connections++;
    connection = installation().briefly("connect", installation().server()::connect);
    needsRestart = false;
    faultTold = false;
  }

  private void disconnect() throws EngineException {
    Connection open = connection;
    connection = null;
    if (open != null) {
      Installation.Action close = open::close;
      installation().briefly("disconnect", close.asCall());
    }
  }

  /** A process that died between two calls would leave no trace if it were just replaced. */
  private void noticeDeath() throws IOException {
    Optional<String> death = installation().vitals.takeDeath();
    if (death.isPresent() && !faultTold) {
      fault(death.get());
    }
  }

  private void fault(String message) throws IOException {
    Supervisor.requireRunning();
    needsRestart = true;
    faultTold = true;
    events.faulted(configured.brief(message));
  }

  private Installation installation() {
    return requireNonNull(installation);
  }

  /** Ends the engine if it runs. It may be opened again. */
  @Override
  public void close() throws IOException {
    try (Installation open = installation) {
      if (open != null && dialect != null) {
        noticeDeath();
        events.closing(open.server().peakMemory());
        disconnect();
      }
    } catch (EngineException ignored) {
      // Closing the server ends a connection that would not close by itself.
    } finally {
      installation = null;
      dialect = null;
    }
  }
}
