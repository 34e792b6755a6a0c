package org.pathmark.harness.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.pathmark.adapter.api.ChildProcess;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.Statement;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/**
 * Answers with the evaluator, in the forms planned, direct and clever, and keeps a real process
 * that does nothing. A setting named after a form says how that behaves, and {@code load} how the
 * load does. It logs each prepared and each executed form.
 */
final class FakeServer implements Server, Dialect {
  private final EngineSettings settings;
  private final Processes processes;
  private ChildProcess process;
  private Graph graph;
  private Evaluator evaluator;
  private int executions;

  FakeServer(EngineSettings settings) {
    this.settings = settings;
    processes = new Processes(settings);
  }

  private String setting(String name) {
    return settings.options().getOrDefault(name, "");
  }

  private void log(String line) {
    try {
      Files.writeString(settings.log(), line + "\n", CREATE, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void signal(String name) {
    try {
      new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().onExit().join();
      while (name.equals("KILL") && process.isAlive()) {
        LockSupport.parkNanos(1_000_000);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void start() throws EngineException {
    processes.kill();
    process = processes.start(Command.of(List.of("sleep", "600")));
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    if (setting("load").equals("suspended")) {
      signal("STOP");
    }
    if (!setting("load").isEmpty()) {
      log("loading");
      if (process.waitFor(Duration.ofMinutes(5))) {
        throw new EngineException(process.describeExit());
      }
    }
    this.graph = graph;
    evaluator = Evaluator.of(graph);
    long[] edges = {0};
    try {
      graph.forEachEdge((source, label, target) -> edges[0]++);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new LoadReport(edges[0], Duration.ofMillis(1), Duration.ZERO, OptionalLong.empty());
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return this;
  }

  @Override
  public Translation translate(Query query, Result result, Style style) {
    return text(style.label(), query);
  }

  @Override
  public Map<String, Translation.Text> idioms(Query query, Result result) {
    return Map.of("clever", text("clever", query));
  }

  private static Translation.Text text(String form, Query query) {
    return new Translation.Text(form, List.of(), Map.of("query", Ucrpq.format(query)));
  }

  @Override
  public Connection connect() {
    return new Connection() {
      @Override
      public Statement prepare(Translation.Text text, Result result) {
        return statement(text, result);
      }

      @Override
      public void cancel() {}

      @Override
      public void close() {}
    };
  }

  private Statement statement(Translation.Text text, Result result) {
    log("prepare " + text.text());
    return (parameters, timeout, sink) -> {
      Query query =
          Ucrpq.parse((String) parameters.get("query"))
              .mapConstants(
                  id ->
                      Long.parseLong(id) < graph.nodeCount()
                          ? graph.nodeName(Long.parseLong(id))
                          : "absent");
      return execute(text.text(), query, timeout, result == Result.COUNT ? RowSink.NONE : sink);
    };
  }

  private Outcome execute(String form, Query query, Duration timeout, RowSink sink) {
    log("execute " + form);
    List<long[]> rows = new ArrayList<>();
    evaluator.forEachAnswer(query, Budget.DEFAULT, row -> rows.add(row.clone()));
    // The empty request always behaves.
    String behaviour = rows.isEmpty() ? "" : setting(form);
    executions += rows.isEmpty() ? 0 : 1;
    switch (behaviour) {
      case "slow" -> LockSupport.parkNanos(20_000_000);
      case "endless" -> {
        LockSupport.parkNanos(timeout.toNanos());
        return new Outcome.Timeout(true);
      }
      case "slow-at-first" -> {
        if (executions == 1) {
          return new Outcome.Timeout(true);
        }
      }
      case "refused" -> {
        return new Outcome.Failure("no such syntax");
      }
      case "crash" -> signal("KILL");
      case "crash-in-warm-up" -> {
        if (executions == 5) {
          signal("KILL");
        }
      }
      case "dies-after-answering" -> {
        if (executions == 6) {
          signal("KILL");
          return new Outcome.Answer(BigInteger.valueOf(rows.size()));
        }
      }
      case "fills-disk" -> {
        if (executions == 8 && !Files.exists(Path.of(setting("freed")))) {
          return new Outcome.Failure("could not write to file: No space left on device");
        }
      }
      case "drops-a-row" -> rows.remove(0);
      case "swaps" -> rows.replaceAll(row -> row.length == 2 ? new long[] {row[1], row[0]} : row);
      default -> {}
    }
    if (!process.isAlive()) {
      return new Outcome.Failure(process.describeExit());
    }
    for (long[] row : rows) {
      for (long node : row) {
        sink.integer(node);
      }
      sink.endRow();
    }
    return new Outcome.Answer(BigInteger.valueOf(rows.size()));
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void restart() throws EngineException {
    start();
  }

  @Override
  public EngineInfo describe() {
    return new EngineInfo(settings.options().getOrDefault("product", "Toy 1"), Map.of());
  }

  @Override
  public OptionalLong peakMemory() {
    return OptionalLong.empty();
  }

  @Override
  public void kill() {
    processes.kill();
  }

  @Override
  public void close() {
    processes.close();
  }
}
