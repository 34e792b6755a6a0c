package org.pathmark.adapter.datalog;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Worker;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** One graph in VLog's memory. Every execution materializes the query's program from the edges. */
final class VlogEngine implements Engine {
  static final String VERSION = "1.3.5";
  static final String ARTIFACT = "org.semanticweb.rulewerk:vlog-java:" + VERSION;

  /** What the JVM around VLog takes, on top of the engine's memory. */
  private static final long JVM_MEMORY = 128L << 20;

  private final EngineSettings settings;
  private final Dialect dialect;
  private final Processes processes;
  private VlogTables tables = VlogTables.NONE;
  private @Nullable Worker worker;

  VlogEngine(EngineSettings settings, Dialect dialect) {
    this.settings = settings;
    this.dialect = dialect;
    this.processes = new Processes(settings);
  }

  @Override
  public void start() throws EngineException {
    List<Path> jars = Artifacts.classpath(List.of(ARTIFACT), List.of("*:*"), settings);
    Command command = Worker.command(VlogWorker.class, jars);
    worker = Worker.start(command.limitMemory(settings.memory() + JVM_MEMORY), processes, settings);
    try {
      worker.call(List.of(VlogWorker.EDGES));
    } catch (EngineException e) {
      throw new EngineException(VlogProvider.cannotLoad(String.valueOf(e.getMessage())), e);
    }
    reconnect();
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    long start = System.nanoTime();
    try {
      tables = VlogTables.write(graph, settings.directory());
    } catch (IOException e) {
      throw new EngineException("cannot write VLog's tables: " + e.getMessage(), e);
    }
    reconnect();
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    List<String> request = new ArrayList<>(List.of(VlogWorker.EDGES));
    tables.labels().forEach(label -> request.add(EngineNames.datalogPredicate(label)));
    long edges = Long.parseLong(worker().call(request).get(0));
    return new LoadReport(edges, time, Duration.ZERO, OptionalLong.empty());
  }

  @Override
  public PreparedQuery prepare(Query query) {
    return prepare(query, Style.PLANNED);
  }

  @Override
  public PreparedQuery prepare(Query query, Style style) {
    return dialect.count(query, style, tables.labels()).prepare(this::prepare);
  }

  private PreparedQuery prepare(Translation.Text program) {
    String text = program.text();
    return new PreparedQuery() {
      @Override
      public String text() {
        return text;
      }

      @Override
      public List<String> notes() {
        return program.notes();
      }

      @Override
      public Outcome execute(Duration timeout) {
        // VLog looks at its own time limit only between rules, so the process is killed instead.
        try {
          return worker()
              .call(List.of(VlogWorker.COUNT, text), timeout)
              .<Outcome>map(reply -> new Outcome.Answer(new BigInteger(reply.get(0))))
              .orElse(new Outcome.Timeout(false));
        } catch (EngineException e) {
          return new Outcome.Failure(String.valueOf(e.getMessage()));
        }
      }
    };
  }

  /** Reads the tables again, which drops the sorted copies that VLog has made of them. */
  @Override
  public void reconnect() throws EngineException {
    worker().call(List.of(VlogWorker.OPEN, tables.configuration()));
  }

  private Worker worker() throws EngineException {
    if (worker == null) {
      throw new EngineException("VLog has not started");
    }
    return worker;
  }

  /** VLog's library has no call for its version. */
  @Override
  public EngineInfo describe() {
    return new EngineInfo(
        settings.home().isPresent() ? "VLog, own build" : "VLog " + VERSION,
        Map.of("memory_limit_bytes", Long.toString(settings.memory()), "tables", "INMEMORY"));
  }

  @Override
  public void restart() throws EngineException {
    start();
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void kill() {
    processes.kill();
  }

  @Override
  public OptionalLong peakMemory() {
    return processes.peakMemory();
  }

  @Override
  public void close() {
    processes.close();
  }
}
