package org.pathmark.adapter.sparql;

import static org.pathmark.adapter.sparql.FusekiFiles.STORE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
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
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/** Apache Jena Fuseki in a child JVM, with the graph as the default graph of a TDB2 store. */
final class Fuseki extends LocalServer {
  static final String VERSION = "5.6.0";

  /** Below this many edges, one upload is done sooner than the bulk loader has started. */
  static final long BULK_FROM_EDGES = 100_000;

  private static final String LOG4J = "2.26.1";
  private static final String THRIFT_FILE = "graph.rt";
  private static final String TEXT_FILE = "graph.nt";
  private static final ContentType THRIFT = ContentType.create("application/rdf+thrift");

  /** Jena follows a star by recursion, one level for each node along a path. */
  private static final String STACK = "512m";

  /** The heap for each node that is cached. Its entries take about a fifth of that. */
  private static final int HEAP_PER_NODE = 2000;

  private final long bulkFromEdges;
  private List<Path> classpath = List.of();
  private long cachedNodes;

  Fuseki(EngineSettings settings, long bulkFromEdges) {
    super(settings, FusekiFiles.DATASET);
    this.bulkFromEdges = bulkFromEdges;
    for (String name : settings.options().keySet()) {
      if (!name.matches("(arq|tdb2?):\\w+")) {
        throw new InputException(
            "%s: '%s' is not a Jena context setting, such as arq:optFilterPlacement"
                .formatted(settings.name(), name));
      }
    }
  }

  /**
   * Fetches the jars, or finds those of the user's own build. The process waits for the graph,
   * because TDB2 reads its statistics only when it opens a store.
   */
  @Override
  public void start() throws EngineException {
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
    write("log4j2.properties", FusekiFiles.LOGGING);
    write("service.ttl", FusekiFiles.service());
    try {
      Files.createDirectories(home.resolve(STORE));
    } catch (IOException e) {
      throw new EngineException("cannot make Fuseki's store: " + e, e);
    }
  }

  @Override
  Command configure(int port) throws EngineException {
    write("jetty.xml", FusekiFiles.jetty(port));
    // Without CORS, no web page that the user has open can read from the server.
    Command command =
        java("org.apache.jena.fuseki.main.cmds.FusekiMainCmd")
            .arguments("--jetty=jetty.xml", "--no-cors", "--validators", "--config=service.ttl");
    settings.options().forEach((name, value) -> command.arguments("--set", name + "=" + value));
    return command;
  }

  @Override
  URI urlFor(URI url, Duration timeout) {
    return url.resolve(FusekiFiles.endpoint(timeout));
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    stop();
    long start = System.nanoTime();
    long[] edges = ThriftTriples.write(graph, home.resolve(THRIFT_FILE));
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int label = 0; label < edges.length; label++) {
      counts.put("<" + EngineNames.labelIri(graph.labels().get(label)) + ">", edges[label]);
    }
    return load(THRIFT_FILE, THRIFT, counts, graph.nodeCount(), start);
  }

  @Override
  LoadReport load(Triples triples) throws EngineException {
    stop();
    long start = System.nanoTime();
    long written = triples.write(home.resolve(TEXT_FILE));
    Map<String, Long> counts = new LinkedHashMap<>();
    try {
      triples.forEach((subject, predicate, object) -> counts.merge(predicate, 1L, Long::sum));
    } catch (IOException e) {
      throw new EngineException("cannot read the graph: " + e.getMessage(), e);
    }
    LoadReport all = load(TEXT_FILE, Triples.MEDIA_TYPE, counts, written, start);
    return new LoadReport(
        triples.edgesAmong(all.edges()), all.load(), all.index(), all.bytesOnDisk());
  }

  /**
   * Loads a file of the engine's folder, which has these counts of predicates, and starts the
   * server.
   */
  private LoadReport load(
      String file, ContentType type, Map<String, Long> counts, long nodes, long start)
      throws EngineException {
    boolean bulk = counts.values().stream().mapToLong(Long::longValue).sum() >= bulkFromEdges;
    if (bulk) {
      runLoader(file);
    }
    cachedNodes = Math.min(nodes, heap() / HEAP_PER_NODE);
    // With statistics of an empty store, what a set-up adds would be planned as if it were absent.
    if (!counts.isEmpty()) {
      write(STORE + "/stats.opt", FusekiFiles.statistics(counts));
    }
    write(STORE + "/tdb.cfg", FusekiFiles.storeParameters(cachedNodes));
    Duration load = Duration.ofNanos(System.nanoTime() - start);
    open();
    if (!bulk) {
      long opened = System.nanoTime();
      store
          .endpoint()
          .post(Endpoint.with(url(), "default"), new FileEntity(home.resolve(file).toFile(), type));
      load = load.plusNanos(System.nanoTime() - opened);
    }
    delete(file);
    return new LoadReport(
        store.countTriples(null), load, Duration.ZERO, DiskUsage.of(home.resolve(STORE)));
  }

  /** Runs Jena's bulk loader on a file in the engine's folder. The server must be stopped. */
  void runLoader(String file) throws EngineException {
    // The loader keeps a million parsed triples in a queue, which a small nursery would copy often.
    Command loader = java("tdb2.tdbloader", "-Xmn" + heap() / 3 * 2);
    processes.start(loader.arguments("--loc=" + STORE, file)).awaitSuccess(LOAD);
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return Product.FUSEKI.dialect(null, statistics);
  }

  @Override
  UpdateTarget updates() {
    return new UpdateTarget(url(), null);
  }

  /** TDB2's transactions are serializable, and Fuseki gives each request one. */
  @Override
  public Isolation isolation() {
    return Isolation.SNAPSHOT;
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
    openOnce();
    Map<String, String> reported = new TreeMap<>(settings.options());
    reported.put("store", "TDB2");
    reported.put("optimizer", "stats.opt");
    reported.put("tdb.cfg", FusekiFiles.storeParameters(cachedNodes).strip());
    reported.put("-Xmx", Long.toString(heap()));
    reported.put("-Xss", STACK);
    reported.put("collector", "ParallelGC");
    reported.put("jetty.outputBufferSize", "Jetty's default");
    return new EngineInfo(store.version(), reported);
  }

  /** The rest of the memory is left for the store's files, which TDB2 maps outside the heap. */
  private long heap() {
    return settings.memory() / 4096 * 3072;
  }

  /** Jena makes objects for every row, which the parallel collector clears with the least work. */
  private Command java(String main, String... further) {
    List<String> options = new ArrayList<>(List.of(further));
    Collections.addAll(
        options,
        "-Xmx" + heap(),
        "-Xss" + STACK,
        "-XX:+UseParallelGC",
        "-XX:+ExitOnOutOfMemoryError",
        "-Djava.io.tmpdir=" + home,
        "-Dlog4j.configurationFile=log4j2.properties");
    return Command.java(options, classpath, main);
  }
}
