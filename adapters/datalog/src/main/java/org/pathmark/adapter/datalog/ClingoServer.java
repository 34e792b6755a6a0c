package org.pathmark.adapter.datalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.pathmark.adapter.api.ChildProcess;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.DiskUsage;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/** One graph as a file of facts. Every execution is a new clingo process that reads it. */
final class ClingoServer implements Server {
  private static final Duration LOAD_LIMIT = Duration.ofDays(1);

  private final EngineSettings settings;
  private final Processes processes;
  private List<String> labels = List.of();
  private String version = "";

  ClingoServer(EngineSettings settings) {
    this.settings = settings;
    this.processes = new Processes(settings);
  }

  @Override
  public void start() throws EngineException {
    ChildProcess clingo = processes.start(Command.of(List.of("clingo", "--version")).pipeOutput());
    version = output(clingo).lines().findFirst().orElse("");
    clingo.awaitSuccess(Duration.ofMinutes(1));
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    if (graph.nodeCount() > Integer.MAX_VALUE) {
      throw new EngineException("clingo's integers have 32 bits, too few for this graph's nodes");
    }
    long start = System.nanoTime();
    labels = graph.labels();
    Path facts = settings.directory().resolve(ClingoConnection.FACTS);
    try (Writer out = Files.newBufferedWriter(facts)) {
      DatalogWriter.writeFacts(graph, Long::toString, out);
    } catch (IOException e) {
      throw new EngineException("cannot write " + facts + ": " + e.getMessage(), e);
    }
    StringBuilder program = new StringBuilder("count(N) :- N = #count { 0 : #false");
    labels.stream()
        .map(EngineNames::datalogPredicate)
        .forEach(name -> program.append("; %1$s,X,Y : %1$s(X,Y)".formatted(name)));
    var text = new Translation.Text(program + " }.\n#show count/1.\n");
    Outcome edges =
        connect().prepare(text, Result.COUNT).execute(Map.of(), LOAD_LIMIT, RowSink.NONE);
    if (!(edges instanceof Outcome.Answer answer)) {
      throw new EngineException(
          edges instanceof Outcome.Failure failure ? failure.message() : "clingo did not load");
    }
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    return new LoadReport(answer.count().longValue(), time, Duration.ZERO, DiskUsage.of(facts));
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return DatalogDialects.clingo(labels, statistics);
  }

  @Override
  public Connection connect() {
    return new ClingoConnection(settings, processes);
  }

  /** Each process may take all of the engine's memory. */
  @Override
  public int maxConnections() {
    return 1;
  }

  private static String output(ChildProcess clingo) throws EngineException {
    try {
      return new String(clingo.output().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new EngineException(clingo.describeExit(), e);
    }
  }

  @Override
  public EngineInfo describe() {
    Map<String, String> values = new HashMap<>(settings.options());
    values.put("memory_limit_bytes", Long.toString(settings.memory()));
    return new EngineInfo(version, values);
  }

  @Override
  public void restart() {
    kill();
  }

  @Override
  public OptionalLong peakMemory() {
    return processes.peakMemory();
  }

  @Override
  public boolean canRestart() {
    return true;
  }

  @Override
  public void close() {
    processes.close();
  }

  @Override
  public void kill() {
    processes.kill();
  }
}
