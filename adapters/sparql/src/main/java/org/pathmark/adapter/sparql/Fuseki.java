package org.pathmark.adapter.sparql;

import static org.pathmark.adapter.api.Processes.LOOPBACK;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.FileEntity;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.DiskUsage;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;

/** Apache Jena Fuseki in a child JVM, with the graph as the default graph of a TDB2 store. */
final class Fuseki extends LocalServer {
  static final String VERSION = "5.6.0";

  /** Below this many edges, one upload is done sooner than the bulk loader and a second start. */
  static final long BULK_FROM_EDGES = 100_000;

  private static final String LOG4J = "2.26.1";
  private static final String DATASET = "/pathmark";
  private static final String STORE = "tdb2";
  private static final String TRIPLES = "graph.rt";
  private static final ContentType THRIFT = ContentType.create("application/rdf+thrift");

  /** Jena follows a star by recursion, one level for each node along a path. */
  private static final String STACK = "512m";

  /** At its usual level Fuseki would log each query, within the time that we measure. */
  private static final String LOGGING =
      """
      appender.console.type = Console
      appender.console.name = console
      appender.console.target = SYSTEM_ERR
      appender.console.layout.type = PatternLayout
      appender.console.layout.pattern = %d %p %c{1} %m%n
      rootLogger.level = WARN
      rootLogger.appenderRef.console.ref = console
      """;

  /**
   * A server on loopback with Jetty's own output buffer. Fuseki's is 5 MB and is allocated anew for
   * each answer, which costs up to 20 ms until the memory is reused, and more than most queries do.
   */
  private static final String JETTY =
      """
      <?xml version="1.0"?>
      <!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "configure.dtd">
      <Configure id="Server" class="org.eclipse.jetty.server.Server">
        <New id="http" class="org.eclipse.jetty.server.HttpConfiguration">
          <Set name="requestHeaderSize">524288</Set>
        </New>
        <Call name="addConnector"><Arg>
          <New class="org.eclipse.jetty.server.ServerConnector">
            <Arg><Ref refid="Server"/></Arg>
            <Arg><Array type="org.eclipse.jetty.server.ConnectionFactory"><Item>
              <New class="org.eclipse.jetty.server.HttpConnectionFactory">
                <Arg><Ref refid="http"/></Arg>
              </New>
            </Item></Array></Arg>
            <Set name="host">%s</Set>
            <Set name="port">%s</Set>
            <Set name="idleTimeout">0</Set>
          </New>
        </Arg></Call>
      </Configure>
      """;

  private final long bulkFromEdges;
  private List<Path> classpath = List.of();

  Fuseki(EngineSettings settings, long bulkFromEdges) {
    super(settings, DATASET);
    this.bulkFromEdges = bulkFromEdges;
    for (String name : settings.options().keySet()) {
      if (!name.matches("(arq|tdb2?):\\w+")) {
        throw new InputException(
            "%s: '%s' is not a Jena context setting, such as arq:optFilterPlacement"
                .formatted(settings.name(), name));
      }
    }
  }

  @Override
  public void start() throws EngineException {
    install();
    open();
  }

  /** Fetches the jars, or finds those of the user's own build. */
  void install() throws EngineException {
    String version = settings.version().orElse(VERSION);
    if (!version.matches("\\d{1,3}\\.\\d+\\.[\\w.-]+")) {
      throw new EngineException(
          "'" + version + "' is not a Fuseki version; write one such as " + VERSION);
    }
    List<String> artifacts =
        List.of(
            "org.apache.jena:jena-fuseki-main:" + version,
            "org.apache.jena:jena-cmds:" + version,
            "org.apache.logging.log4j:log4j-slf4j2-impl:" + LOG4J,
            "org.apache.logging.log4j:log4j-core:" + LOG4J);
    classpath = Artifacts.classpath(artifacts, List.of(), settings);
    write("log4j2.properties", LOGGING);
  }

  @Override
  Command configure(int port) throws EngineException {
    try {
      Files.createDirectories(home.resolve(STORE));
    } catch (IOException e) {
      throw new EngineException("cannot make Fuseki's store: " + e, e);
    }
    write("jetty.xml", JETTY.formatted(LOOPBACK, port));
    // Without CORS, no web page that the user has open can read from the server.
    Command command =
        java("org.apache.jena.fuseki.main.cmds.FusekiMainCmd")
            .arguments("--jetty=jetty.xml", "--no-cors", "--validators")
            .arguments("--tdb2", "--loc=" + STORE, "--update");
    settings.options().forEach((name, value) -> command.arguments("--set", name + "=" + value));
    return command.arguments(DATASET);
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    long start = System.nanoTime();
    Path file = home.resolve(TRIPLES);
    boolean bulk = ThriftTriples.write(graph, file) >= bulkFromEdges;
    if (bulk) {
      stop();
      runLoader(TRIPLES);
    } else {
      var body = new FileEntity(file.toFile(), THRIFT);
      store.endpoint().post(Endpoint.with(url(), "default"), body);
    }
    Duration load = Duration.ofNanos(System.nanoTime() - start);
    delete(TRIPLES);
    if (bulk) {
      open();
    }
    return new LoadReport(
        store.countTriples(null), load, Duration.ZERO, DiskUsage.of(home.resolve(STORE)));
  }

  /** Runs Jena's bulk loader on a file in the engine's folder. The server must be stopped. */
  void runLoader(String file) throws EngineException {
    // The loader keeps a million parsed triples in a queue, which G1 would copy again and again.
    Command loader = java("tdb2.tdbloader", "-XX:+UseParallelGC", "-Xmn" + heap() / 3 * 2);
    processes.start(loader.arguments("--loc=" + STORE, file)).awaitSuccess(LOAD);
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return Product.FUSEKI.dialect(null, statistics);
  }

  /** Fuseki shows the algebra after its optimizer, which is as near to a plan as it comes. */
  @Override
  Optional<String> explain(Endpoint at, String query) throws EngineException {
    String answer = at.post(url().resolve("/$/validate/query"), "query", query);
    try {
      JsonNode algebra = new ObjectMapper().readTree(answer).get("algebra-opt");
      return Optional.ofNullable(algebra).map(JsonNode::asText);
    } catch (IOException e) {
      throw new EngineException("Fuseki's plan is not JSON", e);
    }
  }

  @Override
  public EngineInfo describe() throws EngineException {
    Map<String, String> reported = new TreeMap<>(settings.options());
    reported.put("store", "TDB2");
    reported.put("-Xmx", Long.toString(heap()));
    reported.put("-Xss", STACK);
    reported.put("jetty.outputBufferSize", "Jetty's default");
    return new EngineInfo(store.version(), reported);
  }

  /** The rest of the memory is left for the store's files, which TDB2 maps outside the heap. */
  private long heap() {
    return settings.memory() / 4096 * 3072;
  }

  private Command java(String main, String... further) {
    List<String> options = new ArrayList<>(List.of(further));
    Collections.addAll(
        options,
        "-Xmx" + heap(),
        "-Xss" + STACK,
        "-XX:+ExitOnOutOfMemoryError",
        "-Djava.io.tmpdir=" + home,
        "-Dlog4j.configurationFile=log4j2.properties");
    return Command.java(options, classpath, main);
  }
}
