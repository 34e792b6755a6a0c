package org.pathmark.harness.run;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.checking.RowChecker;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.EngineEvents;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.LoadableGraph;
import org.pathmark.harness.internal.engines.Request;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.engines.Supervisor;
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
   * @param parameters the values that were sent with the text
   */
  public record Reply(
      Status status,
      @Nullable BigInteger count,
      String message,
      String text,
      Map<String, Object> parameters) {
    /** The reply to a text without parameters. */
    public Reply(Status status, @Nullable BigInteger count, String message, String text) {
      this(status, count, message, text, Map.of());
    }
  }

  private final ConfiguredEngine configured;
  private final Supervisor supervisor;
  private final Result result;
  private @Nullable SupervisedEngine engine;
  private @Nullable RowChecker rows;
  private String version = "";
  private int warmConnection;

  UntimedEngine(ConfiguredEngine configured, Supervisor supervisor, Result result) {
    this.result = result;
    this.configured = configured;
    this.supervisor = supervisor;
  }

  /** Another engine of the same kind and settings. The caller closes it. */
  public UntimedEngine copy() {
    return new UntimedEngine(configured, supervisor, result);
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
    close();
    EngineEvents events =
        new EngineEvents() {
          @Override
          public void started(EngineInfo info, boolean canRestart) {
            version = redact(info.version());
          }
        };
    engine = new SupervisedEngine(configured, new LoadableGraph(graph, edges), supervisor, events);
    rows =
        result == Result.COUNT ? null : new RowChecker(graph, Evaluator.of(graph), Budget.DEFAULT);
    warmConnection = 0;
    engine.open();
  }

  /** The version that the running engine reports. */
  public String version() throws EngineException {
    return version;
  }

  /** The text without this engine's password. */
  public String redact(String text) {
    return configured.redact(text);
  }

  /**
   * The forms of a query that its styles ask for: planned, direct, and for best every idiom too.
   */
  public List<String> forms(Query query) {
    if (!styles().contains(Style.BEST)) {
      return styles().stream().map(Style::label).toList();
    }
    Set<String> forms = new LinkedHashSet<>(List.of(Style.PLANNED.label(), Style.DIRECT.label()));
    forms.addAll(engine().texts(engine().request(query, result, Style.BEST)).keySet());
    return List.copyOf(forms);
  }

  /** Sends a query whose constants are the names of nodes, and leaves the engine ready for more. */
  public Reply ask(Query query, Style style, BigInteger expected, Duration timeout)
      throws EngineException, IOException {
    return ask(query, style.label(), expected, timeout);
  }

  /** The same in one of its {@link #forms}. */
  public Reply ask(Query query, String form, BigInteger expected, Duration timeout)
      throws EngineException, IOException {
    Style style =
        Stream.of(Style.values())
            .filter(one -> one.label().equals(form))
            .findAny()
            .orElse(Style.BEST);
    Request request = engine().request(query, result, style);
    Translation.Text text = engine().texts(request).get(form);
    boolean cold = warmConnection != engine().connection();
    Duration limit = cold ? timeout.multipliedBy(COLD_FACTOR) : timeout;
    AnswerCheck check =
        rows == null ? AnswerCheck.ofCount(expected) : rows.next(query, expected, true);
    Execution execution = engine().execute(request, form, limit, check);
    if (execution.status() != Status.UNSUPPORTED) {
      warmConnection = engine().connection();
    }
    engine().recoverFrom(execution, limit);
    engine().release(request);
    return new Reply(
        execution.status(),
        execution.count(),
        execution.message(),
        text == null ? "" : text.text(),
        text == null ? Map.of() : text.parameters());
  }

  private SupervisedEngine engine() {
    return Objects.requireNonNull(engine);
  }

  /** Ends the engine if it runs. It may be loaded again. */
  @Override
  public void close() {
    try (SupervisedEngine unusedEngine = engine;
        RowChecker unusedRows = rows) {
      rows = null;
      engine = null;
    } catch (IOException interrupted) {
      // Nothing is written here, so the JVM is exiting. The engine has been ended all the same.
    }
  }
}
