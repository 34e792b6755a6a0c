package org.pathmark.benchmarks;

import org.pathmark.harness.internal.timing.RunManifest;
import org.pathmark.harness.internal.timing.SampleLog;
import static java.util.Objects.requireNonNull;
import java.sql.PreparedStatement;
import org.apache.commons.io.file.PathUtils;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.harness.internal.checking.AnswerCheck;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.EngineEvents;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.LoadableGraph;
import org.pathmark.harness.internal.engines.Patience;
import org.pathmark.harness.internal.engines.Request;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.engines.Supervisor;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.sql.PostgresProvider;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.ResultWriter;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Styles;

/**
 * What the harness adds to a sample: the difference between the two benchmarks, which send the same
 * prepared text to the same PostgreSQL.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 10, time = 2)
@Measurement(iterations = 10, time = 2)
public class OverheadBenchmark {
  private static final Protocol PROTOCOL = Protocol.DEFAULT;
  private static final GraphKey GRAPH = new GraphKey("pair", 2, 0);
  private static final Task TASK = new Task("postgres", GRAPH, GRAPH.query("one", 0));

  private static final AnswerCheck CHECK = AnswerCheck.ofCount(BigInteger.ONE);
  private static final String FORM = Style.PLANNED.label();

  private Supervisor supervisor;
  private Path folder;
  private SupervisedEngine engine;
  private Request request;
  private ResultWriter writer;
  private SampleLog log;
  private Connection connection;
  private PreparedStatement statement;
  private String port = "";

  @Setup
  public void start() throws IOException, EngineException, SQLException {
    folder = Files.createTempDirectory("pathmark-overhead");
    supervisor = new Supervisor(null, Patience.DEFAULT, System.err::println, "Stopping.");
    // The server's password is the adapter's secret, so the bare connection is let in without one.
    Path access = Files.writeString(folder.resolve("hba"), "host all all 127.0.0.1/32 trust\n");
    Map<String, String> settings = Map.of("hba_file", access.toString(), "port", "reported");
    ConfiguredEngine configured =
        new ConfiguredEngine(
            new EngineSpec("postgres", "postgres", null, null, null, List.of(), null, settings),
            new PostgresProvider(),
            EngineSettings.DEFAULT_MEMORY,
            Styles.PLANNED);
    EngineEvents events =
        new EngineEvents() {
          @Override
          public void started(EngineInfo info, boolean canRestart) {
            port = info.settings().getOrDefault("port", "");
          }
        };
    LoadableGraph graph = new LoadableGraph(MemoryGraph.builder().add("0", "a", "1").build(), 1);
    engine = new SupervisedEngine(configured, graph, supervisor, events);
    engine.open();
    request = engine.request(Ucrpq.parse("(?x, ?y) <- (?x, a, ?y)"), Result.COUNT, Style.PLANNED);

    connection =
        DriverManager.getConnection(
            "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres");
    try (PreparedStatement schema =
        connection.prepareStatement("SELECT schemaname FROM pg_tables WHERE tablename = 'edge'")) {
      connection.setSchema(value(schema));
    }
    statement = connection.prepareStatement(requireNonNull(engine.texts(request).get(FORM)).text());

    writer = ResultWriter.open(folder.resolve("results"), false);
    List<Manifest.EngineEntry> entries = configured.entries(PROTOCOL.cold());
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT,
            "",
            "",
            "",
            null,
            PROTOCOL,
            List.of(),
            List.of(),
            entries,
            Manifest.Machine.current());
    writer.begin(manifest, List.of(), List.of());
    log = new SampleLog(configured, new RunManifest(manifest, writer), PROTOCOL, writer);
  }

  /** The driver alone. */
  @Benchmark
  public String bareJdbc() throws SQLException {
    return value(statement);
  }

  /** A whole sample: the watchdog, the adapter, the check, and the line in samples.csv. */
  @Benchmark
  public Object sample() throws IOException {
    Execution execution =
        engine.execute(request, FORM, PROTOCOL.timeout(), CHECK);
    if (execution.status() != Status.OK) {
      throw new IllegalStateException(execution.toString());
    }
    return log.record(TASK, execution, null);
  }

  private static String value(PreparedStatement query) throws SQLException {
    try (ResultSet result = query.executeQuery()) {
      result.next();
      return result.getString(1);
    }
  }

  @TearDown
  public void stop() throws IOException, SQLException {
    connection.close();
    engine.close();
    writer.close();
    supervisor.close();
    PathUtils.deleteDirectory(folder);
  }
}
