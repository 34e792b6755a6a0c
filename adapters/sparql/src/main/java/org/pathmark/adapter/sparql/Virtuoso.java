package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pathmark.adapter.api.Processes.LOOPBACK;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.pathmark.adapter.api.ChildProcess;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.DiskUsage;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Ports;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;

/** The Virtuoso that is installed on this machine, with a database of its own. */
final class Virtuoso extends LocalServer {
  static final String MISSING =
      "virtuoso-t and isql are not on the PATH; on Debian, install virtuoso-opensource-7-bin";

  private static final String GRAPH = "urn:pathmark:graph";
  private static final String TRIPLES = "graph.nt";
  private static final String DATABASE = "virtuoso.db";
  private static final String LOCK = "virtuoso.lck";
  private static final int PAGE_BYTES = 8192;

  /** Each running HTTP request has a thread, and further ones would wait. */
  private static final int THREADS = 65;

  /** The sections whose settings a suite may change, as {@code Section.Key}. */
  private static final String OPTION = "(Parameters|SPARQL|Flags)\\.\\w+";

  private static final String RESERVED = "(?i).*(Port|Socket|DirsAllowed)";

  private int sqlPort;
  private volatile String password = "dba";

  Virtuoso(EngineSettings settings) {
    super(settings, "/sparql");
    if (settings.version().isPresent()) {
      throw new InputException(settings.name() + ": the version is that of virtuoso-t on the PATH");
    }
    if (settings.home().isPresent() || settings.java().isPresent()) {
      throw new InputException(
          settings.name() + ": Virtuoso comes from the PATH, so it takes no home and no java");
    }
    settings
        .options()
        .forEach(
            (name, value) -> {
              if (!name.matches(OPTION) || name.matches(RESERVED) || !value.matches(".*")) {
                throw new InputException(
                    "%s: cannot set '%s'; write a setting such as Parameters.ThreadsPerQuery"
                        .formatted(settings.name(), name));
              }
            });
  }

  static Optional<Path> server() {
    return Command.find("virtuoso-t");
  }

  /** A plain {@code isql} may be unixODBC's, unless it lies beside the server. */
  static Optional<Path> client() {
    return Command.find("isql-vt")
        .or(() -> Command.find("isql-v"))
        .or(() -> server().map(server -> server.resolveSibling("isql")).filter(Files::exists));
  }

  @Override
  public void start() throws EngineException {
    open();
    // With the well-known password, any user of this machine could run programs as ours.
    String secret = "p" + UUID.randomUUID().toString().replace("-", "");
    sql("user_set_password('dba', '" + secret + "');");
    password = secret;
  }

  @Override
  Command configure(int port) throws EngineException {
    do {
      sqlPort = Processes.freePort();
    } while (sqlPort == port);
    Map<String, String> all = configuration();
    all.put("Database.DatabaseFile", DATABASE);
    all.put("Database.LockFile", LOCK);
    all.put("Parameters.ServerPort", LOOPBACK + ":" + sqlPort);
    all.put("Parameters.DisableUnixSocket", "1");
    all.put("Parameters.DirsAllowed", ".");
    all.put("HTTPServer.ServerPort", LOOPBACK + ":" + port);
    all.put("HTTPServer.ServerRoot", "no-pages");
    StringBuilder ini = new StringBuilder();
    String section = "";
    for (Map.Entry<String, String> setting : all.entrySet()) {
      String[] name = setting.getKey().split("\\.", 2);
      if (!name[0].equals(section)) {
        section = name[0];
        ini.append('[').append(section).append("]\n");
      }
      ini.append(name[1]).append(" = ").append(setting.getValue()).append('\n');
    }
    write("virtuoso.ini", ini.toString());
    // A killed server leaves its lock behind.
    delete(LOCK);
    Path server = server().orElseThrow(() -> new EngineException(MISSING));
    return Command.of(List.of(server.toString(), "+foreground", "+configfile", "virtuoso.ini"));
  }

  /** The buffers take two thirds of the memory, as Virtuoso's sample configuration advises. */
  private Map<String, String> configuration() {
    Map<String, String> configuration = defaults(settings.memory());
    configuration.putAll(settings.options());
    return configuration;
  }

