package org.pathmark.harness.run;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

/**
 * Answers with the evaluator and logs each call. The setting {@code qN} names what goes wrong with
 * the Nth query that it is given, and {@code broken} names a call that fails. It cannot load the
 * graph with {@code unloadable} nodes, and takes the direct style unless {@code direct} is {@code
 * no}.
 */
final class FakeEngine implements Engine {
  private final EngineSettings settings;
  private final Semaphore killed = new Semaphore(0);
  private Evaluator evaluator;
  private int prepared;
  private volatile boolean dead;
  private PreparedQuery latest;
  private int inARow;

  FakeEngine(EngineSettings settings) {
    this.settings = settings;
  }

  private void log(String call) {
    try {
      Files.writeString(settings.log(), call + "\n", CREATE, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void call(String name) throws EngineException {
    log(name);
    // Each start and restart uses up one of its lives, if it has only so many.
    if (name.endsWith("start")
        && settings.options().containsKey("lives")
        && startsSoFar() > Long.parseLong(settings.options().get("lives"))) {
      throw new EngineException("it is dead for good");
    }
    if (name.equals(settings.options().get("broken"))) {
      throw new EngineException("cannot " + name + settings.password().orElse(""));
    }
  }

  private long startsSoFar() {
    try {
      return Files.readAllLines(settings.log()).stream()
          .filter(call -> call.endsWith("start"))
          .count();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void start() throws EngineException {
    call("start");
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    call("load");
    if (Long.toString(graph.nodeCount()).equals(settings.options().get("unloadable"))) {
      throw new EngineException("the graph is too large");
    }
    MemoryGraph.Builder byId = MemoryGraph.builder();
    long[] edges = {"count".equals(settings.options().get("broken")) ? -1 : 0};
    try {
      Files.writeString(settings.directory().resolve("store"), "data");
      graph.forEachEdge(
          (source, label, target) -> {
            byId.add(Long.toString(source), graph.labels().get(label), Long.toString(target));
            edges[0]++;
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    evaluator = Evaluator.of(byId.build());
    return new LoadReport(edges[0], Duration.ofMillis(3), Duration.ofMillis(2), OptionalLong.of(4));
  }

  @Override
  public PreparedQuery prepare(Query query, Style style) {
    return "no".equals(settings.options().get("direct"))
        ? Engine.super.prepare(query, style)
        : prepare(query, style.label());
  }

  @Override
  public PreparedQuery prepare(Query query) {
    return prepare(query, "basic");
  }

  private PreparedQuery prepare(Query query, String style) {
    String fault = settings.options().getOrDefault("q" + prepared++, "none");
    BigInteger count = evaluator.count(query).orElseThrow();
    return new PreparedQuery() {
      private int executions;

      @Override
      public String text() {
        return style + " " + Ucrpq.format(query);
      }

      @Override
      public List<String> notes() {
        return text().contains("*") ? List.of("star searched by hand") : List.of();
      }

      @Override
      public Outcome execute(Duration timeout) {
        log("execute");
        if (dead) {
          return new Outcome.Failure("it was not restarted");
        }
        inARow = this == latest ? inARow + 1 : 1;
        latest = this;
        return answer(fault, count, executions++, timeout);
      }

      @Override
      public Optional<String> explain() {
        log("explain");
        return Optional.of("a plan for " + count);
      }
    };
  }

  private Outcome answer(String fault, BigInteger count, int execution, Duration timeout) {
    return switch (fault) {
      case "wrong" -> new Outcome.Answer(count.add(BigInteger.ONE));
      case "wrong-later" -> new Outcome.Answer(execution < 3 ? count : count.add(BigInteger.ONE));
      case "timeout" -> new Outcome.Timeout(true);
      case "runs-on" -> new Outcome.Timeout(false);
      case "unsupported" -> new Outcome.Unsupported("no such syntax");
      case "throws" -> throw new IllegalStateException("a defect");
      case "crash" -> {
        dead = true;
        yield new Outcome.Failure("out of memory\n" + settings.password().orElse(""));
      }
      case "crash-later" -> answer(execution == 3 ? "crash" : "none", count, execution, timeout);
      case "crash-when-repeated" ->
          answer(inARow == 5 ? "crash" : "none", count, execution, timeout);
      case "slow" -> {
        awaitKill(Duration.ofMillis(250));
        yield new Outcome.Answer(count);
      }
      case "hang" -> {
        awaitKill(Duration.ofMinutes(2));
        yield new Outcome.Failure("killed");
      }
      case "late" -> {
        awaitKill(timeout.plusMillis(20));
        yield new Outcome.Answer(count);
      }
      default -> new Outcome.Answer(count);
    };
  }

  private void awaitKill(Duration limit) {
    try {
      log(killed.tryAcquire(limit.toMillis(), TimeUnit.MILLISECONDS) ? "woken" : "waited");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void reconnect() throws EngineException {
    call("reconnect");
  }

  @Override
  public boolean canRestart() {
    return settings.url().isEmpty();
  }

  @Override
  public void restart() throws EngineException {
    call("restart");
    killed.drainPermits();
    dead = false;
  }

  @Override
  public EngineInfo describe() {
    return new EngineInfo(
        settings.version().orElse("1.0"),
        Map.of(
            "memory", Long.toString(settings.memory()),
            "folder", settings.directory().toString(),
            "login", settings.password().orElse("")));
  }

  @Override
  public OptionalLong peakMemory() {
    return OptionalLong.of(1000L + prepared);
  }

  @Override
  public void kill() {
    log("kill");
    dead = true;
    killed.release();
  }

  @Override
  public void close() {
    if (evaluator != null) {
      log("close");
    }
  }
}
