package org.pathmark.harness.internal.traffic;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.EdgeChange.Edge;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/**
 * Takes writes and many clients, and answers from a graph that it builds anew after each write. The
 * setting {@code fault} plants a fault, and {@code isolation} is what it promises.
 */
final class ChangingServer implements Server, Connection {
  private static final long MILLISECOND = 1_000_000;

  private final Map<String, String> settings;
  private final String fault;
  private final Set<Edge> edges = new LinkedHashSet<>();
  private final Map<Query, List<long[]>> cache = new ConcurrentHashMap<>();
  private final List<Snapshot> snapshots = new CopyOnWriteArrayList<>();
  private final AtomicInteger reads = new AtomicInteger();
  private final AtomicInteger writes = new AtomicInteger();
  private volatile Query sharedByAllClients;
  private volatile boolean dead;

  private record Snapshot(Graph graph, Evaluator evaluator) {}

  ChangingServer(Map<String, String> settings) {
    this.settings = settings;
    fault = settings.getOrDefault("fault", "");
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    try {
      graph.forEachEdge(
          (source, label, target) ->
              edges.add(new Edge(source, graph.labels().get(label), target)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    publish();
    return new LoadReport(edges.size(), Duration.ofMillis(1), Duration.ZERO, OptionalLong.empty());
  }

  /** The nodes of a snapshot are named by their ids in the graph that was loaded. */
  private void publish() {
    MemoryGraph.Builder builder = MemoryGraph.builder();
    edges.forEach(edge -> builder.add("" + edge.source(), edge.label(), "" + edge.target()));
    Graph graph = builder.build();
    snapshots.add(new Snapshot(graph, Evaluator.of(graph)));
  }

  @Override
  public Outcome change(EdgeChange change, Duration timeout) {
    int number = writes.incrementAndGet();
    if (!(fault.equals("loses-a-write") && number == 12)) {
      change.removed().forEach(edges::remove);
      if (fault.equals("tears")) {
        publish();
        LockSupport.parkNanos(10 * MILLISECOND);
      }
      edges.addAll(change.added());
      publish();
    }
    return fault.equals("leaves-a-write-open") && number == 12
        ? new Outcome.Failure("the connection broke")
        : new Outcome.Answer(BigInteger.ZERO);
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return (query, result, style) ->
        new Translation.Text(style.label(), List.of(), Map.of("query", query));
  }

  @Override
  public Statement prepare(Translation.Text text, Result result) {
    return (parameters, timeout, sink) -> {
      if (fault.equals("slow-when-planned") && text.text().equals("planned")) {
        LockSupport.parkNanos(3 * MILLISECOND);
      }
      List<long[]> rows = answer((Query) parameters.get("query"));
      if (dead) {
        return new Outcome.Failure("it has crashed");
      }
      for (long[] row : result == Result.COUNT ? List.<long[]>of() : rows) {
        for (long node : row) {
          sink.integer(
              fault.equals("other-rows") && reads.get() > 20 && writes.get() < 20
                  ? node + 1000
                  : node);
        }
        sink.endRow();
      }
      return new Outcome.Answer(BigInteger.valueOf(rows.size()));
    };
  }

  private List<long[]> answer(Query query) {
    int number = reads.incrementAndGet();
    switch (fault) {
      case "caches" -> {
        return cache.computeIfAbsent(query, unused -> evaluate(query, 0));
      }
      case "lags" -> {
        return evaluate(query, 2);
      }
      case "mixes-clients-up" -> {
        sharedByAllClients = query;
        LockSupport.parkNanos(MILLISECOND);
        return evaluate(sharedByAllClients, 0);
      }
      case "stalls" -> pause(number == 100 ? 500 : 0);
      case "takes-turns" -> pause(4);
      case "crashes" -> dead |= number == 100;
      default -> {}
    }
    return evaluate(query, 0);
  }

  /** Holds up every client. */
  private synchronized void pause(int millis) {
    long end = System.nanoTime() + millis * MILLISECOND;
    while (System.nanoTime() < end) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }

  private List<long[]> evaluate(Query query, int writesBehind) {
    Snapshot state = snapshots.get(Math.max(0, snapshots.size() - 1 - writesBehind));
    List<long[]> rows = new ArrayList<>();
    state.evaluator.forEachAnswer(
        query,
        Budget.DEFAULT,
        row ->
            rows.add(
                LongStream.of(row).map(id -> Long.parseLong(state.graph.nodeName(id))).toArray()));
    return rows;
  }

  @Override
  public int maxConnections() {
    return fault.equals("embedded") ? 1 : Integer.MAX_VALUE;
  }

  @Override
  public boolean takesWrites() {
    return !fault.equals("embedded");
  }

  @Override
  public Isolation isolation() {
    return Isolation.valueOf(settings.getOrDefault("isolation", "SNAPSHOT"));
  }

  @Override
  public Connection connect() throws EngineException {
    if (dead) {
      throw new EngineException("refused");
    }
    return this;
  }

  @Override
  public void restart() {
    dead = false;
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public EngineInfo describe() {
    return new EngineInfo("Changing 1", Map.of());
  }

  @Override
  public OptionalLong peakMemory() {
    return OptionalLong.empty();
  }

  @Override
  public void start() {}

  @Override
  public void cancel() {}

  @Override
  public void kill() {}

  @Override
  public void close() {}
}
