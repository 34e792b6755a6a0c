package org.pathmark.harness.run;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term.Variable;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.suite.EngineSpec;

/** One of {@link UntimedEngines}. It holds one graph at a time, and recovers from each fault. */
public final class UntimedEngine implements AutoCloseable {
  /** The first query of a process may take this many times the limit, since nothing is warm. */
  private static final int COLD_FACTOR = 4;

  /**
   * How a query ended.
   *
   * @param count the engine's answer, if it gave one
   * @param message why the status is not ok
   * @param text what was sent, or nothing if no text could be written
   */
  public record Reply(Status status, @Nullable BigInteger count, String message, String text) {}

  private final ConfiguredEngine configured;
  private final RunContext run;
  private @Nullable Instance instance;
  private @Nullable Graph graph;
  private long edges;
  private boolean cold;

  UntimedEngine(ConfiguredEngine configured, RunContext run) {
    this.configured = configured;
    this.run = run;
  }

  /** Another engine of the same kind and settings. The caller closes it. */
  public UntimedEngine copy() {
    return new UntimedEngine(configured, run);
  }

  /** The engine as the suite asks for it. */
  public EngineSpec spec() {
    return configured.spec();
  }

  /** Its adapter. */
  public EngineProvider provider() {
    return configured.provider();
  }

  /** The styles that the suite asks of it. */
  public List<Style> styles() {
    return configured.styles();
  }

  /** Ends the engine if it runs, and starts a new one that holds this graph of so many edges. */
  public void load(Graph graph, long edges) throws EngineException, IOException {
    Optional<String> obstacle = configured.unavailableReason();
    if (obstacle.isPresent()) {
      throw new EngineException(obstacle.get());
    }
    Shutdown.check();
    close();
    this.graph = graph;
    this.edges = edges;
    cold = true;
    instance = new Instance(configured, run);
    instance().start();
    long held = instance().engine().load(graph).edges();
    if (held != edges) {
      throw new EngineException("it holds " + held + " edges after loading " + edges);
    }
  }

  /** The version that the running engine reports. */
  public String version() throws EngineException {
    StringBuilder version = new StringBuilder();
    instance().guard(() -> version.append(instance().describe().version()));
    return redact(version.toString());
  }

  /** The text without this engine's password. */
  public String redact(String text) {
    return configured.redact(text);
  }

  /** Sends a query whose constants are the names of nodes, and leaves the engine ready for more. */
  public Reply ask(Query query, Style style, BigInteger expected, Duration timeout)
      throws EngineException, IOException {
    Graph held = Objects.requireNonNull(graph);
    PreparedQuery prepared;
    try {
      Query byId =
          query.mapConstants(name -> Long.toString(held.nodeId(name).orElse(held.nodeCount())));
      prepared = instance().engine().prepare(byId, style);
    } catch (RuntimeException defect) {
      return new Reply(Status.ERROR, null, redact(defect.toString()), "");
    }
    Execution execution = execute(prepared, expected, timeout);
    Shutdown.check();
    if (execution.mayRunOn() && configured.isUsersServer() && !instance().canRestart()) {
      throw new EngineException("a query that timed out may still be running on the server");
    }
    // A restart takes seconds, and most errors leave the engine as it was.
    if (execution.mayRunOn() || (execution.status() == Status.ERROR && !answers(timeout))) {
      restart();
    }
    String message = execution.status() == Status.OK ? "" : redact(execution.message());
    return new Reply(execution.status(), execution.count(), message, prepared.text());
  }

  private Execution execute(PreparedQuery query, @Nullable BigInteger expected, Duration timeout) {
    Duration limit = cold ? timeout.multipliedBy(COLD_FACTOR) : timeout;
    Execution execution =
        Execution.of(instance().engine(), query, limit, run.grace(), run.watchdog(), expected);
    cold &= execution.status() == Status.UNSUPPORTED;
    return execution;
  }

  private boolean answers(Duration timeout) {
    Variable node = new Variable("x");
    Step step =
        new Step(Objects.requireNonNull(graph).labels().stream().findFirst().orElse("a"), false);
    Rule rule = new Rule(List.of(node), List.of(new Conjunct(node, step, new Variable("y"))));
    try {
      PreparedQuery probe = instance().engine().prepare(new Query(List.of(rule)));
      return execute(probe, null, timeout).status() == Status.OK;
    } catch (RuntimeException defect) {
      return false;
    }
  }

  private void restart() throws EngineException, IOException {
    cold = true;
    try {
      instance().restart();
    } catch (EngineException failure) {
      if (configured.isUsersServer()) {
        throw failure;
      }
      // A crash may have spoiled the store, and the graph is still at hand.
      load(Objects.requireNonNull(graph), edges);
    }
  }

  private Instance instance() {
    return Objects.requireNonNull(instance);
  }

  /** Ends the engine if it runs. It may be loaded again. */
  @Override
  public void close() {
    if (instance != null) {
      instance.close();
      instance = null;
    }
  }
}