  /** Our settings for a server with this much memory, each named {@code Section.Key}. */
  static Map<String, String> defaults(long memory) {
    long buffers = memory * 2 / 3 / PAGE_BYTES;
    Map<String, String> configuration = new TreeMap<>();
    configuration.put("Parameters.NumberOfBuffers", Long.toString(buffers));
    configuration.put("Parameters.MaxDirtyBuffers", Long.toString(buffers * 3 / 4));
    configuration.put("Parameters.MaxQueryMem", ((memory / 3) >> 20) + "M");
    // By default a star fails once it has used 100 MB, however much memory there is.
    configuration.put("Flags.tn_max_memory", Long.toString(memory / 3));
    int cores = Runtime.getRuntime().availableProcessors();
    configuration.put("Parameters.ThreadsPerQuery", Integer.toString(cores));
    configuration.put("Parameters.CaseMode", "2");
    configuration.put("Parameters.MaxClientConnections", "10");
    configuration.put("Parameters.TransitivityCacheEnabled", "0");
    configuration.put("HTTPServer.MaxClientConnections", Integer.toString(THREADS));
    configuration.put("HTTPServer.MaxKeepAlives", Integer.toString(THREADS));
    return configuration;
  }

  @Override
  boolean isReady() {
    return super.isReady() && Ports.listens(sqlPort);
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    return load(Triples.byId(graph));
  }

  @Override
  LoadReport load(Triples triples) throws EngineException {
    long start = System.nanoTime();
    long written = triples.write(home.resolve(TRIPLES));
    sql("ld_dir('.', '" + TRIPLES + "', '" + GRAPH + "');\nrdf_loader_run();\ncheckpoint;");
    Duration load = Duration.ofNanos(System.nanoTime() - start);
    delete(TRIPLES);
    long edges = store.countTriples(GRAPH);
    if (edges != written) {
      // The loader keeps its errors in a table.
      String errors = sql("SELECT ll_error FROM DB.DBA.LOAD_LIST;").strip();
      throw new EngineException(
          "Virtuoso loaded %s of %s triples: %s"
              .formatted(edges, written, errors.lines().findFirst().orElse("")));
    }
    return new LoadReport(
        triples.edgesAmong(edges), load, Duration.ZERO, DiskUsage.of(home.resolve(DATABASE)));
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return Product.VIRTUOSO.dialect(GRAPH, statistics);
  }

  /** The open endpoint stays read-only, since any user of this machine can reach it. */
  @Override
  UpdateTarget updates() {
    return new UpdateTarget(url().resolve("/sparql-auth"), GRAPH);
  }

  @Override
  Login login() {
    return new Login("dba", password);
  }

  /** Virtuoso keeps no snapshots. */
  @Override
  public Isolation isolation() {
    return Isolation.READ_COMMITTED;
  }

  /** One of its threads is left for the requests that are not timed. */
  @Override
  public int maxConnections() {
    return THREADS - 1;
  }

  @Override
  Optional<String> explain(Endpoint at, String query) throws EngineException {
    String literal = query.replace("\\", "\\\\").replace("'", "''").replace("\n", "\\n");
    return Optional.of(sql("explain('SPARQL " + literal + "');"));
  }

  @Override
  public EngineInfo describe() throws EngineException {
    return new EngineInfo(store.version(), configuration());
  }

  /** Runs statements as the administrator, and gives what they print. */
  String sql(String statements) throws EngineException {
    Path client = client().orElseThrow(() -> new EngineException(MISSING));
    Command command =
        Command.of(List.of(client.toString(), "DSN=" + LOOPBACK + ":" + sqlPort, "UID=dba"))
            .arguments("BANNER=OFF", "VERBOSE=OFF", "PROMPT=OFF", "BLOBS=ON", "ERRORS=STDOUT")
            .pipeOutput();
    ChildProcess isql = processes.start(command);
    try {
      try (OutputStream script = isql.input()) {
        // On the command line, every user could read the password.
        script.write(("SET PWD=" + password + ";\n" + statements + "\n").getBytes(UTF_8));
      }
      String output = new String(isql.output().readAllBytes(), UTF_8);
      // isql ends with status 0 whatever the server said.
      Optional<String> error = output.lines().filter(line -> line.contains("*** Error")).findAny();
      if (error.isPresent()) {
        throw new EngineException("Virtuoso: " + error.get());
      }
      isql.awaitSuccess(LOAD);
      return output;
    } catch (IOException e) {
      throw new EngineException(isql.describeExit(), e);
    }
  }
}
